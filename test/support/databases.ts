import { execFileSync, spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { connect, createServer, type Socket } from 'node:net';
import { tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { afterAll, afterEach, beforeAll, describe, test } from 'vitest';
import { openDatabase, type Database, type DatabaseOptions } from 'fastify-wcf/sql';
import { freePort } from './free-port.js';
import { oncePerWorker } from './worker.js';

const VERSIONS = '/usr/lib/postgresql';
const pgCtl = (existsSync(VERSIONS) ? readdirSync(VERSIONS) : [])
  .map((version) => join(VERSIONS, version, 'bin/pg_ctl'))
  .find(existsSync);

/** Gives a new, empty database, which is closed after the test. `location` is its file or URL. */
export type Open = (options?: DatabaseOptions) => Promise<Database & { location: string }>;

/** Takes the database away, and gives a function that brings it back. */
type Interrupt = (location: string) => Promise<() => unknown>;

function opener(create: () => Promise<string>): Open {
  const opened: Database[] = [];
  afterEach(async () => void (await Promise.all(opened.splice(0).map((db) => db.destroy()))));
  return async (options) => {
    const location = await create();
    const db = await openDatabase(location, options);
    opened.push(db);
    return Object.assign(db, { location });
  };
}

function sqlite(): [Open, Interrupt] {
  let folder: string;
  let count = 0;
  beforeAll(() => void (folder = mkdtempSync(join(tmpdir(), 'wcf-sqlite-'))));
  afterAll(() => rmSync(folder, { recursive: true }));
  const lock = async (location) => {
    const { default: File } = await import('libsql');
    const other = new File(location);
    other.exec('begin exclusive');
    return () => {
      other.exec('rollback');
      other.close();
    };
  };
  return [opener(async () => join(folder, `${count++}.db`)), lock];
}

async function startPostgres() {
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

function postgres(): [Open, Interrupt] {
  let server: Awaited<ReturnType<typeof startPostgres>>;
  beforeAll(async () => {
    server = await oncePerWorker('postgres', startPostgres);
    server.start();
  });
  const open = opener(async () => {
    const name = `test${randomBytes(8).toString('hex')}`;
    const { sql } = await import('kysely');
    const admin = await openDatabase(server.url('postgres'));
    await sql`create database ${sql.id(name)}`.execute(admin);
    await admin.destroy();
    return server.url(name);
  });
  return [open, async () => (server.stop(), server.start)];
}

const MARIADBD = '/usr/sbin/mariadbd';

/** Without grant tables it needs no set-up, and starts in about a second. Gives its port. */
async function startMariadb(): Promise<number> {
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

/** Tests reach the server through a relay, which is far quicker to stop and start. */
function mariadb(): [Open, Interrupt] {
  let [serverPort, port] = [0, 0];
  const sockets = new Set<Socket>();
  const relay = createServer({ noDelay: true }, (client) => {
    const server = connect({ port: serverPort, host: '127.0.0.1', noDelay: true });
    for (const [from, to] of [
      [client, server],
      [server, client],
    ]) {
      sockets.add(from);
      from
        .on('error', () => {})
        .on('close', () => (sockets.delete(from), to.destroy()))
        .pipe(to);
    }
  });
  const start = () => once(relay.listen(port, '127.0.0.1'), 'listening');
  const stop = () => (sockets.forEach((socket) => socket.destroy()), once(relay.close(), 'close'));
  beforeAll(async () => {
    serverPort = await oncePerWorker('mariadb', startMariadb);
    port = await freePort();
    await start();
  }, 60_000);
  afterAll(async () => void (await stop()));
  const open = opener(async () => {
    const name = `test${randomBytes(8).toString('hex')}`;
    const { sql } = await import('kysely');
    const admin = await openDatabase(`mysql://root@127.0.0.1:${serverPort}`);
    await sql`create database ${sql.id(name)}`.execute(admin);
    await admin.destroy();
    return `mysql://root@127.0.0.1:${port}/${name}`;
  });
  return [open, async () => (await stop(), start)];
}

/** Declares the tests once for SQLite, and once for each server. No other file uses a server meanwhile. */
export function eachDatabase(
  declare: (name: 'sqlite' | 'postgres' | 'mysql', open: Open, interrupt: Interrupt) => void,
) {
  describe('on SQLite', () => declare('sqlite', ...sqlite()));
  if (pgCtl || process.env.CI) describe('on PostgreSQL', () => declare('postgres', ...postgres()));
  else test.skip(`on PostgreSQL, which is not installed in ${VERSIONS}`, () => {});
  if (existsSync(MARIADBD) || process.env.CI) describe('on MariaDB', () => declare('mysql', ...mariadb()));
  else test.skip(`on MariaDB, which is not installed as ${MARIADBD}`, () => {});
}
