// MySQL and MariaDB.
import { MysqlDialect, sql, type MysqlPool } from 'kysely';
import type { PoolConnection, QueryError } from 'mysql2';
import { SHOWN_BYTES } from '../../format/readable.js';
import type { SqlRow } from '../database.js';
import { load, narrow, unavailable } from '../faults.js';
import type { Dialect } from './dialect.js';
import { mysqlTypes } from './mysql/result-types.js';
import { NUMBER_PATTERN, regexOf, spelledOut } from './patterns.js';
import { catalog } from './mysql/catalog.js';
import { mysqlWrites } from './mysql/writes.js';

/** Error numbers for a full disk, a shutdown, a lock not granted, an ended query and a timeout. */
const OUTAGES = [1021, 1053, 1114, 1205, 1317, 1927, 1969, 3024];

type Done = (error: unknown, result?: unknown) => void;

const ignore = (): void => {};

async function open(uri: string, timeout: number): Promise<MysqlDialect> {
  const { default: driver } = await load('mysql2', () => import('mysql2'));
  const pool = driver.createPool({
    uri,
    connectTimeout: timeout,
    supportBigNumbers: true,
    // These have no zone, so a Date would lend them that of the process.
    dateStrings: true,
    timezone: 'Z',
    // Else the driver would write an object's keys into the SQL.
    stringifyObjects: true,
    typeCast(field, next) {
      const value = next();
      return field.type === 'LONGLONG' && value !== null ? narrow(value as string) : value;
    },
  });
  // The driver escapes values with backslashes, which is safe only while the server reads them so.
  pool.on('connection', (connection) => {
    connection.on('error', ignore);
    connection.query("set sql_mode = replace(@@sql_mode, 'NO_BACKSLASH_ESCAPES', '')", (error) => {
      if (error) connection.destroy();
    });
  });

  function guard(connection: PoolConnection): object {
    let isBusy = false;
    let outage: Error | undefined;
    return {
      query(text: string, values: unknown[], done?: Done) {
        if (outage && done) return done(outage);
        isBusy = true;
        if (!done) return connection.query(text, values).on('end', () => (isBusy = false));
        return connection.query({ sql: text, values, timeout }, (error: QueryError | null, result) => {
          isBusy = error?.code === 'PROTOCOL_SEQUENCE_TIMEOUT';
          if (error && (isBusy || error.fatal || OUTAGES.includes(error.errno!))) outage = unavailable(error);
          done(outage ?? error, result);
        });
      },
      release() {
        if (!isBusy && !outage) return connection.release();
        connection.destroy();
        // The server would go on with a query that nobody waits for.
        if (isBusy) pool.query('kill ?', [connection.threadId], ignore);
      },
    };
  }

  function getConnection(done: Done): void {
    let isLate = false;
    const timer = setTimeout(() => {
      isLate = true;
      done(unavailable(new Error(`it was busy for ${timeout} ms`)));
    }, timeout);
    pool.getConnection((error, connection) => {
      clearTimeout(timer);
      if (isLate) connection?.release();
      else done(error && unavailable(error), connection && guard(connection));
    });
  }
  const end = (done: Done): void => pool.end(() => done(null));
  return new MysqlDialect({ pool: { getConnection, end } as MysqlPool });
}

export const mysql: Dialect = {
  schemes: ['mysql', 'mariadb'],
  signature: '`a` ?',
  catalog,
  writes: mysqlWrites,
  open,

  async *batches(db, query, size) {
    for await (const { rows } of db.getExecutor().stream<SqlRow>(query.compile(db.withoutPlugins()), size))
      yield rows;
  },

  typesOf: mysqlTypes,
  dateTypes: { day: 'date', wallTime: 'datetime' },
  text(value, kind) {
    const hex = sql`concat('0x', hex(left(${value}, ${sql.lit(SHOWN_BYTES)})))`;
    const text = kind === 'bytes' ? hex : kind === 'unordered' ? sql`st_astext(${value})` : value;
    return sql`convert(${text} using utf8mb4) collate utf8mb4_bin`;
  },
  number: (value) =>
    sql`if(convert(${value} using utf8mb4) regexp ${sql.lit(NUMBER_PATTERN)}, cast(${value} as decimal(65, 20)), null)`,
  grouped: (number, places) => sql`format(${number}, ${places})`,
  wallTime: (value) => sql`date_format(${value}, '%Y-%m-%d %H:%i:%s')`,
  contains: (text, word, letters) => sql`${spelledOut(text, word)} regexp ${regexOf(letters)}`,

  // Nulls are the least values. Only the other order needs a term of its own, which no index serves.
  orderTerm: (value, direction, nulls) =>
    (direction === 'asc') === (nulls === 'first')
      ? sql`${value} ${sql.raw(direction)}`
      : sql`(${value}) is null ${sql.raw(direction)}, ${value} ${sql.raw(direction)}`,

  syntax: {
    // A cast would give the value a collation, which may clash with the column's.
    textValue: ['', ''],
    indexOf: 'instr',
    concat: ['concat(', ', '],
    emptyList: ['in (select null from dual where false', 'not in (select null from dual where false'],
    tokens: /#[^\n]*\n?|'(?:[^'\\]|''|\\[^])*'|"(?:[^"\\]|""|\\[^])*"/,
    noLimit: '18446744073709551615',
  },
};
