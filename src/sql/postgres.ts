import { PostgresDialect, type Dialect, type PostgresPool } from 'kysely';
import type { PoolClient } from 'pg';
import { load, narrow, unavailable } from './faults.js';

const [INT8, INT8_ARRAY, TEXT_ARRAY, DATE, TIMESTAMP] = [20, 1016, 1009, 1082, 1114];
const TEXT_LIKE_ARRAYS = [1182, 1115, 1231]; // of dates, timestamps and decimals

/** SQL states for a lost connection, a lack of resources, a lock not granted, a timeout and a shutdown. */
const OUTAGE = /^(08|53|55P03|57)/;

const ignore = (): void => {};
const deepNarrow = (value: unknown): unknown =>
  Array.isArray(value) ? value.map(deepNarrow) : value === null ? null : narrow(value as string);

export async function postgresDialect(connectionString: string, timeout: number): Promise<Dialect> {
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
    statement_timeout: timeout,
    allowExitOnIdle: true,
    keepAlive: true,
    types: { getTypeParser: (oid: number, format?: string) => parsers.get(oid) ?? standard(oid, format) },
  });
  // The pool drops a broken connection by itself; an error without a listener would end the process.
  pool.on('error', ignore).on('connect', (client) => client.on('error', ignore));

  const guard = (client: PoolClient): object => {
    let outage: Error | undefined;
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
          throw isOutage ? (outage = unavailable(error)) : error;
        }
      },
      release: () => client.release(outage),
    };
  };
  const guarded = {
    connect: () => pool.connect().then(guard, (error) => Promise.reject(unavailable(error))),
    end: () => pool.end(),
  };
  return new PostgresDialect({ pool: guarded as PostgresPool });
}
