import { sql } from 'kysely';
import type { ColumnKind, ColumnType, Probe, Sql, ValueKind } from '../dialect.js';

const HOLDS: Record<string, ValueKind> = {
  int2: 'integer',
  int4: 'integer',
  int8: 'integer',
  numeric: 'decimal',
  float4: 'float',
  float8: 'float',
  date: 'day',
  timestamp: 'wallTime',
  timestamptz: 'instant',
  point: 'shape',
  circle: 'shape',
};

/** By the type's name, or else by its category. */
const KINDS: Record<string, ColumnKind> = {
  timestamptz: 'instant',
  bytea: 'bytes',
  S: 'text',
  E: 'text',
  N: 'number',
};

/**
 * Gives the category, whether the type has an order, and its name; for an array, the last two are its element's.
 * `coalesce` turns a domain into its base type. Some categories borrow their order from another type.
 */
const describe = (
  column: Sql,
): Sql => sql`(select concat(t.typcategory, (e.typcategory in ('S', 'E', 'I', 'N', 'R')
    or exists (select from pg_catalog.pg_opclass c join pg_catalog.pg_am m on m.oid = c.opcmethod
      where c.opcintype = e.oid and c.opcdefault and m.amname = 'btree' and e.typtype <> 'p'))::int, e.typname)
  from pg_catalog.pg_type t join pg_catalog.pg_type e
    on e.oid = case t.typcategory when 'A' then t.typelem else t.oid end
  where t.oid = pg_typeof(coalesce(${column}, null)))`;

export async function postgresTypes({ columns, select }: Probe): Promise<ColumnType[]> {
  return ((await select(columns.map(describe))) as string[]).map((text) => {
    const [category, isOrdered, name] = [text[0]!, text[1] === '1', text.slice(2)];
    const holds = Object.hasOwn(HOLDS, name) ? HOLDS[name] : undefined;
    if (category === 'A') return { kind: isOrdered ? 'other' : 'unordered', holds, isList: true };
    const kind = KINDS[name === 'timestamptz' || name === 'bytea' ? name : category] ?? 'other';
    return { kind: isOrdered ? kind : 'unordered', holds };
  });
}
