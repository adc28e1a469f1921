import { testOf, type RowTest } from './conditions.js';
import { fieldOf, pathReader, type Field } from './field.js';
import { idOfKey, keyReaderOf } from './key.js';
import { matcher } from './search.js';
import { sortedOrder, type Sorting } from './sort.js';
import type { DescribedSource, RecordKey, TableQuery, WhereSource } from './source.js';

/** A query whose paths have been resolved to fields. */
export interface FieldQuery {
  sort: readonly Sorting[];
  filter: string;
  columns: readonly Field[];
  test?: RowTest | undefined;
}

/**
 * The indexes of the matching rows, in order, or undefined for all rows as they stand.
 * `name` tells this table, locale and time zone from others in the caches.
 */
export function matchingIndexes(
  name: string,
  rows: readonly unknown[],
  { sort, filter, columns, test }: FieldQuery,
): Uint32Array | number[] | undefined {
  const order = sort.length > 0 ? sortedOrder(name, rows, sort) : undefined;
  if (!filter && !test) return order;
  const matches = filter ? matcher(name, rows, columns, filter) : undefined;
  const all = order ?? new Uint32Array(rows.length).map((_, index) => index);
  return all.filter((index) => (!matches || matches(index)) && (!test || test(rows[index])));
}

/** An array as a source. It gives a query the meaning that other sources follow. */
export function arraySource<Row>(
  rows: readonly Row[],
  { key = 'id' }: { key?: string | readonly string[] } = {},
): Required<WhereSource<Row> & DescribedSource<Row>> {
  function findAll(keys: readonly RecordKey[], paths: readonly string[]): Row[] {
    const wanted = new Set(keys.flatMap((value) => idOfKey(value) ?? []));
    const keyOf = keyReaderOf(paths.map(pathReader));
    return rows.filter((row) => wanted.has(idOfKey(keyOf(row)) ?? ''));
  }
  function matching(query: TableQuery): readonly Row[] {
    const fieldAt = (path: string): Field => fieldOf(path, query);
    const indexes = matchingIndexes(`${query.locale} ${query.timeZone}`, rows, {
      sort: query.sort.map(({ path, descending }) => ({ column: fieldAt(path), descending })),
      filter: query.filter,
      columns: query.columns.map(fieldAt),
      test: query.where && testOf({ kind: 'and', conditions: query.where }, fieldAt),
    });
    return indexes ? Array.from(indexes, (index) => rows[index]!) : rows;
  }
  return {
    appliesWhere: true,
    page(query) {
      const found = matching(query);
      return { rows: found.slice(query.offset, query.offset + query.limit), total: found.length };
    },
    rows: matching,
    layout: () => ({ key: [key].flat() }),
    find(value) {
      const found = findAll([value], [key].flat());
      return found.length === 1 ? found[0] : undefined;
    },
    findAll,
  };
}
