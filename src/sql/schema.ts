// Tables as their database describes them. Names are the database's own, whatever plugins Kysely has.
import { WcfError } from '../errors.js';
import type { Database } from './database.js';
import type { Catalog, ListedTable, TableName, TableSchema } from './dialects/catalog.js';
import { dialectOf } from './dialects/index.js';

export type * from './dialects/catalog.js';

function catalogOf(db: Database): Catalog {
  const { catalog } = dialectOf(db);
  if (!catalog) throw new WcfError('WCF_OPTION_INVALID', 'This database does not describe its tables');
  return catalog;
}

/** By name, in one query. */
export async function listTables(db: Database, schema?: string): Promise<ListedTable[]> {
  const tables = await catalogOf(db).list(db.withoutPlugins(), schema);
  return tables.sort((a, b) => (a.name < b.name ? -1 : 1));
}

/** Takes `table`, `schema.table` or both parts. It asks the database each time, so keep the answer. */
export async function describeTable(db: Database, table: string | TableName): Promise<TableSchema> {
  const { schema, name } = typeof table === 'string' ? { schema: undefined, name: table } : table;
  const found = (await listTables(db, schema)).find((listed) => listed.name === name);
  if (!found) throw new WcfError('WCF_OPTION_INVALID', `The database has no table "${name}"`);
  return catalogOf(db).describe(db.withoutPlugins(), found);
}
