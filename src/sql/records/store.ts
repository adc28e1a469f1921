// What all records on one Kysely instance share: its dialect, and the tables that were read.
import { createQueryId, SelectQueryNode, TableNode } from 'kysely';
import { WcfError } from '../../errors.js';
import type { Database, SqlRow } from '../database.js';
import { dialectOf } from '../dialects/index.js';
import type { Writes } from '../dialects/writes.js';
import { openTransaction, type OpenTransaction } from '../open-transaction.js';
import { describeTable, type TableName, type TableSchema } from '../schema.js';
import { idOf, namesIn, Table } from './table.js';

const stores = new WeakMap<Database, Store>();

export class Store {
  readonly writes: Writes;
  /** Without plugins. */
  readonly bare: Database;
  /** Kysely's adapter, which all instances that share connections have in common. */
  readonly adapter: object;
  readonly #tables = new Map<string, () => Promise<Table>>();

  static of(db: Database): Store {
    if (!stores.has(db)) stores.set(db, new Store(db));
    return stores.get(db)!;
  }

  private constructor(readonly db: Database) {
    this.writes = dialectOf(db).writes;
    this.bare = db.withoutPlugins();
    this.adapter = db.getExecutor().adapter;
  }

  /** The transaction in whose work the caller runs. */
  get open(): OpenTransaction | undefined {
    return openTransaction(this.adapter);
  }

  /** Where to read. The work of a transaction must not wait for a second connection: all may be taken. */
  get reader(): Database {
    return this.open?.bare ?? this.bare;
  }

  /** Loads at the first call, and again after a failure. */
  once<Value>(load: () => Promise<Value>): () => Promise<Value> {
    let loaded: Promise<Value> | undefined;
    let loading: Promise<Value> | undefined;
    const keep = (value: Value): Promise<Value> => (loaded ??= Promise.resolve(value));
    // A load that began outside a transaction may be waiting for the connection which that transaction holds.
    return () =>
      loaded ??
      (this.open
        ? load().then(keep)
        : (loading ??= load()
            .then(keep)
            .finally(() => (loading = undefined))));
  }

  /** Text is a name as the author's queries would write it. */
  table(name: string | TableName): Promise<Table> {
    const id = typeof name === 'string' ? JSON.stringify(name) : idOf(name);
    if (!this.#tables.has(id))
      this.#tables.set(
        id,
        this.once(() => this.#load(name)),
      );
    return this.#tables.get(id)!();
  }

  async #load(name: string | TableName): Promise<Table> {
    const described = await (typeof name === 'string'
      ? this.#describe(name)
      : describeTable(this.reader, name));
    const renamed = await this.#rowNames(namesIn(described));
    return new Table(this.bare, described, (stored) => renamed.get(stored) ?? stored);
  }

  /** Plugins may respell the name, or put a schema before it. */
  async #describe(name: string): Promise<TableSchema> {
    const query = SelectQueryNode.createFrom([TableNode.create(name)]);
    const [from] = this.db.getExecutor().transformQuery(query, createQueryId()).from!.froms;
    const { schema, identifier } = (from as TableNode).table;
    const describe = (table: string): Promise<TableSchema> =>
      describeTable(this.reader, schema ? { schema: schema.name, name: table } : table);
    try {
      return await describe(identifier.name);
    } catch (error) {
      if (identifier.name === name || !(error instanceof WcfError) || error.statusCode) throw error;
      return describe(name);
    }
  }

  async #rowNames(stored: string[]): Promise<Map<string, string>> {
    let result = { rows: stored.map((name): SqlRow => ({ [name]: null })) };
    for (const plugin of this.db.getExecutor().plugins)
      result = await plugin.transformResult({ result, queryId: createQueryId() });
    return new Map(stored.map((name, at) => [name, Object.keys(result.rows[at] ?? {})[0] ?? name]));
  }
}
