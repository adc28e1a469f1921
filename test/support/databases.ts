import { execFileSync, spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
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

/** Declares the tests once for SQLite, and once for a PostgreSQL server that no other file uses meanwhile. */
export function eachDatabase(
  declare: (name: 'sqlite' | 'postgres', open: Open, interrupt: Interrupt) => void,
) {
  describe('on SQLite', () => declare('sqlite', ...sqlite()));
  if (pgCtl || process.env.CI) describe('on PostgreSQL', () => declare('postgres', ...postgres()));
  else test.skip(`on PostgreSQL, which is not installed in ${VERSIONS}`, () => {});
}
