import { decimalOf, magnitude, round, shift, toDecimal, withPlaces, type Decimal } from './decimal.js';
import type { NumberPattern } from './pattern.js';
import type { NumberSymbols } from './symbols.js';

const POWERS = [1, 10, 100, 1e3, 1e4, 1e5, 1e6];

/** Rounds by arithmetic, which is quick, where that cannot differ from rounding the digits. */
function roundQuickly(value: number, places: number): Decimal | undefined {
  if (Number.isSafeInteger(value)) return decimalOf(value < 0, String(Math.abs(value)), '');
  const power = POWERS[places] ?? NaN;
  const scaled = Math.abs(value) * power;
  const rounded = Math.round(scaled);
  if (!(scaled < 1e12 && Math.abs(scaled - rounded) < 0.499)) return undefined;
  const whole = Math.floor(rounded / power);
  return decimalOf(value < 0, String(whole), String(rounded - whole * power + power).slice(1));
}

function groupDigits(whole: string, { grouping }: NumberPattern, symbols: NumberSymbols): string {
  if (!grouping || (grouping === 'locale' && whole.length < symbols.groupsFrom)) return whole;
  const { last, others } = grouping === 'locale' ? symbols.grouping : grouping;
  let groups = '';
  let end = whole.length;
  for (let size = last; end > size; end -= size, size = others) {
    groups = symbols.group + whole.slice(end - size, end) + groups;
  }
  return whole.slice(0, end) + groups;
}

function writeDigits(decimal: Decimal, pattern: NumberPattern, symbols: NumberSymbols): string {
  const { whole, fraction } = pattern.keepsZeros ? decimal : withPlaces(decimal, pattern.minFraction);
  const width = fraction ? pattern.minWhole : pattern.minWhole || 1;
  const grouped = groupDigits(whole.length < width ? whole.padStart(width, '0') : whole, pattern, symbols);
  return fraction || pattern.alwaysPoint ? grouped + symbols.decimal + fraction : grouped;
}

function writeScientific(decimal: Decimal, pattern: NumberPattern, symbols: NumberSymbols): string {
  const { minWhole, maxFraction, exponent: { digits = 1, maxWhole = 1 } = {} } = pattern;
  const isEngineering = maxWhole > Math.max(minWhole, 1);
  const significant = Math.max((isEngineering ? maxWhole : minWhole) + maxFraction, 1);
  const before = (magnitude(decimal) ?? 0) + 1;
  const rounded = shift(round(shift(decimal, -before), significant), before);
  const power = magnitude(rounded);
  let exponent = 0;
  if (power !== undefined) {
    exponent = isEngineering ? Math.floor(power / maxWhole) * maxWhole : power - minWhole + 1;
  }
  const mantissa = writeDigits(shift(rounded, -exponent), pattern, symbols);
  return `${mantissa}E${exponent < 0 ? symbols.minus : ''}${String(Math.abs(exponent)).padStart(digits, '0')}`;
}

function decimalToShow(value: unknown, { scale, exponent, maxFraction }: NumberPattern): Decimal | undefined {
  const quick = typeof value === 'number' && !scale && !exponent && roundQuickly(value, maxFraction);
  if (quick) return quick;
  const exact = toDecimal(value);
  if (!exact) return undefined;
  return exponent ? shift(exact, scale) : round(shift(exact, scale), maxFraction);
}

/** Undefined for a value that is no finite number. */
export function formatNumber(
  value: unknown,
  pattern: NumberPattern,
  symbols: NumberSymbols,
): string | undefined {
  const decimal = decimalToShow(value, pattern);
  if (!decimal) return undefined;
  const digits = (pattern.exponent ? writeScientific : writeDigits)(decimal, pattern, symbols);
  const { prefix, suffix } = (decimal.negative && pattern.negative) || pattern.positive;
  const sign = decimal.negative && !pattern.negative ? symbols.minus : '';
  return sign + prefix + symbols.numerals.localize(digits) + suffix;
}
