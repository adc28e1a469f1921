import { spawn } from 'node:child_process';
import { chmodSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { openDatabase, sqlSource } from 'fastify-wcf/sql';
import { sql } from 'kysely';
import { eachDatabase } from '../support/databases.js';
import { folderWith } from '../support/files.js';
import { freePort } from '../support/free-port.js';
import { column, openTable } from '../table/support.js';

const PGBOUNCER = '/usr/sbin/pgbouncer';
const PATIENCE = { timeout: 15_000 };

async function openThroughPooler(location: string, mode: string) {
  const { port: serverPort, pathname } = new URL(location);
  const port = await freePort();
  const folder = folderWith({
    'pooler.ini': `[databases]\n* = host=127.0.0.1 port=${serverPort} user=wcf\n[pgbouncer]
listen_addr = 127.0.0.1\nlisten_port = ${port}\nunix_socket_dir =\nauth_type = any\npool_mode = ${mode}\n`,
  });
  chmodSync(folder, 0o755);
  const user = process.getuid?.() === 0 ? ['-u', 'postgres'] : [];
  const pooler = spawn(PGBOUNCER, [...user, join(folder, 'pooler.ini')], { stdio: 'ignore' });
  const db = await openDatabase(`postgres://wcf@127.0.0.1:${port}${pathname}`, { timeout: 1500 });
  onTestFinished(() => db.destroy().finally(() => pooler.kill('SIGKILL')));
  await vi.waitFor(() => sql`select 1`.execute(db), PATIENCE);
  return db;
}

eachDatabase((name, open) => {
  const isTested = name === 'postgres' && (existsSync(PGBOUNCER) || process.env.CI);
  const timeoutOf = async (db) =>
    (await sql<any>`show statement_timeout`.execute(db)).rows[0].statement_timeout;

  test.runIf(isTested).each(['session', 'transaction'])('PgBouncer works in %s mode', async (mode) => {
    const direct = await open();
    const db = await openThroughPooler(direct.location, mode);
    await sql`create table t as select generate_series(1, 2500) as id`.execute(db);
    const { page } = await openTable({ model: sqlSource(db, sql`select * from t`), csv: true });
    expect(column(page, 0)[0]).toBe('1');
    expect((await page.download('Export CSV')).text).toContain('\r\n2500\r\n');

    await expect(sql`select pg_sleep(600)`.execute(db)).rejects.toMatchObject({ statusCode: 503 });
    const sleeping = sql`select 1 from pg_stat_activity where wait_event = 'PgSleep' and datname = current_database()`;
    await vi.waitFor(async () => expect((await sleeping.execute(direct)).rows).toEqual([]), PATIENCE);
    // No setting is left behind for the pooler's other clients.
    expect([await timeoutOf(db), await timeoutOf(direct)]).toEqual(['0', '5s']);
  });
});
