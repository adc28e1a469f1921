import type { Context } from '../../core/context.js';
import { matchingIndexes } from '../../data/array.js';
import { idOfKey, keyOfId } from '../../data/key.js';
import type { Column } from './columns.js';
import { cellPrinter, contentIdentifier, isContentId, textIdOf } from './row-id.js';
import { whereTest, type Query, type RowKeys, type RowPage, type Rows } from './rows.js';

const range = (from: number, to: number): number[] => {
  const indexes = [];
  for (let index = from; index < to; index++) indexes.push(index);
  return indexes;
};

/** An array, which is never changed. A key that several rows share counts as none. */
export class ArrayRows implements Rows {
  readonly #rows: readonly unknown[];
  readonly #columns: Column[];
  readonly #keys: RowKeys;
  /** Tells this table, locale and time zone from others in the caches. */
  readonly #name: string;
  readonly #context: Context;

  constructor(rows: readonly unknown[], columns: Column[], keys: RowKeys, name: string, context: Context) {
    this.#rows = rows;
    this.#columns = columns;
    this.#keys = keys;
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
      indexes = indexes.filter((index) => {
        const id = idOfKey(this.#keys.read(rows[index]));
        return wanted.has(id ?? '') || wanted.has(textIdOf(id) ?? '');
      });
    }
    const matches = new Map<string, unknown[]>();
    this.#rowIds(indexes).forEach((rowId, place) => {
      for (const id of [rowId, textIdOf(rowId) ?? ''])
        if (wanted.has(id)) matches.set(id, [...(matches.get(id) ?? []), rows[indexes[place]!]]);
    });
    return new Map([...matches].flatMap(([id, found]) => (found.length === 1 ? [[id, found[0]]] : [])));
  }

  #rowIds(indexes: number[]): string[] {
    const rows = this.#rows;
    const keyOf = (row: unknown): unknown => {
      const key = this.#keys.read(row);
      return typeof key === 'object' ? idOfKey(key) : key;
    };
    const counts = new Map(indexes.map((index) => [keyOf(rows[index]), 0]));
    if (counts.size > 1 || !counts.has(undefined)) {
      for (const row of rows) {
        const key = keyOf(row);
        const count = counts.get(key);
        if (count !== undefined) counts.set(key, count + 1);
      }
    }
    const rowIds = indexes.map((index) => {
      const id = idOfKey(this.#keys.read(rows[index]));
      if (id === undefined || counts.get(keyOf(rows[index])) === 1) return id;
      this.#keys.onRepeat(keyOfId(id));
      return undefined;
    });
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
    const idOf = contentIdentifier();
    const print = cellPrinter(this.#columns);
    for (let index = 0; index < this.#rows.length; index++) {
      if (probes.has(probe(this.#rows[index]))) rowIds.set(index, idOf(print(this.#rows[index])));
    }
    return rowIds;
  }
}
