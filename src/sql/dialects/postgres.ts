import { PostgresDialect, sql, type PostgresPool } from 'kysely';
import type { PoolClient } from 'pg';
import { SHOWN_BYTES } from '../../format/readable.js';
import { run } from '../database.js';
import { load, narrow, unavailable } from '../faults.js';
import type { Dialect } from './dialect.js';
import { NUMBER_PATTERN, regexOf, spelledOut } from './patterns.js';
import { cancelQuery, type Session } from './postgres/cancel.js';
import { postgresTypes } from './postgres/result-types.js';
import { catalog } from './postgres/catalog.js';
import { postgresWrites } from './postgres/writes.js';

const [INT8, INT8_ARRAY, TEXT_ARRAY, DATE, TIMESTAMP] = [20, 1016, 1009, 1082, 1114];
const TEXT_LIKE_ARRAYS = [1182, 1115, 1231]; // of dates, timestamps and decimals

/** SQL states for a lost connection, a lack of resources, a lock not granted, a timeout and a shutdown. */
const OUTAGE = /^(08|53|55P03|57)/;

const ignore = (): void => {};
const deepNarrow = (value: unknown): unknown =>
  Array.isArray(value) ? value.map(deepNarrow) : value === null ? null : narrow(value as string);

async function open(connectionString: string, timeout: number): Promise<PostgresDialect> {
  const { default: pg } = await load('pg', () => import('pg'));
  const standard = pg.types.getTypeParser as (oid: number, format?: string) => (text: string) => unknown;
  const parsers = new Map<number, (text: string) => unknown>([
    [INT8, narrow],
    [INT8_ARRAY, (text) => deepNarrow(standard(TEXT_ARRAY)(text))],
    // These have no zone, so a Date would lend them that of the process.
    [DATE, String],
    [TIMESTAMP, (text) => text.replace(' ', 'T')],
    ...TEXT_LIKE_ARRAYS.map((oid) => [oid, standard(TEXT_ARRAY)] as const),
  ]);
  const pool = new pg.Pool({
    connectionString,
    connectionTimeoutMillis: timeout,
    allowExitOnIdle: true,
    keepAlive: true,
    types: { getTypeParser: (oid: number, format?: string) => parsers.get(oid) ?? standard(oid, format) },
  });
  // The pool drops a broken connection by itself; an error without a listener would end the process.
  pool.on('error', ignore).on('connect', (client) => client.on('error', ignore));

  const guard = (client: PoolClient): object => {
    let outage: Error | undefined;
    let cancelled: Promise<void> | undefined;
    return {
      async query(text: string, values: unknown[]) {
        if (outage) throw outage;
        try {
          const config = { text, values, query_timeout: timeout };
          return await client.query(config);
        } catch (error) {
          const isOutage =
            error instanceof pg.DatabaseError
              ? error.severity === 'FATAL' || (OUTAGE.test(error.code ?? '') && error.code !== '08P01')
              : (error as Error).name !== 'TypeError';
          // The server would go on with a query that nobody waits for.
          if (isOutage && !(error instanceof pg.DatabaseError)) cancelled = cancelQuery(client as Session);
          throw isOutage ? (outage = unavailable(error)) : error;
        }
      },
      release: () => (cancelled ? void cancelled.then(() => client.release(outage)) : client.release(outage)),
    };
  };

  /**
   * Has the server time statements too, in case this process dies. A pooler such as PgBouncer refuses that setting
   * at start-up, and would hand a later one on to other clients. It gives itself away by a process id of its own.
   */
  const limited = new WeakSet<PoolClient>();
  async function connect(): Promise<PoolClient> {
    const client = await pool.connect();
    if (limited.has(client)) return client;
    const text = "select set_config('statement_timeout', $1, false) where pg_backend_pid() = $2";
    const config = { text, values: [String(timeout), (client as Session).processID], query_timeout: timeout };
    await client.query(config).catch((error: Error) => {
      client.release(error);
      throw error;
    });
    limited.add(client);
    return client;
  }
  const guarded = {
    connect: () => connect().then(guard, (error) => Promise.reject(unavailable(error))),
    end: () => pool.end(),
  };
  return new PostgresDialect({ pool: guarded as PostgresPool });
}

export const postgres: Dialect = {
  schemes: ['postgres', 'postgresql'],
  signature: '"a" $1',
  catalog,
  writes: postgresWrites,
  open,

  async *batches(db, query, size) {
    // Kysely lends a connection only to a callback, which we keep waiting.
    let release = ignore;
    const connection = await new Promise<typeof db>((resolve, reject) => {
      db.connection()
        .execute((lent) => (resolve(lent), new Promise<void>((done) => (release = done))))
        .catch(reject);
    });
    try {
      await run(connection, sql`begin read only`);
      await run(connection, sql`declare wcf no scroll cursor for ${query}`);
      for (;;) {
        const rows = await run(connection, sql`fetch ${sql.lit(size)} from wcf`);
        yield rows;
        if (rows.length < size) return;
      }
    } finally {
      await run(connection, sql`rollback`).finally(release);
    }
  },

  // Its states for invalid data, and for text that is no value of the type.
  isBadValue: (error) => /^(22|42601|0A000)/.test((error as { code?: string }).code ?? ''),

  typesOf: postgresTypes,
  dateTypes: { day: 'date', wallTime: 'timestamp' },
  text(value, kind) {
    if (kind === 'bytes') return sql`('0x' || encode(substr(${value}, 1, ${sql.lit(SHOWN_BYTES)}), 'hex'))`;
    // JSON writes dates and times as ISO 8601.
    return kind === 'other' ? sql`(to_json(${value}) #>> '{}')` : sql`${value}::text`;
  },
  number: (value) =>
    sql`case when ${value}::text ~ ${sql.lit(NUMBER_PATTERN)} then ${value}::text::numeric end`,
  grouped: (number, places) =>
    sql`to_char(${number}, ${sql.lit(`FM${'999,'.repeat(12)}990`)} || rtrim('.' || repeat('0', ${places}), '.'))`,
  wallTime: (value, kind, timeZone) =>
    kind === 'instant'
      ? sql`to_char(${value} at time zone ${timeZone}::text, 'YYYY-MM-DD HH24:MI:SS')`
      : sql`left(replace(to_json(${value}) #>> '{}', 'T', ' ') || ' 00:00:00', 19)`,
  contains: (text, word, letters) => sql`${spelledOut(sql`${text} collate "C"`, word)} ~ ${regexOf(letters)}`,

  syntax: {
    textValue: ['cast(', ' as text)'],
    indexOf: 'strpos',
    concat: ['(', ' || '],
    emptyList: ["= any('{}'", "<> all('{}'"],
    hasQuestionOperator: true,
  },
};
