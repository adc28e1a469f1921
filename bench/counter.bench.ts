// 20 users on 2 processes each add 1 to the same cell 50 times, and try again after a conflict.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { openDatabase } from 'fastify-wcf/sql';
import { sql } from 'kysely';
import { startMariadb, startPostgres } from '../test/support/database-servers.js';
import { tokenOf, User } from './sessions/user.js';

const [USERS, ADDITIONS, MAX_TRIES] = [20, 50, 5000];

async function startServer(location: string, mode: string): Promise<{ port: number; stop(): void }> {
  const args = [join(import.meta.dirname, 'records/counter-server.js'), location, mode];
  const child = spawn(process.execPath, args, { stdio: ['pipe', 'pipe', 'inherit'] });
  for await (const port of createInterface(child.stdout))
    return { port: Number(port), stop: () => child.stdin.end() };
  throw new Error('A server ended before it listened');
}

/** Gives how many tries it took. */
async function addUp(port: number): Promise<number> {
  const user = new User();
  let [added, tries] = [0, 0];
  while (added < ADDITIONS) {
    assert(++tries <= MAX_TRIES, 'A user never got a turn');
    const { html } = await user.send(port, '/');
    const shown = Number(/name="f\.n" value="(\d+)"/.exec(html)![1]);
    const body = String(new URLSearchParams({ _wcf: tokenOf(html), 'f.n': `${shown + 1}`, 'f.save': 'x' }));
    const { location } = await user.send(port, '/', body);
    if (location && (await user.send(port, location)).html.includes('Counted')) added++;
    else await new Promise((resolve) => setTimeout(resolve, Math.random() * 200));
  }
  return tries;
}

async function count(name: string, location: string): Promise<void> {
  const db = await openDatabase(location);
  await sql`create table counter (id integer primary key, n integer not null)`.execute(db);
  await sql`insert into counter values (1, 0)`.execute(db);
  for (const mode of ['guarded', 'unguarded']) {
    await sql`update counter set n = 0`.execute(db);
    const servers = await Promise.all([startServer(location, mode), startServer(location, mode)]);
    const tries = await Promise.all(
      Array.from({ length: USERS }, (_, index) => addUp(servers[index % 2]!.port)),
    );
    for (const { stop } of servers) stop();
    const { n } = (await sql<{ n: number }>`select n from counter`.execute(db)).rows[0]!;
    const isExact = n === USERS * ADDITIONS;
    const verdict =
      mode === 'guarded'
        ? isExact
          ? 'met'
          : 'MISSED'
        : isExact
          ? 'THE CHECK DID NOT FAIL'
          : 'fails, as it must';
    console.log(
      `${name}, ${mode}: ${n} after ${tries.reduce((a, b) => a + b)} tries (target ${USERS * ADDITIONS}: ${verdict})`,
    );
    if (isExact !== (mode === 'guarded')) process.exitCode = 1;
  }
  await db.destroy();
}

const folder = mkdtempSync(join(tmpdir(), 'wcf-bench-'));
await count('SQLite', join(folder, 'counter.db'));
rmSync(folder, { recursive: true });

const postgres = await startPostgres();
postgres.start();
await count('PostgreSQL', postgres.url('postgres'));

const mariadb = `mysql://root@127.0.0.1:${await startMariadb()}`;
const admin = await openDatabase(mariadb);
await sql`create database bench`.execute(admin);
await admin.destroy();
await count('MariaDB', `${mariadb}/bench`);
process.exit();
