// Servers on loopback that end with this process. Tests and benchmarks share them.
import { execFileSync, spawn } from 'node:child_process';
import { chownSync, existsSync, mkdtempSync, readdirSync } from 'node:fs';
import { tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { openDatabase } from 'fastify-wcf/sql';
import { freePort } from './free-port.js';

export const VERSIONS = '/usr/lib/postgresql';
export const pgCtl = (existsSync(VERSIONS) ? readdirSync(VERSIONS) : [])
  .map((version) => join(VERSIONS, version, 'bin/pg_ctl'))
  .find(existsSync);

export async function startPostgres() {
  if (!pgCtl) throw new Error(`PostgreSQL is not installed in ${VERSIONS}`);
  const folder = mkdtempSync(join(tmpdir(), 'wcf-postgres-'));
  let user;
  if (process.getuid?.() === 0) {
    const [uid, gid] = ['-u', '-g'].map((flag) => Number(execFileSync('id', [flag, 'postgres'])));
    chownSync(folder, uid!, gid!);
    user = { uid, gid };
  }
  // The pipe closes however this process ends, and the shell then clears up.
  const clearUp = 'read _; "$0" -D "$1/data" -m immediate stop; rm -r "$1"';
  spawn('sh', ['-c', clearUp, pgCtl, folder], {
    ...user,
    cwd: folder,
    detached: true,
    stdio: ['pipe', 'ignore', 'ignore'],
  }).unref();

  const port = await freePort();
  const control = (...words) =>
    execFileSync(pgCtl, ['-D', join(folder, 'data'), ...words], { ...user, cwd: folder, stdio: 'pipe' });
  control('-o', '-U wcf -A trust -E UTF8 --no-locale --no-sync', 'initdb');
  let isRunning = false;
  return {
    url: (name) => `postgres://wcf@127.0.0.1:${port}/${name}`,
    start() {
      if (!isRunning)
        control('-l', 'log', '-o', `-F -h 127.0.0.1 -p ${port} -c unix_socket_directories=`, 'start');
      isRunning = true;
    },
    stop() {
      // Without it, the next start would replay all that earlier files wrote.
      execFileSync(join(pgCtl, '../psql'), [this.url('postgres'), '-c', 'checkpoint']);
      control('-m', 'immediate', 'stop');
      isRunning = false;
    },
  };
}

export const MARIADBD = '/usr/sbin/mariadbd';

/** Without grant tables it needs no set-up, and starts in about a second. Gives its port. */
export async function startMariadb(): Promise<number> {
  const folder = mkdtempSync(join(tmpdir(), 'wcf-mariadb-'));
  const port = await freePort();
  const settings = `--no-defaults --socket=s --user=${userInfo().username} --skip-grant-tables
    --bind-address=127.0.0.1 --port=${port} --character-set-server=utf8mb4 --max-recursive-iterations=4294967295
    --innodb-buffer-pool-size=32M --innodb-log-file-size=8M --innodb-flush-method=nosync --debug-no-sync
    --innodb-flush-log-at-trx-commit=0 --innodb-doublewrite=0 --innodb-file-per-table=0 --key-buffer-size=1M`;
  // The pipe closes however this process ends, and the shell then clears up.
  const script = '"$@" --datadir="$0" & read _; kill -9 $!; wait; rm -r "$0"';
  spawn('sh', ['-c', script, folder, MARIADBD, ...settings.split(/\s+/)], {
    cwd: folder,
    detached: true,
    stdio: ['pipe', 'ignore', 'ignore'],
  }).unref();
  const { sql } = await import('kysely');
  const admin = await openDatabase(`mariadb://root@127.0.0.1:${port}`);
  for (let tries = 0; ; tries++) {
    const error = await sql`select 1`.execute(admin).then(
      () => undefined,
      (thrown) => thrown,
    );
    if (!error) return admin.destroy().then(() => port);
    if (tries === 300) throw error;
    await setTimeout(100);
  }
}
