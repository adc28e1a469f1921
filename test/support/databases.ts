import { execFileSync } from 'node:child_process';
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, describe, test } from '@jest/globals';
import { openDatabase, type Database, type DatabaseOptions } from 'fastify-wcf/sql';
import { freePort } from './free-port.js';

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

function postgres(): [Open, Interrupt] {
  let folder: string, port: number, user;
  let count = 0;
  const control = (...words) =>
    execFileSync(pgCtl!, ['-D', join(folder, 'data'), ...words], { ...user, cwd: folder, stdio: 'pipe' });
  const start = () =>
    control('-l', 'log', '-o', `-F -h 127.0.0.1 -p ${port} -c unix_socket_directories=`, 'start');
  const stop = () => control('-m', 'immediate', 'stop');
  const url = (name) => `postgres://wcf@127.0.0.1:${port}/${name}`;
  beforeAll(async () => {
    if (!pgCtl) throw new Error(`PostgreSQL is not installed in ${VERSIONS}`);
    folder = mkdtempSync(join(tmpdir(), 'wcf-postgres-'));
    if (process.getuid?.() === 0) {
      const [uid, gid] = ['-u', '-g'].map((flag) => Number(execFileSync('id', [flag, 'postgres'])));
      chownSync(folder, uid!, gid!);
      user = { uid, gid };
    }
    port = await freePort();
    control('-o', '-U wcf -A trust -E UTF8 --no-locale --no-sync', 'initdb');
    start();
  });
  afterAll(() => {
    stop();
    rmSync(folder, { recursive: true });
  });
  const open = opener(async () => {
    const name = `test${count++}`;
    const { sql } = await import('kysely');
    const admin = await openDatabase(url('postgres'));
    await sql`create database ${sql.id(name)}`.execute(admin);
    await admin.destroy();
    return url(name);
  });
  return [open, async () => (stop(), start)];
}

/** Declares the tests once for SQLite, and once for a PostgreSQL server of their own. */
export function eachDatabase(
  declare: (name: 'sqlite' | 'postgres', open: Open, interrupt: Interrupt) => void,
) {
  describe('on SQLite', () => declare('sqlite', ...sqlite()));
  if (pgCtl || process.env.CI) describe('on PostgreSQL', () => declare('postgres', ...postgres()));
  else test.skip(`on PostgreSQL, which is not installed in ${VERSIONS}`, () => {});
}
