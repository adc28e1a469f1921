import { CompiledQuery, SqliteIntrospector, SqliteQueryCompiler } from 'kysely';
import type { DatabaseConnection, Dialect, Driver } from 'kysely';
import { load, unavailable } from '../../faults.js';
import { Connection } from './connection.js';
import { joining, OwnAdapter } from './joining.js';

export async function openSqlite(path: string, timeout: number): Promise<Dialect> {
  const { default: File } = await load('libsql', () => import('libsql/promise'));
  let connection: Promise<Connection> | undefined;
  const connect = async (): Promise<Connection> => {
    const file = new File(path, {});
    await file.exec('pragma busy_timeout = 0; pragma temp_store = file; pragma foreign_keys = on');
    return new Connection(file, timeout);
  };
  // One connection serves all, so each user waits for the one before, but only until the timeout.
  let queue: Promise<unknown> = Promise.resolve();
  let release = (): void => {};
  const command = (sql: string) => async (on: DatabaseConnection) => {
    await on.executeQuery(CompiledQuery.raw(sql));
  };
  const driver: Driver = {
    init: async () => {},
    async acquireConnection() {
      const acquired = await (connection ??= connect().catch((error: unknown) => {
        connection = undefined;
        throw unavailable(error);
      }));
      return new Promise((resolve, reject) => {
        let late = false;
        const timer = setTimeout(() => {
          late = true;
          reject(unavailable(new Error(`it was busy for ${timeout} ms`)));
        }, timeout);
        queue = queue.then(() => {
          clearTimeout(timer);
          if (late) return;
          resolve(acquired);
          return new Promise<void>((done) => (release = done));
        });
      });
    },
    releaseConnection: async () => release(),
    beginTransaction: command('begin'),
    commitTransaction: command('commit'),
    rollbackTransaction: command('rollback'),
    destroy: async () => (await connection?.catch(() => undefined))?.close(),
  };
  const adapter = new OwnAdapter();
  return {
    createDriver: () => joining(driver, adapter),
    createAdapter: () => adapter,
    createQueryCompiler: () => new SqliteQueryCompiler(),
    createIntrospector: (db) => new SqliteIntrospector(db),
  };
}
