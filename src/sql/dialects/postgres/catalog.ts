// information_schema would hide the constraints of tables that the user does not own, and knows no indexes.
import { sql } from 'kysely';
import { run, type Database } from '../../database.js';
import type { Catalog, Constraint, ForeignKey, ListedTable } from '../catalog.js';
import { isKeyIn, mentionedIn } from '../column-type.js';
import type { Sql } from '../dialect.js';
import { typeOf, type BaseType } from './column-types.js';

interface Found {
  columns: {
    name: string;
    sqlType: string;
    required: boolean;
    hasDefault: boolean;
    readOnly: boolean;
    isSerial: boolean;
    base: BaseType;
    domainChecks: string[];
  }[];
  indexes: { name: string; isKey: boolean; isPlain: boolean; terms: string[] }[];
  checks: Constraint[];
  foreignKeys: ForeignKey[];
  referencedBy: ForeignKey[];
}

const listOf = (rows: Sql): Sql => sql`(select coalesce(json_agg(listed), '[]') from (${rows}) as listed)`;

/** As JSON text, which no type parser changes. */
async function ask<Result>(db: Database, json: Sql): Promise<Result> {
  const [row] = await run(db, sql`select (${json})::text as json`);
  return JSON.parse(row!.json as string) as Result;
}

function list(db: Database, schema?: string, name?: string): Promise<ListedTable[]> {
  const isInSchema =
    schema === undefined
      ? sql`pg_table_is_visible(c.oid) and n.nspname not in ('pg_catalog', 'information_schema')`
      : sql`n.nspname = ${schema}`;
  return ask(
    db,
    listOf(sql`select n.nspname as schema, c.relname as name, c.relkind in ('v', 'm') as "isView"
      from pg_class c join pg_namespace n on n.oid = c.relnamespace
      where c.relkind in ('r', 'p', 'f', 'v', 'm') and ${isInSchema}
      ${name === undefined ? sql`` : sql`and c.relname = ${name}`}`),
  );
}

const namesOf = (table: string, numbers: string): Sql =>
  sql.raw(`array(select attname from unnest(${numbers}) with ordinality as u(number, place)
    join pg_attribute on attrelid = ${table} and attnum = u.number order by u.place)`);

const tableName = (oid: string): Sql =>
  sql.raw(`(select json_build_object('schema', nspname, 'name', relname)
    from pg_class c join pg_namespace n on n.oid = c.relnamespace where c.oid = ${oid})`);

// `chain` is the column's type, then that of each domain beneath it. `t` is the table in all of these.
const COLUMNS = sql`select a.attname as name, format_type(a.atttypid, a.atttypmod) as "sqlType",
    a.attnotnull or d.required as required,
    a.attidentity <> '' or coalesce(pg_get_expr(f.adbin, f.adrelid) !~ '^NULL(::|$)', d."hasDefault") as "hasDefault",
    a.attidentity = 'a' or a.attgenerated <> '' as "readOnly",
    a.attidentity <> '' or coalesce(pg_get_expr(f.adbin, f.adrelid) like 'nextval(%', false) as "isSerial",
    json_build_object('name', b.typname, 'schema', n.nspname, 'category', b.typcategory,
      'modifier', greatest(a.atttypmod, d.modifier), 'moneyScale', scale(0::money::numeric),
      'labels', case when b.typtype = 'e' then
        array(select enumlabel from pg_enum where enumtypid = b.oid order by enumsortorder) end) as base,
    array(select conname from pg_constraint where contypid = any(d.types) and contype = 'c') as "domainChecks"
  from pg_attribute a
  left join pg_attrdef f on f.adrelid = a.attrelid and f.adnum = a.attnum
  cross join lateral (
    with recursive chain(id) as (
      select a.atttypid union all select typbasetype from chain join pg_type on oid = id where typtype = 'd')
    select array_agg(id) as types, bool_or(typnotnull) as required, bool_or(typdefault is not null) as "hasDefault",
      max(typtypmod) as modifier, (array_agg(id) filter (where typtype <> 'd'))[1] as base
    from chain join pg_type on oid = id) as d
  join pg_type b on b.oid = d.base
  join pg_namespace n on n.oid = b.typnamespace
  where a.attrelid = t.oid and a.attnum > 0 and not a.attisdropped order by a.attnum`;

// The error for a partitioned table names the index of the partition.
const INDEXES = sql`select c.relname as name, i.indisprimary and i.indrelid = t.oid as "isKey",
    i.indrelid = t.oid and i.indisvalid and i.indpred is null and i.indexprs is null as "isPlain",
    array(select pg_get_indexdef(i.indexrelid, n, true) from generate_series(1, i.indnkeyatts) as n) as terms
  from pg_index i join pg_class c on c.oid = i.indexrelid
  where i.indisunique and i.indrelid = any(t.oid || array(select relid::oid from pg_partition_tree(t.oid)))
  order by 2 desc, c.oid`;

const CHECKS = sql`select conname as name, ${namesOf('k.conrelid', 'k.conkey')} as columns
  from pg_constraint k where conrelid = t.oid and contype in ('c', 'x') order by oid`;

/** Those with the table at this end, without the copies for each partition at the other. */
const foreignKeysAt = (end: 'conrelid' | 'confrelid'): Sql => sql`select conname as name,
    ${tableName('k.conrelid')} as "table", ${namesOf('k.conrelid', 'k.conkey')} as columns,
    ${tableName('k.confrelid')} as target, ${namesOf('k.confrelid', 'k.confkey')} as "targetColumns",
    case when confdeltype = 'c' then 'deletes' when confdeltype in ('n', 'd') then 'clears' else 'refuses' end as "onDelete"
  from pg_constraint k where contype = 'f' and ${sql.id('k', end)} = t.oid
    and not exists (select from pg_constraint p where p.oid = k.conparentid and ${sql.id('p', end)} = t.oid)
  order by k.oid`;

const describe: Catalog['describe'] = async (db, table) => {
  const { columns, indexes, checks, foreignKeys, referencedBy } = await ask<Found>(
    db,
    sql`select json_build_object('columns', ${listOf(COLUMNS)}, 'indexes', ${listOf(INDEXES)},
        'checks', ${listOf(CHECKS)}, 'foreignKeys', ${listOf(foreignKeysAt('conrelid'))},
        'referencedBy', ${listOf(foreignKeysAt('confrelid'))})
      from pg_class t join pg_namespace s on s.oid = t.relnamespace
      where s.nspname = ${table.schema} and t.relname = ${table.name}`,
  );
  const names = columns.map(({ name }) => name);
  const uniques = indexes.map(({ name, isPlain, terms }) => ({
    name,
    columns: mentionedIn(terms.join(', '), names),
    isPlain,
  }));
  const hasKey = indexes[0]?.isKey;
  const keys = [...(hasKey ? uniques.slice(0, 1) : uniques), ...foreignKeys];
  const described = [];
  for (const { base, domainChecks, ...column } of columns) {
    described.push({ ...column, ...typeOf(base, isKeyIn(keys, column.name)) });
    checks.push(...domainChecks.map((name) => ({ name, columns: [column.name] })));
  }
  const key = hasKey ? uniques[0]!.columns : [];
  return { ...table, columns: described, key, uniques, checks, foreignKeys, referencedBy };
};

export const catalog: Catalog = { list, describe };
