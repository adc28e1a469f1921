import { setTimeout } from 'node:timers/promises';
import { types } from 'node:util';
import { CompiledQuery, SqliteAdapter, SqliteIntrospector, SqliteQueryCompiler } from 'kysely';
import type { DatabaseConnection, Dialect, Driver, QueryResult } from 'kysely';
import type Libsql from 'libsql';
import { LRUCache } from 'lru-cache';
import { WcfError } from '../errors.js';
import { load, narrow, unavailable } from './faults.js';

const RETRY_MS = 20;
const LOCKED = /^SQLITE_(BUSY|LOCKED)/;
const OUTAGE = /^SQLITE_(BUSY|LOCKED|IOERR|CANTOPEN|FULL)/;

function bindable(value: unknown): unknown {
  if (value === null || value === undefined) return null;
  // The driver binds every number as a real, which a text column would store as "1.0".
  if (typeof value === 'boolean' || Number.isSafeInteger(value)) return BigInt(value as number);
  if (typeof value === 'bigint') return BigInt.asIntN(64, value) === value ? value : String(value);
  if (typeof value === 'string' || typeof value === 'number') return value;
  if (types.isDate(value)) return value.toISOString();
  if (types.isUint8Array(value)) return Buffer.from(value);
  throw new WcfError(
    'WCF_SQL_VALUE',
    'SQLite takes text, numbers, booleans, dates, bytes and null as values',
  );
}

class Connection implements DatabaseConnection {
  readonly #statements = new LRUCache<string, Libsql.Statement>({ max: 200 });

  constructor(
    readonly file: Libsql.Database,
    readonly timeout: number,
  ) {}

  async executeQuery<Row>(query: CompiledQuery): Promise<QueryResult<Row>> {
    const deadline = performance.now() + this.timeout;
    for (;;) {
      try {
        return this.#run(query) as QueryResult<Row>;
      } catch (error) {
        this.#statements.delete(query.sql);
        const code = (error as { code?: string }).code ?? '';
        if (!OUTAGE.test(code)) throw error;
        if (!LOCKED.test(code) || performance.now() + RETRY_MS > deadline) throw unavailable(error);
        // SQLite's own wait for a lock would hold up every other request.
        await setTimeout(RETRY_MS);
      }
    }
  }

  async *streamQuery<Row>(query: CompiledQuery): AsyncIterableIterator<QueryResult<Row>> {
    yield await this.executeQuery<Row>(query);
  }

  #run({ sql, parameters }: CompiledQuery): QueryResult<unknown> {
    const values = parameters.map(bindable);
    const statement = this.#statements.get(sql) ?? this.file.prepare(sql).safeIntegers(true);
    if (statement.columns().length === 0) {
      const { changes, lastInsertRowid } = statement.run(values);
      return { rows: [], numAffectedRows: BigInt(changes), insertId: BigInt(lastInsertRowid) };
    }
    this.#statements.set(sql, statement);
    const rows = statement.all(values) as Record<string, unknown>[];
    for (const row of rows) {
      for (const name in row) if (typeof row[name] === 'bigint') row[name] = narrow(row[name]);
    }
    return { rows };
  }
}

export async function sqliteDialect(path: string, timeout: number): Promise<Dialect> {
  const { default: File } = await load('libsql', () => import('libsql'));
  let connection: Connection | undefined;
  const connect = (): Connection => {
    try {
      const file = new File(path);
      file.exec('pragma busy_timeout = 0; pragma temp_store = file');
      return new Connection(file, timeout);
    } catch (error) {
      throw unavailable(error);
    }
  };
  // One connection serves all, so each user waits for the one before, but only until the timeout.
  let queue: Promise<unknown> = Promise.resolve();
  let release = (): void => {};
  const command = (sql: string) => async (on: DatabaseConnection) => {
    await on.executeQuery(CompiledQuery.raw(sql));
  };
  const driver: Driver = {
    init: async () => {},
    acquireConnection() {
      return new Promise((resolve, reject) => {
        const acquired = (connection ??= connect());
        let late = false;
        const timer = globalThis.setTimeout(() => {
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
    destroy: async () => void connection?.file.close(),
  };
  return {
    createDriver: () => driver,
    createAdapter: () => new SqliteAdapter(),
    createQueryCompiler: () => new SqliteQueryCompiler(),
    createIntrospector: (db) => new SqliteIntrospector(db),
  };
}
