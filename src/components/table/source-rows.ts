import type { Context } from '../../core/context.js';
import { WcfError } from '../../errors.js';
import type { Reader } from '../../data/field.js';
import type { TableQuery, TableSource, WhereSource } from '../../data/source.js';
import type { Column } from './columns.js';
import { contentIdentifier, isContentId, keyOfRowId, rowIdOfKey } from './row-id.js';
import { whereTest, type Query, type RowPage, type Rows } from './rows.js';

/** The rows in each page that is asked for when all are needed. */
const BATCH_SIZE = 1000;

/** The most rows that are read from a source that does not apply conditions itself. */
const MAX_TESTED_ROWS = 100_000;

export class SourceRows implements Rows {
  readonly #source: TableSource<unknown> & Partial<WhereSource<unknown>>;
  readonly #columns: Column[];
  readonly #keyOf: Reader;
  readonly #context: Context;

  constructor(source: TableSource<unknown>, columns: Column[], keyOf: Reader, context: Context) {
    this.#source = source;
    this.#columns = columns;
    this.#keyOf = keyOf;
    this.#context = context;
  }

  async page(query: Query, offset: number, limit: number): Promise<RowPage> {
    if (query.where?.length && !this.#source.appliesWhere) {
      const rows: unknown[] = [];
      let total = 0;
      for await (const row of this.all(query)) if (total++ >= offset && rows.length < limit) rows.push(row);
      return { rows, total, rowIds: () => rows.map(this.#identifier()) };
    }
    const given = await this.#source.page({ ...this.#publicQuery(query), offset, limit }, this.#context);
    // Database drivers give a count as text or as a bigint.
    const total = Number(given?.total ?? NaN);
    if (!Array.isArray(given?.rows) || !Number.isSafeInteger(total) || total < 0) {
      throw new WcfError(
        'WCF_MODEL_INVALID',
        "A table source's page() must give { rows, total }: an array, and the number of all matching rows",
      );
    }
    const rows = given.rows.slice(0, limit);
    return { rows, total, totals: given.totals, rowIds: () => rows.map(this.#identifier()) };
  }

  async *all(query: Query): AsyncIterable<unknown> {
    if (query.where?.length && !this.#source.appliesWhere) return yield* this.#tested(query);
    if (this.#source.rows) return yield* this.#source.rows(this.#publicQuery(query), this.#context);
    for (let offset = 0; ;) {
      const { rows, total } = await this.page(query, offset, BATCH_SIZE);
      yield* rows;
      offset += rows.length;
      if (rows.length === 0 || offset >= total) return;
    }
  }

  async *rowIds(query: Query): AsyncIterable<string> {
    const idOf = this.#identifier();
    for await (const row of this.all(query)) yield idOf(row);
  }

  async find(rowIds: readonly string[], query: Query): Promise<Map<string, unknown>> {
    const found = new Map<string, unknown>();
    const wanted = new Set<string>();
    for (const rowId of rowIds) {
      if (!this.#source.find || isContentId(rowId)) wanted.add(rowId);
      else {
        const row = await this.#source.find(keyOfRowId(rowId), this.#context);
        if (row !== null && row !== undefined) found.set(rowId, row);
      }
    }
    // A row that was just clicked is soonest found among those that match the query.
    const isNarrowed = query.filter || query.where?.length;
    for (const tried of isNarrowed ? [query, { ...query, filter: '', where: [] }] : [query]) {
      if (wanted.size === 0) break;
      const idOf = this.#identifier();
      for await (const row of this.all(tried)) {
        const rowId = idOf(row);
        if (wanted.delete(rowId)) found.set(rowId, row);
        if (wanted.size === 0) break;
      }
    }
    return found;
  }

  #identifier(): (row: unknown) => string {
    const byContent = contentIdentifier(this.#columns);
    return (row) => rowIdOfKey(this.#keyOf(row)) ?? byContent(row);
  }

  async *#tested(query: Query): AsyncIterable<unknown> {
    const test = whereTest(query, this.#columns, this.#context)!;
    let count = 0;
    for await (const row of this.all({ ...query, where: [] })) {
      if (++count > MAX_TESTED_ROWS) {
        const reason = `A table tests at most ${MAX_TESTED_ROWS} rows of a source. Let it apply "where", and set "appliesWhere"`;
        throw new WcfError('WCF_LIMIT_ROWS', reason);
      }
      if (test(row)) yield row;
    }
  }

  #publicQuery({ sort, filter, columns, where = [] }: Query): TableQuery {
    const { locale, timeZone } = this.#context;
    const query = {
      sort: sort.map(({ column, descending }) => ({ path: column.path!, descending })),
      filter,
      columns: columns.flatMap(({ path }) => path ?? []),
      locale,
    };
    if (!this.#source.appliesWhere) return query;
    const formats = this.#columns.flatMap(({ path, declared: { type, format } }) =>
      path && (type ?? format) ? [[path, { type, format }] as const] : [],
    );
    return { ...query, where, timeZone, formats: Object.fromEntries(formats) };
  }
}
