// Finds rows by the values of some columns.
import { types } from 'node:util';
import { sql } from 'kysely';
import { bytesOf } from '../format/readable.js';
import type { KeyPart, RecordKey } from '../data/source.js';
import { sortValue, type SqlColumn } from './columns.js';
import { run, type SqlRow } from './database.js';
import type { Dialect, Sql } from './dialects/dialect.js';
import type { Selection } from './selection.js';

/** SQLite nests each `or` one level deeper, and allows 1,000 levels. */
const KEYS_PER_QUERY = 250;

const bound = (dialect: Dialect, part: KeyPart): Sql =>
  sql.val(bytesOf(part) ?? (dialect.bind ? dialect.bind(part) : part));

const isTime = ({ holds, kind }: SqlColumn, part: KeyPart): part is Date =>
  types.isDate(part) && kind !== 'any' && holds !== 'day';

function equals(dialect: Dialect, column: SqlColumn, part: KeyPart): Sql {
  const value = sortValue(dialect, column);
  // A Date lacks the microseconds that the column may have.
  return isTime(column, part)
    ? sql`${value} >= ${part} and ${value} < ${new Date(part.getTime() + 1)}`
    : sql`${value} = ${bound(dialect, part)}`;
}

function anyOf(dialect: Dialect, columns: SqlColumn[], keys: KeyPart[][]): Sql {
  if (columns.length === 1 && !keys.some(([part]) => types.isDate(part)))
    return sql`${sortValue(dialect, columns[0]!)} in (${sql.join(keys.map(([part]) => bound(dialect, part!)))})`;
  const tests = keys.map((parts) =>
    sql.join(
      parts.map((part, at) => equals(dialect, columns[at]!, part)),
      sql` and `,
    ),
  );
  return sql`(${sql.join(tests, sql` or `)})`;
}

/** The rows whose columns equal one of the keys, as the database compares. A key that they cannot hold has no row. */
export async function rowsWithKeys(
  all: Selection,
  columns: SqlColumn[],
  keys: readonly RecordKey[],
): Promise<SqlRow[]> {
  const { db, dialect } = all;
  async function read(some: KeyPart[][]): Promise<SqlRow[]> {
    try {
      return await run(db, all.where(anyOf(dialect, columns, some)).select());
    } catch (error) {
      if (!dialect.isBadValue?.(error)) throw error;
      const half = some.length >> 1;
      return half === 0 ? [] : [...(await read(some.slice(0, half))), ...(await read(some.slice(half)))];
    }
  }
  const fitting = keys
    .map((key) => (Array.isArray(key) ? key : [key]) as KeyPart[])
    .filter((parts) => parts.length === columns.length && parts.every(isFinitePart));
  let rows: SqlRow[] = [];
  for (let done = 0; done < fitting.length; done += KEYS_PER_QUERY)
    rows = rows.concat(await read(fitting.slice(done, done + KEYS_PER_QUERY)));
  return rows;
}

/** Not every driver can write an infinity, or a date that is none. */
const isFinitePart = (part: KeyPart): boolean =>
  (typeof part !== 'number' && !types.isDate(part)) || Number.isFinite(Number(part));
