import type { Context } from '../../core/context.js';
import { matchingIndexes } from '../../data/array.js';
import type { Reader } from '../../data/field.js';
import type { Column } from './columns.js';
import { contentIdentifier, isContentId, rowIdOfKey } from './row-id.js';
import { whereTest, type Query, type RowPage, type Rows } from './rows.js';

const range = (from: number, to: number): number[] => {
  const indexes = [];
  for (let index = from; index < to; index++) indexes.push(index);
  return indexes;
};

/** An array, which is never changed. A key that several rows share counts as none. */
export class ArrayRows implements Rows {
  readonly #rows: readonly unknown[];
  readonly #columns: Column[];
  readonly #keyOf: Reader;
  /** Tells this table, locale and time zone from others in the caches. */
  readonly #name: string;
  readonly #context: Context;

  constructor(rows: readonly unknown[], columns: Column[], keyOf: Reader, name: string, context: Context) {
    this.#rows = rows;
    this.#columns = columns;
    this.#keyOf = keyOf;
    this.#name = name;
    this.#context = context;
  }

  page(query: Query, offset: number, limit: number): RowPage {
    const { sort, filter, columns } = query;
    const test = whereTest(query, this.#columns, this.#context);
    const order = matchingIndexes(this.#name, this.#rows, { sort, filter, columns, test });
    const total = (order ?? this.#rows).length;
    const places = range(offset, Math.min(offset + limit, total));
    const indexes = order ? places.map((place) => order[place]!) : places;
    return { rows: indexes.map((index) => this.#rows[index]), total, rowIds: () => this.#rowIds(indexes) };
  }

  all(query: Query): readonly unknown[] {
    return this.page(query, 0, Infinity).rows;
  }

  rowIds(query: Query): string[] {
    return this.page(query, 0, Infinity).rowIds();
  }

  find(rowIds: readonly string[]): Map<string, unknown> {
    const rows = this.#rows;
    const wanted = new Set(rowIds);
    let indexes = range(0, rows.length);
    if (!rowIds.some(isContentId)) {
      indexes = indexes.filter((index) => wanted.has(rowIdOfKey(this.#keyOf(rows[index])) ?? ''));
    }
    const found = new Map<string, unknown>();
    this.#rowIds(indexes).forEach(
      (rowId, place) => wanted.has(rowId) && found.set(rowId, rows[indexes[place]!]),
    );
    return found;
  }

  #rowIds(indexes: number[]): string[] {
    const rows = this.#rows;
    const keyOf = (row: unknown): unknown => {
      const key = this.#keyOf(row);
      return typeof key === 'object' ? rowIdOfKey(key) : key;
    };
    const counts = new Map(indexes.map((index) => [keyOf(rows[index]), 0]));
    if (counts.size > 1 || !counts.has(undefined)) {
      for (const row of rows) {
        const key = keyOf(row);
        const count = counts.get(key);
        if (count !== undefined) counts.set(key, count + 1);
      }
    }
    const rowIds = indexes.map((index) =>
      counts.get(keyOf(rows[index])) === 1 ? rowIdOfKey(this.#keyOf(rows[index])) : undefined,
    );
    const byContent = this.#contentIds(indexes.filter((_, place) => rowIds[place] === undefined));
    return rowIds.map((rowId, place) => rowId ?? byContent.get(indexes[place]!)!);
  }

  /** Equal rows agree in their first column, so no others need a fingerprint. */
  #contentIds(indexes: number[]): Map<number, string> {
    const rowIds = new Map<number, string>();
    if (indexes.length === 0) return rowIds;
    const probe = (row: unknown): unknown => {
      const value = this.#columns[0]?.read(row);
      return typeof value === 'object' ? null : value;
    };
    const probes = new Set(indexes.map((index) => probe(this.#rows[index])));
    const idOf = contentIdentifier(this.#columns);
    for (let index = 0; index < this.#rows.length; index++) {
      if (probes.has(probe(this.#rows[index]))) rowIds.set(index, idOf(this.#rows[index]));
    }
    return rowIds;
  }
}
