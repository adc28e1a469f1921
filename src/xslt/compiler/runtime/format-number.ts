import { WcfError } from '../../../errors.js';
import { memoize } from '../../../i18n/memoize.js';
import { writeDigits } from './digits.js';

/** The settings of an `xsl:decimal-format`. */
export interface DecimalFormat {
  decimalSeparator: string;
  groupingSeparator: string;
  infinity: string;
  minusSign: string;
  NaN: string;
  percent: string;
  perMille: string;
  zeroDigit: string;
  digit: string;
  patternSeparator: string;
}

export const defaultDecimalFormat: DecimalFormat = {
  decimalSeparator: '.',
  groupingSeparator: ',',
  infinity: 'Infinity',
  minusSign: '-',
  NaN: 'NaN',
  percent: '%',
  perMille: '‰',
  zeroDigit: '0',
  digit: '#',
  patternSeparator: ';',
};

interface Subpattern {
  prefix: string;
  /** In the default symbols: `#`, `0`, `,` and `.`. */
  number: string;
  suffix: string;
  /** The power of ten that a percent or per-mille sign multiplies by. */
  shift: number;
}

interface Pattern {
  positive: Subpattern;
  negative: Subpattern;
  minInteger: number;
  minFraction: number;
  maxFraction: number;
  groupSize: number;
  alwaysPoint: boolean;
}

const parsers = new WeakMap<DecimalFormat, (pattern: string) => Pattern>();

/** XSLT's `format-number()`, whose patterns are those of JDK 1.1's DecimalFormat. */
export function formatNumber(value: number, pattern: string, format: DecimalFormat): string {
  let parse = parsers.get(format);
  if (!parse) parsers.set(format, (parse = memoize((text) => parsePattern(text, format))));
  const parsed = parse(pattern);
  if (Number.isNaN(value)) return format.NaN;
  const { prefix, suffix } = value < 0 || Object.is(value, -0) ? parsed.negative : parsed.positive;
  const number = Number.isFinite(value) ? writeNumber(Math.abs(value), parsed, format) : format.infinity;
  return prefix + number + suffix;
}

function writeNumber(value: number, pattern: Pattern, format: DecimalFormat): string {
  const { minInteger, minFraction, maxFraction } = pattern;
  const scaled = roundHalfEven(value, pattern.positive.shift + maxFraction);
  const digits = scaled.padStart(minInteger + maxFraction, '0');
  const point = digits.length - maxFraction;
  let end = digits.length;
  while (end > point + minFraction && digits[end - 1] === '0') end--;
  const whole = end === 0 ? '0' : digits.slice(0, point);
  const text = writeDigits(whole, format.zeroDigit, format.groupingSeparator, pattern.groupSize);
  if (end === point && !pattern.alwaysPoint) return text;
  return text + format.decimalSeparator + writeDigits(digits.slice(point, end), format.zeroDigit);
}

/** The digits of `value` times 10^`shift`, none for zero. Works on decimal digits, as 1.015 is a tie to its author. */
function roundHalfEven(value: number, shift: number): string {
  if (value === 0) return '';
  const [mantissa, exponent] = value.toExponential().split('e') as [string, string];
  const digits = mantissa.replace('.', '');
  const length = Number(exponent) + 1 + shift;
  if (length >= digits.length) return digits.padEnd(length, '0');
  if (length < 0) return '';
  const kept = digits.slice(0, length);
  const rest = digits.slice(length);
  const up = rest === '5' ? Number(kept.slice(-1)) % 2 === 1 : rest > '5';
  return up ? String(BigInt(kept) + 1n) : kept;
}

function parsePattern(text: string, format: DecimalFormat): Pattern {
  const refuse = (reason: string): never => {
    throw new WcfError('WCF_XSLT_TRANSFORM', `The format-number() pattern "${text}" ${reason}`);
  };
  const [positive, negative, extra] = splitPattern(text, format, refuse);
  if (extra) refuse(`has more than one "${format.patternSeparator}": expected at most two parts`);
  const shape = /^([#,]*(?:0[0,]*)?)(?<!,)(?:\.(0*#*))?$/.exec(positive.number);
  if (!shape) {
    const { digit: d, zeroDigit: z, groupingSeparator, decimalSeparator } = format;
    const example = d + groupingSeparator + d + d + z + decimalSeparator + z + d;
    return refuse(`has a symbol out of place: expected the order of "${example}"`);
  }
  const [, whole = '', fraction] = shape;
  const zerosIn = (part = ''): number => part.split('0').length - 1;
  // With a point and no zero, the JDK makes one digit required: "#.#" is "0.#", and ".#" is ".0".
  const implied = fraction !== undefined && !positive.number.includes('0');
  const ownNegative =
    negative && (negative.prefix !== positive.prefix || negative.suffix !== positive.suffix);
  return {
    positive,
    negative: ownNegative ? negative : { ...positive, prefix: format.minusSign + positive.prefix },
    minInteger: implied && whole ? 1 : zerosIn(whole),
    minFraction: implied && !whole && fraction ? 1 : zerosIn(fraction),
    maxFraction: fraction?.length ?? 0,
    groupSize: whole.includes(',') ? whole.length - 1 - whole.lastIndexOf(',') : 0,
    alwaysPoint: fraction === '',
  };
}

function splitPattern(
  text: string,
  format: DecimalFormat,
  refuse: (reason: string) => never,
): [Subpattern, ...Subpattern[]] {
  const symbols = new Map([
    [format.groupingSeparator, ','],
    [format.decimalSeparator, '.'],
    [format.digit, '#'],
    [format.zeroDigit, '0'],
  ]);
  let part: Subpattern = { prefix: '', number: '', suffix: '', shift: 0 };
  const parts: [Subpattern, ...Subpattern[]] = [part];
  const literal = (char: string): string => (part[part.number ? 'suffix' : 'prefix'] += char);
  const chars = [...text];
  let quoted = false;
  for (let at = 0; at < chars.length; at++) {
    const char = chars[at]!;
    const symbol = symbols.get(char);
    // An apostrophe that the format has as a symbol, as the Swiss do, does not quote.
    if (char === "'" && !symbol) {
      if (chars[at + 1] === "'") literal(chars[++at]!);
      else quoted = !quoted;
    } else if (quoted) literal(char);
    else if (char === format.patternSeparator) {
      parts.push((part = { prefix: '', number: '', suffix: '', shift: 0 }));
    } else if (symbol && !part.suffix) part.number += symbol;
    else if (symbol === '#' || symbol === '0') {
      refuse(`has "${char}" after its suffix began: expected the digits side by side`);
    } else {
      const shift = char === format.percent ? 2 : char === format.perMille ? 3 : 0;
      if (shift && part.shift) refuse('has more than one percent or per-mille sign in a part');
      part.shift ||= shift;
      literal(char);
    }
  }
  if (quoted) refuse(`has an open quote: expected a second "'"`);
  if (parts.length === 2 && !part.prefix && !part.number) parts.pop();
  return parts;
}
