import type { Context } from '../../core/context.js';
import { WcfError } from '../../errors.js';
import type { TableQuery, TableSource, WhereSource } from '../../data/source.js';
import type { Column } from './columns.js';
import { contentIdentifier } from './row-id.js';
import { whereTest, type Query, type RowPage, type Rows } from './rows.js';
import type { SourceKeys } from './source-keys.js';

/** The rows in each page that is asked for when all are needed. */
const BATCH_SIZE = 1000;

/** The most rows that are read from a source that does not apply conditions itself. */
const MAX_TESTED_ROWS = 100_000;

export class SourceRows implements Rows {
  readonly #source: TableSource<unknown> & Partial<WhereSource<unknown>>;
  readonly #columns: Column[];
  readonly #keys: SourceKeys;
  readonly #hasControls: boolean;
  readonly #context: Context;

  /** With `hasControls`, a page's rows will need ids, so it pays to ask the source whether their keys repeat. */
  constructor(
    source: TableSource<unknown>,
    columns: Column[],
    keys: SourceKeys,
    hasControls: boolean,
    context: Context,
  ) {
    this.#source = source;
    this.#columns = columns;
    this.#keys = keys;
    this.#hasControls = hasControls;
    this.#context = context;
  }

  async page(query: Query, offset: number, limit: number): Promise<RowPage> {
    const page = await this.#read(query, offset, limit);
    const rowIds = await this.#keys.idsOf(page.rows, this.#hasControls);
    return { ...page, rowIds: () => rowIds };
  }

  async #read(query: Query, offset: number, limit: number): Promise<Omit<RowPage, 'rowIds'>> {
    if (query.where?.length && !this.#source.appliesWhere) {
      const rows: unknown[] = [];
      let total = 0;
      for await (const row of this.all(query)) if (total++ >= offset && rows.length < limit) rows.push(row);
      return { rows, total };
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
    return { rows, total, totals: given.totals };
  }

  async *all(query: Query): AsyncIterable<unknown> {
    if (query.where?.length && !this.#source.appliesWhere) return yield* this.#tested(query);
    if (this.#source.rows) return yield* this.#source.rows(this.#publicQuery(query), this.#context);
    for (let offset = 0; ;) {
      const { rows, total } = await this.#read(query, offset, BATCH_SIZE);
      yield* rows;
      offset += rows.length;
      if (rows.length === 0 || offset >= total) return;
    }
  }

  async *rowIds(query: Query): AsyncIterable<string> {
    const byContent = contentIdentifier();
    const batch: unknown[] = [];
    for await (const row of this.all(query))
      if (batch.push(row) === BATCH_SIZE) yield* await this.#keys.idsOf(batch.splice(0), true, byContent);
    yield* await this.#keys.idsOf(batch, true, byContent);
  }

  find(rowIds: readonly string[], query: Query): Promise<Map<string, unknown>> {
    // A row that was just clicked is soonest found among those that match the query.
    const isNarrowed = query.filter || query.where?.length;
    const queries = isNarrowed ? [query, { ...query, filter: '', where: [] }] : [query];
    return this.#keys.find(
      rowIds,
      queries.map((tried) => () => this.all(tried)),
    );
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
    const formats = this.#columns.flatMap(({ path, typeName: type, setting: { format } }) =>
      path && (type ?? format) ? [[path, { type, format }] as const] : [],
    );
    return { ...query, where, timeZone, formats: Object.fromEntries(formats) };
  }
}
