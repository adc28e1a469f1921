// What the aggregate functions and the totals of a table have in common.
import { types } from 'node:util';
import { memoize } from '../../i18n/memoize.js';
import { add, compareNumerics, divide, isNumeric, type Numeric } from '../numeric.js';
import { isTuple, Level, toText } from '../values.js';

/** Numbers with up to six decimal places are added as whole millionths, which needs no BigInt. */
const UNIT = 1e6;

/** The total order. Texts come after all numbers. */
const RANK = { lowest: 0, null: 1, number: 2, notANumber: 3, highest: 4, text: 5 };

const collatorOf = memoize((locale) => new Intl.Collator(locale));

/** Empty text is how XML and forms say null. */
export const isBlank = (value: unknown): boolean => value === null || value === undefined || value === '';

interface SortKey {
  rank: number;
  number: number;
  /** The text, or all digits of a number that may have more than a double holds. */
  text?: string;
}

function sortKeyOf(value: unknown): SortKey {
  if (isBlank(value)) return { rank: RANK.null, number: 0 };
  if (isTuple(value)) return sortKeyOf(value[0]);
  if (value instanceof Level) return sortKeyOf(value.depth);
  if (typeof value === 'boolean' || types.isDate(value)) return sortKeyOf(Number(value));
  if (!isNumeric(value)) return { rank: RANK.text, number: 0, text: toText(value) };
  if (typeof value !== 'number') return { rank: RANK.number, number: Number(value), text: String(value) };
  if (Number.isFinite(value)) return { rank: RANK.number, number: value };
  return { rank: value < 0 ? RANK.lowest : value > 0 ? RANK.highest : RANK.notANumber, number: 0 };
}

function compareKeys(a: SortKey, b: SortKey, locale: string): number {
  if (a.rank !== b.rank) return a.rank - b.rank;
  if (a.number !== b.number) return a.number - b.number;
  if (a.text === b.text) return 0;
  if (a.rank === RANK.text) return collatorOf(locale).compare(a.text!, b.text!);
  return compareNumerics(a.text ?? a.number, b.text ?? b.number);
}

/** Stable in both directions. */
export function sortedBy<T>(
  items: readonly T[],
  keyOf: (item: T) => unknown,
  sign: number,
  locale: string,
): T[] {
  if (items.length < 2) return [...items];
  return items
    .map((item) => ({ item, key: sortKeyOf(keyOf(item)) }))
    .sort((a, b) => sign * compareKeys(a.key, b.key, locale))
    .map(({ item }) => item);
}

/** The least (-1) or the greatest (1) of some values. */
export function extreme(values: readonly unknown[], sign: -1 | 1, locale: string): unknown {
  let best: unknown = values[0] ?? null;
  let bestKey = sortKeyOf(best);
  for (const value of values) {
    const key = sortKeyOf(value);
    if (compareKeys(key, bestKey, locale) * sign > 0) [best, bestKey] = [value, key];
  }
  return best;
}

function sumOfMillionths(amounts: readonly Numeric[]): number | undefined {
  let total = 0;
  for (const amount of amounts) {
    if (typeof amount !== 'number') return undefined;
    const units = Math.round(amount * UNIT);
    total += units;
    if (units / UNIT !== amount || Math.abs(total) + Math.abs(units) > 1e15) return undefined;
  }
  return total / UNIT;
}

export const sum = (amounts: readonly Numeric[]): Numeric | null =>
  amounts.length === 0 ? null : (sumOfMillionths(amounts) ?? amounts.reduce<Numeric>((a, b) => add(a, b), 0));

export const average = (amounts: readonly Numeric[]): Numeric | null =>
  amounts.length === 0 ? null : divide(sum(amounts)!, amounts.length);

const sorted = (amounts: readonly Numeric[]): Numeric[] => sortedBy(amounts, (amount) => amount, 1, 'en');

export function median(amounts: readonly Numeric[]): Numeric | null {
  const { length } = amounts;
  return average(sorted(amounts).slice((length - 1) >> 1, (length >> 1) + 1));
}

/** Always one of the amounts, never a point between two. */
export function quartile(amounts: readonly Numeric[], quarter: 1 | 3): Numeric | null {
  return sorted(amounts)[Math.floor((amounts.length * quarter) / 4)] ?? null;
}
