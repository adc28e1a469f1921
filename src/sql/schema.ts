// Tables as their database describes them. Names are the database's own, whatever plugins Kysely has.
import type { TableNode } from 'kysely';
import { didYouMean } from '../el/nearest.js';
import { WcfError } from '../errors.js';
import type { Database } from './database.js';
import type { ListedTable, TableName, TableSchema } from './dialects/catalog.js';
import { sameName } from './dialects/column-type.js';
import { dialectOf } from './dialects/index.js';

export type * from './dialects/catalog.js';

type Reading = { schema?: string; name: string };

/** A plain name as Kysely's plugins write it: in the schema of `withSchema`, and perhaps in another case. */
function throughPlugins(db: Database, name: string): Reading {
  const { table } = db.selectFrom(name).toOperationNode().from!.froms[0] as TableNode;
  return { schema: table.schema?.name, name: table.identifier.name };
}

const defaultSchema = (db: Database): string | undefined => throughPlugins(db, 'a').schema;

/** What the text may name, the likeliest first. */
function readingsOf(db: Database, text: string): Reading[] {
  const atDots = Array.from(text.matchAll(/(?<=.)\.(?=.)/gs), ({ index }) => ({
    schema: text.slice(0, index),
    name: text.slice(index + 1),
  }));
  const rewritten = /^\w+$/.test(text) ? [throughPlugins(db, text)] : [];
  return [{ schema: defaultSchema(db), name: text }, ...atDots, ...rewritten];
}

async function findTable(db: Database, table: string | TableName): Promise<ListedTable> {
  const { catalog } = dialectOf(db);
  const bare = db.withoutPlugins();
  const readings = typeof table === 'string' ? readingsOf(db, table) : [table];
  for (const { schema, name } of readings) {
    const exact = (await catalog.list(bare, schema, name)).find((listed) => listed.name === name);
    if (exact) return exact;
  }
  const known: string[] = [];
  for (const reading of readings) {
    const tables = await catalog.list(bare, reading.schema);
    const alike = tables.filter(({ name }) => sameName(name, reading.name));
    if (alike.length === 1) return alike[0]!;
    const prefix = reading.name === table || reading.schema === undefined ? '' : `${reading.schema}.`;
    known.push(...tables.map(({ name }) => prefix + name));
  }
  const wanted = typeof table === 'string' ? table : `${table.schema}.${table.name}`;
  throw new WcfError(
    'WCF_SQL_TABLE',
    `The database has no table or view "${wanted}"${didYouMean(wanted, known)}`,
  );
}

/** In the order of their names, by one query. */
export async function listTables(db: Database, schema = defaultSchema(db)): Promise<ListedTable[]> {
  const tables = await dialectOf(db).catalog.list(db.withoutPlugins(), schema);
  return tables.sort((a, b) => (a.name < b.name ? -1 : 1));
}

/** Takes `table`, `schema.table` or both parts. It asks the database each time, so keep the answer. */
export async function describeTable(db: Database, table: string | TableName): Promise<TableSchema> {
  const described = await dialectOf(db).catalog.describe(db.withoutPlugins(), await findTable(db, table));
  if (described.key.length > 0 || described.isView) return described;
  const required = described.columns.filter((column) => column.required).map(({ name }) => name);
  const unique = described.uniques.find(
    ({ isPlain, columns }) => isPlain && columns.every((column) => required.includes(column)),
  );
  return { ...described, key: unique?.columns ?? [] };
}
