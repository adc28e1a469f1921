import { memoize } from '../../i18n/memoize.js';
import { patternError, unquote, type PatternChar } from '../pattern-text.js';
import type { Grouping } from './symbols.js';

export interface Affixes {
  prefix: string;
  suffix: string;
}

export interface NumberPattern {
  positive: Affixes;
  /** Absent where a minus sign goes before the positive form. */
  negative?: Affixes;
  minWhole: number;
  minFraction: number;
  maxFraction: number;
  alwaysPoint?: boolean;
  /** Shows the fraction as the value has it: 17.60 stays 17.60. */
  keepsZeros?: boolean;
  grouping?: Grouping | 'locale';
  /** The value is shown times this power of ten: 2 for a percentage. */
  scale: number;
  exponent?: { digits: number; maxWhole: number };
}

const DIGITS = /^([#,]*[0,]*)(\.0*#*)?(?:E(0+))?/;
const SCALES: Record<string, number | undefined> = { '%': 2, '‰': 3 };

/** The text with quoted characters masked, so that only the special ones are found in it. */
const specials = (chars: PatternChar[]): string =>
  chars.map(({ char, quoted }) => (quoted ? '_' : char)).join('');
const textOf = (chars: PatternChar[]): string => chars.map(({ char }) => char).join('');

function readSubpattern(pattern: string, chars: PatternChar[]): Affixes & { digits: RegExpExecArray } {
  const masked = specials(chars);
  const start = masked.search(/[#0,.]/);
  const digits = DIGITS.exec(masked.slice(start));
  if (start < 0 || !digits || !/[#0]/.test(digits[0])) {
    throw patternError(
      pattern,
      "is no number pattern; expected one such as #,##0.00, with other text in 'quotes'",
    );
  }
  const end = start + digits[0].length;
  if (/[#0]/.test(masked.slice(end)) || /^[.,]/.test(masked.slice(end))) {
    throw patternError(
      pattern,
      'has its digits out of order; expected # before 0, then the point, then 0 before #',
    );
  }
  const prefix = textOf(chars.slice(0, start));
  const suffix = textOf(chars.slice(end));
  if (/\d\s*$/.test(prefix) || /^\s*\d/.test(suffix)) {
    throw patternError(pattern, 'has a fixed digit beside the number, which would be read as part of it');
  }
  return { prefix, suffix, digits };
}

function readGrouping(pattern: string, whole: string): Grouping | undefined {
  const sizes = whole.split(',').map((group) => group.length);
  if (sizes.length === 1) return undefined;
  if (sizes.includes(0, 1)) throw patternError(pattern, 'has a comma with no digit after it');
  const last = sizes.at(-1) ?? 3;
  return { last, others: sizes.length > 2 ? (sizes.at(-2) ?? last) : last };
}

/** Reads a pattern of Java's `DecimalFormat`. */
export const readNumberPattern = memoize((pattern): NumberPattern => {
  const chars = unquote(pattern);
  const [first = '', second, third] = specials(chars).split(';');
  if (third !== undefined) throw patternError(pattern, 'has more than a positive and a negative part');
  if (`${first}${second}`.includes('¤')) {
    throw patternError(
      pattern,
      "has ¤, but a user's locale does not tell the currency; write its symbol instead",
    );
  }
  const scales = [...first].flatMap((char) => SCALES[char] ?? []);
  if (scales.length > 1) throw patternError(pattern, 'has more than one % or ‰');

  const { digits, ...positive } = readSubpattern(pattern, chars.slice(0, first.length));
  const negative = second ? readSubpattern(pattern, chars.slice(first.length + 1)) : positive;
  const differs =
    negative.prefix.trim() !== positive.prefix.trim() || negative.suffix.trim() !== positive.suffix.trim();
  const [, whole = '', point = '', exponent] = digits;
  const zeros = (text: string): number => text.split('0').length - 1;
  // Java reads #.## as 0.##, and .## as .0#.
  const impliedZero = point !== '' && zeros(whole + point) === 0;
  return {
    positive,
    negative: differs ? negative : undefined,
    minWhole: impliedZero && whole ? 1 : zeros(whole),
    minFraction: impliedZero && !whole ? 1 : zeros(point),
    maxFraction: Math.max(point.length - 1, 0),
    alwaysPoint: point === '.',
    grouping: readGrouping(pattern, whole),
    scale: scales[0] ?? 0,
    exponent: exponent ? { digits: exponent.length, maxWhole: whole.replaceAll(',', '').length } : undefined,
  };
});
