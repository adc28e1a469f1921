import { setImmediate, setTimeout } from 'node:timers/promises';
import { types } from 'node:util';
import type { CompiledQuery, DatabaseConnection, QueryResult } from 'kysely';
import type File from 'libsql/promise';
import { LRUCache } from 'lru-cache';
import { WcfError } from '../../../errors.js';
import { narrow, unavailable } from '../../faults.js';
import { textOf, tokensOf, unended } from '../../tokens.js';
import { hasOtherWidth, readSafeText, wholeAndSafe } from './safe-text.js';

type Row = Record<string, unknown>;

/** libsql's promise API has no type for it. */
interface Statement {
  safeIntegers(on: boolean): Statement;
  columns(): { name: string; type: string | null }[];
  run(values: unknown[]): { changes: number; lastInsertRowid: number | bigint };
  all(values: unknown[]): Promise<Row[]>;
  iterate(values: unknown[]): Promise<IterableIterator<Row>>;
}

/** A statement that gives rows. */
interface Read {
  statement: Statement;
  /** It is a select, in the form of `wholeAndSafe`. */
  isSafe: boolean;
  /** What its columns should be called, if that form has renamed those that have one name. */
  names?: string[];
}

const RETRY_MS = 20;
const LOCKED = /^SQLITE_(BUSY|LOCKED)/;
const OUTAGE = /^SQLITE_(BUSY|LOCKED|IOERR|CANTOPEN|FULL)/;
const TRANSACTION = /^\s*(begin|commit|end|rollback|release)\b/i;
/** An export's copy is written in one long step, which must not run in the server's thread. */
const COPY = /^(create table|drop table if exists) "temp"\."wcf-/;
const MAY_WRITE = /^\s*(insert|update|delete|replace|with)\b/i;

const embeddable = (sql: string): string => textOf(unended(tokensOf(sql)));
const codeOf = (error: unknown): string => (error as { code?: string }).code ?? '';
const namesOf = (statement: Statement): string[] => statement.columns().map(({ name }) => name);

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

function decoded(rows: Row[], isSafe = false): Row[] {
  for (const row of rows) {
    for (const name in row) {
      const value = row[name];
      if (typeof value === 'bigint') row[name] = narrow(value);
      else if (isSafe && typeof value === 'string') row[name] = readSafeText(value);
    }
  }
  return rows;
}

function renamed(rows: Row[], { statement, names }: Read): Row[] {
  if (!names) return rows;
  const given = namesOf(statement);
  return rows.map((row) => Object.fromEntries(names.map((name, at) => [name, row[given[at]!]])));
}

/**
 * A statement that met a lock stays active, and libsql cannot reset it. While it is active, later writes are
 * not committed. So each such statement is run once more, in a way that must fail and so ends it.
 */
export class Connection implements DatabaseConnection {
  readonly #reads = new LRUCache<string, Read>({ max: 200 });
  readonly #writes = new LRUCache<string, Statement>({ max: 200 });
  /** Every statement that the garbage collector has not freed. */
  readonly #prepared = new Set<WeakRef<Statement>>();
  #held: Statement[] = [];
  #isClosed = false;

  constructor(
    readonly file: File,
    readonly timeout: number,
  ) {}

  async executeQuery<Result>(query: CompiledQuery): Promise<QueryResult<Result>> {
    const deadline = performance.now() + this.timeout;
    for (;;) {
      try {
        return (await this.#run(query)) as QueryResult<Result>;
      } catch (error) {
        this.#reads.delete(query.sql);
        this.#writes.delete(query.sql);
        if (hasOtherWidth(error) && performance.now() < deadline) continue;
        const code = codeOf(error);
        if (code === 'SQLITE_INTERRUPT')
          throw unavailable(new Error(`a query took more than ${this.timeout} ms`));
        if (!OUTAGE.test(code)) throw error;
        if (!LOCKED.test(code) || performance.now() + RETRY_MS > deadline) throw unavailable(error);
        // SQLite's own wait for a lock would hold up every other request.
        await setTimeout(RETRY_MS);
      }
    }
  }

  async *streamQuery<Result>(query: CompiledQuery): AsyncIterableIterator<QueryResult<Result>> {
    yield await this.executeQuery<Result>(query);
  }

  close(): void {
    this.#interrupt();
    this.#isClosed = true;
    this.file.close();
  }

  async #run({ sql, parameters }: CompiledQuery): Promise<QueryResult<unknown>> {
    const values = parameters.map(bindable);
    let read = this.#reads.get(sql);
    if (!read) {
      if (TRANSACTION.test(sql)) return this.file.exec(sql).then(() => ({ rows: [] }));
      if (COPY.test(sql)) return { rows: await this.#read(await this.#prepare(sql), values) };
      const plain = this.#writes.get(sql) ?? (await this.#prepare(sql));
      const names = namesOf(plain);
      if (names.length === 0) {
        this.#writes.set(sql, plain);
        const { changes, lastInsertRowid } = await this.#write(() => plain.run(values));
        return { rows: [], numAffectedRows: BigInt(changes), insertId: BigInt(lastInsertRowid) };
      }
      const whole = await this.#prepareWhole(sql, names.length);
      if (!whole && MAY_WRITE.test(embeddable(sql)))
        return { rows: decoded(await this.#write(() => plain.all(values))) };
      read = { statement: whole ?? plain, isSafe: whole !== undefined };
      if (whole && namesOf(whole).some((name, at) => name !== names[at])) read.names = names;
      this.#reads.set(sql, read);
    }
    const { statement, isSafe, names } = read;
    const rows = renamed(decoded(await this.#read(statement, values), isSafe), read);
    const declaredTypes = (): Map<string, string | null> =>
      new Map(statement.columns().map(({ name, type }, at) => [names?.[at] ?? name, type]));
    // Not enumerable, so that a result stays plain data.
    return Object.defineProperty({ rows }, 'declaredTypes', { value: declaredTypes });
  }

  async #prepare(sql: string): Promise<Statement> {
    const statement = ((await this.file.prepare(sql)) as Statement).safeIntegers(true);
    this.#prepared.add(new WeakRef(statement));
    // A select prunes the list too, but there may be none.
    if (this.#prepared.size % 1000 === 0) this.#liveStatements();
    return statement;
  }

  #liveStatements(): Statement[] {
    return [...this.#prepared].flatMap((reference) => {
      const statement = reference.deref();
      if (!statement) this.#prepared.delete(reference);
      return statement ?? [];
    });
  }

  /**
   * Freeing a statement waits for the connection, in the server's thread. During a slow select that would stop
   * every request, and the timer that ends the select. So none may be freed until the select is done.
   */
  async #holdStatements(): Promise<void> {
    const count = this.#prepared.size;
    this.#held = this.#liveStatements();
    // Those that were just collected are freed in the next turn of the event loop.
    if (this.#prepared.size < count) await setImmediate().then(() => setImmediate());
  }

  /**
   * libsql finds only the first row in another thread, where it can be interrupted. This form of a select has
   * all its rows by then. Nothing, for a statement that is no select.
   */
  async #prepareWhole(sql: string, width: number): Promise<Statement | undefined> {
    try {
      return await this.#prepare(wholeAndSafe(embeddable(sql), width));
    } catch (error) {
      if (codeOf(error) === 'SQLITE_ERROR') return undefined;
      throw error;
    }
  }

  async #read(statement: Statement, values: unknown[]): Promise<Row[]> {
    await this.#holdStatements();
    const timer = setInterval(() => this.#interrupt(), this.timeout);
    const rows = await statement.iterate(values).finally(() => {
      clearInterval(timer);
      this.#held.length = 0;
    });
    try {
      return [...rows];
    } catch (error) {
      if (LOCKED.test(codeOf(error))) {
        this.#interrupt();
        await endWith(() => rows.next());
      }
      throw error;
    }
  }

  /** It is never interrupted, as that would roll back its whole transaction. */
  async #write<Result>(run: () => Result | Promise<Result>): Promise<Result> {
    try {
      return await run();
    } catch (error) {
      if (LOCKED.test(codeOf(error))) {
        await this.file.exec('pragma query_only = on');
        await endWith(run);
        await this.file.exec('pragma query_only = off');
      }
      throw error;
    }
  }

  #interrupt(): void {
    if (!this.#isClosed) this.file.interrupt();
  }
}

async function endWith(failingStep: () => unknown): Promise<void> {
  try {
    await failingStep();
  } catch {
    // The failure is what ends the statement.
  }
}
