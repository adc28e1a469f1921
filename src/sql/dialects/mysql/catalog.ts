import { sql } from 'kysely';
import { run, type Database } from '../../database.js';
import type { Catalog, ForeignKey, ListedTable, TableName, UniqueIndex } from '../catalog.js';
import { deleteRule, groupsOf, isKeyIn, mentionedIn, sameName } from '../column-type.js';
import type { Sql } from '../dialect.js';
import { typeOf } from './column-types.js';

const QUOTED = /`(?:[^`]|``)*`|'(?:[^'\\]|''|\\[^])*'/;

type Texts<Name extends string, Optional extends string> = Record<Name, string> &
  Partial<Record<Optional, string>>;

/** As text, under names in lower case: servers differ in both. A null is left out. */
async function rowsOf<Name extends string, Optional extends string = never>(
  db: Database,
  query: Sql,
): Promise<Texts<Name, Optional>[]> {
  const rows = (await run(db, query)).map((row) =>
    Object.entries(row).flatMap(([name, value]) =>
      value === null ? [] : [[name.toLowerCase(), String(value)]],
    ),
  );
  return rows.map(Object.fromEntries) as Texts<Name, Optional>[];
}

const numberOf = (text?: string): number | undefined => (text === undefined ? undefined : Number(text));
const isTable = (a: TableName, b: TableName): boolean => a.schema === b.schema && a.name === b.name;
const about = ({ schema, name }: TableName): Sql => sql`table_schema = ${schema} and table_name = ${name}`;

async function list(db: Database, schema?: string, name?: string): Promise<ListedTable[]> {
  const rows = await rowsOf<'table_schema' | 'table_name' | 'table_type'>(
    db,
    sql`select table_schema, table_name, table_type from information_schema.tables
      where table_schema = ${schema ?? sql`database()`} and table_type <> 'SEQUENCE'
      ${name === undefined ? sql`` : sql`and table_name = ${name}`}`,
  );
  return rows.map((row) => ({
    schema: row.table_schema,
    name: row.table_name,
    isView: row.table_type.endsWith('VIEW'),
  }));
}

async function uniquesOf(db: Database, table: TableName, names: string[]): Promise<UniqueIndex[]> {
  const rows = await rowsOf<'index_name', 'column_name' | 'expression'>(
    db,
    sql`select * from information_schema.statistics where ${about(table)} and non_unique = 0
      order by index_name <> 'PRIMARY', index_name, seq_in_index`,
  );
  return groupsOf(rows, (row) => [row.index_name]).map((parts) => ({
    name: parts[0].index_name,
    columns: parts
      .flatMap((part) => part.column_name ?? mentionedIn(part.expression ?? '', names, QUOTED))
      .filter((column) => names.includes(column)),
    isPlain: parts.every((part) => part.column_name !== undefined),
  }));
}

async function checksOf(db: Database, table: TableName): Promise<{ name: string; clause: string }[]> {
  const [{ version = '' } = {}] = await rowsOf<'version'>(db, sql`select version() as version`);
  if (version.startsWith('5.')) return [];
  // In MariaDB a name is unique in its table, and in MySQL in its schema.
  const isOfTable = version.includes('MariaDB')
    ? sql`table_name = ${table.name}`
    : sql`constraint_name in (select constraint_name from information_schema.table_constraints
        where ${about(table)} and constraint_type = 'CHECK')`;
  const rows = await rowsOf<'constraint_name' | 'check_clause', 'level'>(
    db,
    sql`select * from information_schema.check_constraints where constraint_schema = ${table.schema} and ${isOfTable}`,
  );
  return rows.map((row) => ({
    name: row.level === 'Column' ? `${table.name}.${row.constraint_name}` : row.constraint_name,
    clause: row.check_clause,
  }));
}

/** Those that `condition` chooses from `key_column_usage`. */
async function foreignKeysWhere(db: Database, condition: Sql): Promise<ForeignKey[]> {
  type Side = 'table_schema' | 'table_name' | 'column_name';
  const rows = await rowsOf<'constraint_name' | Side | `referenced_${Side}`>(
    db,
    sql`select * from information_schema.key_column_usage where ${condition} and referenced_table_name is not null
      order by table_schema, table_name, constraint_name, ordinal_position`,
  );
  const foreignKeys: ForeignKey[] = [];
  for (const ofTable of groupsOf(rows, (row) => [row.table_schema, row.table_name])) {
    const table = { schema: ofTable[0].table_schema, name: ofTable[0].table_name };
    // MariaDB would open every table for a join.
    const rules = await rowsOf<'constraint_name' | 'delete_rule'>(
      db,
      sql`select constraint_name, delete_rule from information_schema.referential_constraints
        where constraint_schema = ${table.schema} and table_name = ${table.name}`,
    );
    for (const parts of groupsOf(ofTable, (row) => [row.constraint_name])) {
      const [{ constraint_name: name, referenced_table_schema, referenced_table_name }] = parts;
      foreignKeys.push({
        name,
        table,
        columns: parts.map((part) => part.column_name),
        target: { schema: referenced_table_schema, name: referenced_table_name },
        targetColumns: parts.map((part) => part.referenced_column_name),
        onDelete: deleteRule(rules.find((rule) => rule.constraint_name === name)?.delete_rule ?? ''),
      });
    }
  }
  return foreignKeys;
}

const describe: Catalog['describe'] = async (db, table) => {
  const declared = await rowsOf<
    'column_name' | 'data_type' | 'column_type' | 'is_nullable' | 'extra',
    | 'column_default'
    | 'character_maximum_length'
    | 'character_set_name'
    | 'numeric_precision'
    | 'numeric_scale'
  >(db, sql`select * from information_schema.columns where ${about(table)} order by ordinal_position`);
  const names = declared.map((column) => column.column_name);
  const [uniques, checks, foreignKeys, incoming] = await Promise.all([
    uniquesOf(db, table, names),
    checksOf(db, table),
    foreignKeysWhere(db, about(table)),
    foreignKeysWhere(
      db,
      sql`table_schema not in ('information_schema', 'performance_schema', 'mysql', 'sys')
        and referenced_table_schema = ${table.schema} and referenced_table_name = ${table.name}`,
    ),
  ]);
  const key = uniques[0]?.name === 'PRIMARY' ? uniques[0].columns : [];
  const keys = [...(key.length > 0 ? uniques.slice(0, 1) : uniques), ...foreignKeys];

  const columns = declared.map((column) => {
    const name = column.column_name;
    const isSerial = column.extra.includes('auto_increment');
    const readOnly = /(VIRTUAL|STORED) GENERATED/.test(column.extra);
    // MariaDB's JSON is text with this check.
    const isJson = checks.some(({ clause }) => clause === `json_valid(\`${name.replaceAll('`', '``')}\`)`);
    return {
      name,
      sqlType: column.column_type,
      required: column.is_nullable === 'NO',
      hasDefault: isSerial || readOnly || (column.column_default ?? 'NULL') !== 'NULL',
      readOnly,
      isSerial,
      ...typeOf({
        dataType: isJson ? 'json' : column.data_type,
        sqlType: column.column_type,
        // That of a `text` counts bytes, so it is only an upper bound. The larger ones bound nothing typed.
        maxLength: /char$|^(tiny)?text$/.test(column.data_type)
          ? numberOf(column.character_maximum_length)
          : undefined,
        charset: column.character_set_name,
        precision: numberOf(column.numeric_precision),
        scale: numberOf(column.numeric_scale),
        isKey: isKeyIn(keys, name),
      }),
    };
  });
  return {
    ...table,
    columns,
    key,
    uniques,
    checks: checks.map(({ name, clause }) => ({ name, columns: mentionedIn(clause, names, QUOTED) })),
    foreignKeys,
    // The catalog compares names whatever their case.
    referencedBy: incoming
      .filter(({ target }) => isTable(target, table))
      .map((foreignKey) => ({
        ...foreignKey,
        targetColumns: foreignKey.targetColumns.map((to) => names.find((name) => sameName(name, to)) ?? to),
      })),
  };
};

export const catalog: Catalog = { list, describe };
