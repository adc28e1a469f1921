import { sql } from 'kysely';
import { run, type Database } from '../../database.js';
import type { Catalog, ForeignKey, ListedTable, TableName, UniqueIndex } from '../catalog.js';
import { deleteRule, groupsOf, isKeyIn } from '../column-type.js';
import type { Sql } from '../dialect.js';
import { readStored, selectStored, typeOf } from './column-types.js';
import { checksOf, indexedColumns } from './definitions.js';

const SAMPLED_ROWS = 100;
/** Values of `hidden`: an argument of a virtual table, and the first kind of generated column. */
const [ARGUMENT, GENERATED] = [1, 2];

const rowsOf = async <Row>(db: Database, query: Sql): Promise<Row[]> => (await run(db, query)) as Row[];

async function list(db: Database, schema = 'main', name?: string): Promise<ListedTable[]> {
  const rows = await rowsOf<TableName & { type: string }>(
    db,
    sql`select schema, name, type from pragma_table_list${name === undefined ? sql`` : sql`(${name})`}
      where schema = ${schema} collate nocase and type <> 'shadow' and name not glob 'sqlite_*'`,
  );
  return rows.map(({ schema, name, type }) => ({ schema, name, isView: type === 'view' }));
}

/** Those from and to the table. A definition may spell names in another case, or leave out the target's columns. */
async function foreignKeysOf(db: Database, { schema, name }: TableName): Promise<ForeignKey[]> {
  const master = sql.id(schema, 'sqlite_master');
  // Only a definition with the name in it is worth asking. It doubles a quote.
  const [spelling] = name.split(/['"`]/);
  const rows = await rowsOf<Record<'child' | 'id' | 'column' | 'target' | 'targetColumn' | 'rule', string>>(
    db,
    sql`select m.name as child, f.id, f."from" as "column", f.on_delete as rule,
        (select name from ${master} where type = 'table' and name = f."table" collate nocase) as target,
        (select name from pragma_table_xinfo(f."table", ${schema})
          where iif(f."to" is null, pk = f.seq + 1, name = f."to" collate nocase)) as "targetColumn"
      from ${master} as m, pragma_foreign_key_list(m.name, ${schema}) as f
      where m.type = 'table' and instr(lower(m.sql), lower(${spelling})) > 0
        and (m.name = ${name} or f."table" = ${name} collate nocase)
      order by m.name, f.id desc, f.seq`,
  );
  return groupsOf(rows, ({ child, id }) => [child, id])
    .filter((parts) => parts.every(({ target, targetColumn }) => target !== null && targetColumn !== null))
    .map((parts) => ({
      name: '',
      table: { schema, name: parts[0].child },
      columns: parts.map(({ column }) => column),
      target: { schema, name: parts[0].target },
      targetColumns: parts.map(({ targetColumn }) => targetColumn),
      onDelete: deleteRule(parts[0].rule),
    }));
}

async function indexesOf(
  db: Database,
  { schema, name }: TableName,
  names: string[],
): Promise<{ uniques: UniqueIndex[]; hasKeyIndex: boolean }> {
  const rows = await rowsOf<Record<'name' | 'origin' | 'partial' | 'column' | 'definition', string>>(
    db,
    sql`select l.name, l.origin, l.partial, i.name as "column", m.sql as definition
      from pragma_index_list(${name}, ${schema}) as l join pragma_index_info(l.name, ${schema}) as i
      left join ${sql.id(schema, 'sqlite_master')} as m on m.type = 'index' and m.name = l.name
      where l."unique" order by l.origin <> 'pk', l.seq desc, i.seqno`,
  );
  const uniques = groupsOf(rows, ({ name }) => [name]).map((parts): UniqueIndex => {
    const [{ name, partial, definition }] = parts;
    const columns = parts.map(({ column }) => column);
    if (columns.every((column) => column !== null)) return { name, columns, isPlain: !Number(partial) };
    return { name, columns: indexedColumns(definition, names), isPlain: false };
  });
  return { uniques, hasKeyIndex: rows[0]?.origin === 'pk' };
}

/** The values in the first rows, by column. One byte stands for any blob, and long text is cut. */
async function samplesOf(db: Database, { schema, name }: TableName, names: string[]): Promise<unknown[][]> {
  const samples = names.map((name, at) => {
    const column = sql.id(name);
    return sql`case typeof(${column}) when 'blob' then x'00' when 'text' then 't' || substr(${column}, 1, 40)
      else ${selectStored(column)} end as ${sql.id(`c${at}`)}`;
  });
  const rows = await run(
    db,
    sql`select ${sql.join(samples)} from ${sql.id(schema, name)} limit ${sql.lit(SAMPLED_ROWS)}`,
  );
  return names.map((_, at) => rows.map((row) => readStored(row[`c${at}`])).filter((value) => value !== null));
}

const describe: Catalog['describe'] = async (db, table) => {
  const { schema, name } = table;
  const declared = await rowsOf<
    Record<'name' | 'type', string> &
      Record<'notnull' | 'pk' | 'hidden', number> & { dflt_value: string | null }
  >(
    db,
    sql`select * from pragma_table_xinfo(${name}, ${schema}) where hidden <> ${sql.lit(ARGUMENT)} order by cid`,
  );
  const names = declared.map((column) => column.name);
  const key = declared
    .filter(({ pk }) => pk > 0)
    .sort((a, b) => Number(a.pk) - Number(b.pk))
    .map((column) => column.name);
  const [definition] = await rowsOf<{ sql: string }>(
    db,
    sql`select sql from ${sql.id(schema, 'sqlite_master')}
      where type = 'table' and name = ${name} and sql not like 'create virtual%'`,
  );
  const { uniques, hasKeyIndex } = await indexesOf(db, table, names);
  // The only key that needs no index is another name for the row's number.
  const rowid = hasKeyIndex ? undefined : key[0];
  if (rowid !== undefined) uniques.unshift({ name: '', columns: key, isPlain: true });
  const related = await foreignKeysOf(db, table);
  const foreignKeys = related.filter((foreignKey) => foreignKey.table.name === name);
  const samples = table.isView ? [] : await samplesOf(db, table, names);
  const keys = [...uniques.slice(0, 1), ...foreignKeys];

  const columns = declared.map((column, at) => {
    // A number that points to another row must be chosen, not counted up.
    const isSerial = column.name === rowid && !isKeyIn(foreignKeys, rowid);
    const readOnly = column.hidden >= GENERATED;
    return {
      name: column.name,
      sqlType: column.type,
      required: column.notnull > 0 || column.pk > 0,
      hasDefault: isSerial || readOnly || !/^null$/i.test(column.dflt_value ?? 'null'),
      readOnly,
      isSerial,
      ...typeOf({ sqlType: column.type, isKey: isKeyIn(keys, column.name), samples: samples[at] }),
    };
  });
  return {
    ...table,
    columns,
    key,
    uniques,
    checks: checksOf(definition?.sql ?? '', names),
    foreignKeys,
    referencedBy: related.filter(({ target }) => target.name === name),
  };
};

export const catalog: Catalog = { list, describe };
