import type { Context } from '../../core/context.js';
import { WcfError } from '../../errors.js';
import type { Column, Reader } from './columns.js';
import { contentMarker, isContentMark, keyOfMark, markOfKey } from './marks.js';
import type { TableQuery, TableSource } from './options.js';
import type { Query, RowPage, Rows } from './rows.js';

/** The rows in each page that is asked for when all are needed. */
const BATCH_SIZE = 1000;

export class SourceRows implements Rows {
  readonly #source: TableSource<unknown>;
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
    return { rows, total, totals: given.totals, marks: () => rows.map(this.#marker()) };
  }

  async *all(query: Query): AsyncIterable<unknown> {
    if (this.#source.rows) return yield* this.#source.rows(this.#publicQuery(query), this.#context);
    for (let offset = 0; ;) {
      const { rows, total } = await this.page(query, offset, BATCH_SIZE);
      yield* rows;
      offset += rows.length;
      if (rows.length === 0 || offset >= total) return;
    }
  }

  async *marks(query: Query): AsyncIterable<string> {
    const mark = this.#marker();
    for await (const row of this.all(query)) yield mark(row);
  }

  async find(marks: readonly string[], query: Query): Promise<Map<string, unknown>> {
    const found = new Map<string, unknown>();
    const wanted = new Set<string>();
    for (const mark of marks) {
      if (!this.#source.find || isContentMark(mark)) wanted.add(mark);
      else {
        const row = await this.#source.find(keyOfMark(mark), this.#context);
        if (row !== null && row !== undefined) found.set(mark, row);
      }
    }
    // A row that was just clicked is soonest found among those that match the filter.
    for (const filter of new Set([query.filter, ''])) {
      if (wanted.size === 0) break;
      const markOf = this.#marker();
      for await (const row of this.all({ ...query, filter })) {
        const mark = markOf(row);
        if (wanted.delete(mark)) found.set(mark, row);
        if (wanted.size === 0) break;
      }
    }
    return found;
  }

  #marker(): (row: unknown) => string {
    const byContent = contentMarker(this.#columns);
    return (row) => markOfKey(this.#keyOf(row)) ?? byContent(row);
  }

  #publicQuery({ sort, filter, columns }: Query): TableQuery {
    return {
      sort: sort.map(({ column, descending }) => ({ path: column.path!, descending })),
      filter,
      columns: columns.flatMap(({ path }) => path ?? []),
      locale: this.#context.locale,
    };
  }
}
