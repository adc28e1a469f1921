import { isDecimalText } from '../el/numeric.js';
import { instantOf, momentOf } from '../format/date/moment.js';
import { zoneOf } from '../format/date/time-zone.js';
import { compareTyped } from '../format/index.js';
import { numberTypes } from '../format/number/types.js';
import { memoize } from '../i18n/memoize.js';
import type { Field } from './field.js';
import { frozen, SnapshotCache } from './snapshot.js';

export interface Sorting<Column extends Field = Field> {
  column: Column;
  descending: boolean;
}

type SortKey = number | bigint | string | undefined;
type Comparison = (a: number, b: number) => number;

const collatorOf = memoize((locale) => new Intl.Collator(locale));
const orders = new SnapshotCache<Uint32Array>();

function sortKey(value: unknown, { kind, setting, isComputed }: Field): SortKey {
  if (typeof value === 'number') return Number.isNaN(value) ? undefined : value;
  if (typeof value === 'bigint') return value;
  if (typeof value === 'boolean') return Number(value);
  const text = String(value ?? '');
  if (text.trim() === '') return undefined;
  // Bytes are shown as `0x01`, which is no amount.
  if (kind === 'number' && !Number.isNaN(Number(text)) && !text.startsWith('0x')) return Number(text);
  // Arithmetic on decimal text gives decimal text.
  if (isComputed && isDecimalText(text)) return Number(text);
  if (kind !== 'date') return text;
  const zone = zoneOf(setting.timeZone);
  const moment = momentOf(text, zone);
  return moment ? instantOf(moment, zone) : text;
}

/** Numbers come before texts, and empty cells last in both directions. */
function comparison(values: unknown[], { column, descending }: Sorting): Comparison {
  const keys = values.map((value) => sortKey(value, column));
  const collate = collatorOf(column.setting.locale).compare;
  const sign = descending ? -1 : 1;
  return (first, second) => {
    const a = keys[first];
    const b = keys[second];
    if (a === b) {
      // Decimals in text may differ past the digits that a number holds.
      const isClose = column.kind === 'number' && typeof a === 'number' && values[first] !== values[second];
      return isClose
        ? sign *
            compareTyped(column.type ?? numberTypes.decimal, values[first], values[second], column.setting)
        : 0;
    }
    if (a === undefined) return 1;
    if (b === undefined) return -1;
    if (typeof a === 'string') return typeof b === 'string' ? sign * collate(a, b) : sign;
    if (typeof b === 'string') return -sign;
    return a < b ? -sign : a > b ? sign : 0;
  };
}

function sortIndexes(indexes: number[], values: unknown[][], sort: readonly Sorting[]): number[] {
  const comparisons = sort.map((sorting, place) => comparison(values[place]!, sorting));
  return indexes.sort((a, b) => {
    for (const compare of comparisons) {
      const result = compare(a, b);
      if (result) return result;
    }
    return a - b;
  });
}

/** The indexes of the rows in sorted order. Equal rows keep the model's order. */
export function sortedOrder(name: string, rows: readonly unknown[], sort: readonly Sorting[]): Uint32Array {
  const key = JSON.stringify([name, sort.map(({ column, descending }) => [column.signature, descending])]);
  const readers = sort.map(({ column }) => column.read);
  return orders.get(key, rows, readers, (snapshot, last) => {
    // After an edit the last order is nearly right, and sorting from there takes about one pass.
    const indexes: number[] = [];
    for (const index of last ?? []) if (index < rows.length) indexes.push(index);
    while (indexes.length < rows.length) indexes.push(indexes.length);
    return Uint32Array.from(sortIndexes(indexes, snapshot, sort));
  });
}

/** The same order, for rows that are sorted only once. */
export function sorted<Row>(rows: readonly Row[], sort: readonly Sorting[]): Row[] {
  const values = sort.map(({ column }) =>
    rows
      .map((row) => column.read(row))
      .map((value) => (value && typeof value === 'object' ? frozen(value) : value)),
  );
  return sortIndexes([...rows.keys()], values, sort).map((index) => rows[index]!);
}
