// MySQL has no function that names a type. But the type of `coalesce(column, sample)` depends on the column's.
import { sql } from 'kysely';
import { WcfError } from '../../../errors.js';
import type { ColumnType, Probe, Sql } from '../dialect.js';

/** Numbers, times and bytes have no character set. */
const isBinary = (value: Sql): Sql => sql`charset(${value}) = 'binary'`;

const describe = (column: Sql): Sql => sql`case
  when not ${isBinary(column)} then 'text'
  when ${isBinary(sql`coalesce(${column}, '')`)} then 'bytes'
  when not ${isBinary(sql`coalesce(${column}, date '2001-01-01')`)}
    then if(concat(coalesce(${column}, 0)) like '%.%', 'decimal', 'number')
  when concat(coalesce(${column}, time '01:00:00')) like '01:%' then 'time'
  when concat(coalesce(${column}, date '2001-01-01')) like '%:%' then 'wallTime'
  else 'day' end`;

const TYPES: Record<string, ColumnType> = {
  text: { kind: 'text' },
  bytes: { kind: 'bytes' },
  decimal: { kind: 'other', holds: 'decimal' },
  day: { kind: 'other', holds: 'day' },
  wallTime: { kind: 'other', holds: 'wallTime' },
  shape: { kind: 'unordered', holds: 'shape' },
};

export async function mysqlTypes({ columns, select }: Probe): Promise<ColumnType[]> {
  const attempt = (expressions: Sql[]): Promise<unknown[] | undefined> =>
    select(expressions).catch((error: unknown) =>
      error instanceof WcfError ? Promise.reject(error) : undefined,
    );
  /** MariaDB refuses to mix a geometry, a UUID or an address with a sample, so those are found by halving. */
  async function namesOf(some: Sql[]): Promise<unknown[]> {
    const names = await attempt(some.map(describe));
    if (names) return names;
    const half = some.length >> 1;
    if (half > 0) return [...(await namesOf(some.slice(0, half))), ...(await namesOf(some.slice(half)))];
    return (
      (await attempt([sql`if(${isBinary(sql`coalesce(${some[0]}, '')`)}, 'shape', 'other')`])) ?? ['other']
    );
  }
  return (await namesOf(columns)).map((name) => TYPES[String(name)] ?? { kind: 'other' });
}
