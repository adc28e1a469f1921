import type { Column, Reader } from './columns.js';
import { matcher } from './filter.js';
import { contentMarker, isContentMark, markOfKey } from './marks.js';
import type { Query, RowPage, Rows } from './rows.js';
import { sortedOrder } from './sort.js';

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

  constructor(rows: readonly unknown[], columns: Column[], keyOf: Reader, name: string) {
    this.#rows = rows;
    this.#columns = columns;
    this.#keyOf = keyOf;
    this.#name = name;
  }

  page(query: Query, offset: number, limit: number): RowPage {
    const order = this.#order(query);
    const total = (order ?? this.#rows).length;
    const places = range(offset, Math.min(offset + limit, total));
    const indexes = order ? places.map((place) => order[place]!) : places;
    return { rows: indexes.map((index) => this.#rows[index]), total, marks: () => this.#marks(indexes) };
  }

  all(query: Query): readonly unknown[] {
    return this.page(query, 0, Infinity).rows;
  }

  marks(query: Query): string[] {
    return this.page(query, 0, Infinity).marks();
  }

  find(marks: readonly string[]): Map<string, unknown> {
    const rows = this.#rows;
    const wanted = new Set(marks);
    let indexes = range(0, rows.length);
    if (!marks.some(isContentMark)) {
      indexes = indexes.filter((index) => wanted.has(markOfKey(this.#keyOf(rows[index])) ?? ''));
    }
    const found = new Map<string, unknown>();
    this.#marks(indexes).forEach((mark, place) => wanted.has(mark) && found.set(mark, rows[indexes[place]!]));
    return found;
  }

  /** Nothing stands for all rows in the model's order. */
  #order({ sort, filter, columns }: Query): Uint32Array | number[] | undefined {
    const order = sort.length > 0 ? sortedOrder(this.#name, this.#rows, sort) : undefined;
    if (!filter) return order;
    return (order ?? range(0, this.#rows.length)).filter(matcher(this.#name, this.#rows, columns, filter));
  }

  #marks(indexes: number[]): string[] {
    const rows = this.#rows;
    const keyOf = (row: unknown): unknown => {
      const key = this.#keyOf(row);
      return typeof key === 'object' ? markOfKey(key) : key;
    };
    const counts = new Map(indexes.map((index) => [keyOf(rows[index]), 0]));
    if (counts.size > 1 || !counts.has(undefined)) {
      for (const row of rows) {
        const key = keyOf(row);
        const count = counts.get(key);
        if (count !== undefined) counts.set(key, count + 1);
      }
    }
    const marks = indexes.map((index) =>
      counts.get(keyOf(rows[index])) === 1 ? markOfKey(this.#keyOf(rows[index])) : undefined,
    );
    const byContent = this.#contentMarks(indexes.filter((_, place) => marks[place] === undefined));
    return marks.map((mark, place) => mark ?? byContent.get(indexes[place]!)!);
  }

  /** Equal rows agree in their first column, so no others need a fingerprint. */
  #contentMarks(indexes: number[]): Map<number, string> {
    const marks = new Map<number, string>();
    if (indexes.length === 0) return marks;
    const probe = (row: unknown): unknown => {
      const value = this.#columns[0]?.read(row);
      return typeof value === 'object' ? null : value;
    };
    const probes = new Set(indexes.map((index) => probe(this.#rows[index])));
    const mark = contentMarker(this.#columns);
    for (let index = 0; index < this.#rows.length; index++) {
      if (probes.has(probe(this.#rows[index]))) marks.set(index, mark(this.#rows[index]));
    }
    return marks;
  }
}
