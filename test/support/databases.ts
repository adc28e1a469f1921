import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { connect, createServer, type Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, describe, test } from 'vitest';
import { openDatabase, type Database, type DatabaseOptions } from 'fastify-wcf/sql';
import { MARIADBD, pgCtl, startMariadb, startPostgres, VERSIONS } from './database-servers.js';
import { freePort } from './free-port.js';
import { oncePerWorker } from './worker.js';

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
