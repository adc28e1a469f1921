import { intlLocale } from '../../i18n/locale.js';
import { memoize } from '../../i18n/memoize.js';
import { numeralsOf, type Numerals } from '../numerals.js';

/** The number of digits in the last group, and in each one before it: 3 and 2 in India. */
export interface Grouping {
  last: number;
  others: number;
}

export interface Separators {
  decimal: string;
  group: string;
}

export interface NumberSymbols extends Separators {
  /** With the marks that keep it in place in right-to-left text. */
  minus: string;
  numerals: Numerals;
  grouping: Grouping;
  /** Shorter numbers are shown ungrouped: Spanish writes 1234 but 12.345. */
  groupsFrom: number;
  /** What goes with ASCII digits, which people also type where the locale has its own. */
  latin: Separators;
}

const SAMPLE = -1234567890.5;

function separatorsOf(format: Intl.NumberFormat): Separators {
  const parts = format.formatToParts(SAMPLE);
  const find = (type: string): string => parts.find((part) => part.type === type)?.value ?? '';
  return { decimal: find('decimal'), group: find('group') };
}

export const symbolsOf = memoize((locale): NumberSymbols => {
  const tag = intlLocale(locale);
  const format = new Intl.NumberFormat(tag);
  const parts = format.formatToParts(SAMPLE);
  const firstDigit = parts.findIndex(({ type }) => type === 'integer');
  const sizes = parts.filter(({ type }) => type === 'integer').map(({ value }) => [...value].length);
  const isGrouped = (digits: number): boolean => format.formatToParts(10 ** (digits - 1)).length > 1;
  return {
    ...separatorsOf(format),
    minus: parts
      .slice(0, firstDigit)
      .map(({ value }) => value)
      .join(''),
    numerals: numeralsOf(locale),
    grouping: { last: sizes.at(-1) ?? 3, others: sizes.at(-2) ?? 3 },
    groupsFrom: [3, 4, 5, 6, 7].find(isGrouped) ?? Infinity,
    latin: separatorsOf(new Intl.NumberFormat(tag, { numberingSystem: 'latn' })),
  };
});
