/** An exact number. `whole` has no leading zeros, and is empty below 1; `fraction` keeps trailing zeros. */
export interface Decimal {
  negative: boolean;
  whole: string;
  fraction: string;
}

/** Bounds the work that a number such as `1e999999999` can cause. */
export const MAX_DIGITS = 1000;

const LITERAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i;
const NON_ZERO = /[1-9]/;

export function decimalOf(negative: boolean, whole: string, fraction: string): Decimal {
  const digits = whole.startsWith('0') ? whole.replace(/^0+/, '') : whole;
  return { negative: negative && (digits !== '' || NON_ZERO.test(fraction)), whole: digits, fraction };
}

/** Multiplies by a power of ten. */
export function shift(decimal: Decimal, places: number): Decimal {
  if (places === 0) return decimal;
  const { negative, whole, fraction } = decimal;
  const point = whole.length + places;
  const digits = whole + fraction;
  if (point < 0) return decimalOf(negative, '', '0'.repeat(-point) + digits);
  return decimalOf(negative, digits.slice(0, point).padEnd(point, '0'), digits.slice(point));
}

/** Reads `-1234.5` or `1.2e21`. */
export function readDecimal(literal: string): Decimal | undefined {
  const match = LITERAL.exec(literal);
  if (!match) return undefined;
  const exponent = Number(match[4] ?? 0);
  if (Math.abs(exponent) > MAX_DIGITS) return undefined;
  return shift(decimalOf(match[1] === '-', match[2] ?? '', match[3] ?? ''), exponent);
}

/** Takes numbers, bigints, numeric strings, and objects such as a decimal library's that print as one. */
export function toDecimal(value: unknown): Decimal | undefined {
  if (typeof value === 'number') return readDecimal(String(value));
  if (Array.isArray(value)) return undefined;
  try {
    return readDecimal(String(value).trim());
  } catch {
    return undefined;
  }
}

export function writeDecimal({ negative, whole, fraction }: Decimal): string {
  return (negative ? '-' : '') + (whole || '0') + (fraction && `.${fraction}`);
}

/** Drops or adds zeros at the end of the fraction, to leave no fewer than `places` digits. */
export function withPlaces(decimal: Decimal, places: number): Decimal {
  const { negative, whole, fraction } = decimal;
  if (fraction.length === places) return decimal;
  let end = fraction.length;
  while (end > places && fraction[end - 1] === '0') end--;
  return { negative, whole, fraction: fraction.slice(0, end).padEnd(places, '0') };
}

/** Rounds half away from zero, as Intl does. */
export function round(decimal: Decimal, places: number): Decimal {
  const { negative, whole, fraction } = decimal;
  if (fraction.length <= places) return decimal;
  let digits = whole + fraction.slice(0, places);
  if (fraction.charAt(places) >= '5') digits = String(BigInt(digits) + 1n).padStart(places, '0');
  const point = digits.length - places;
  return decimalOf(negative, digits.slice(0, point), digits.slice(point));
}

/** The power of ten of the first significant digit; undefined for zero. */
export function magnitude({ whole, fraction }: Decimal): number | undefined {
  if (whole) return whole.length - 1;
  const first = fraction.search(NON_ZERO);
  return first < 0 ? undefined : -first - 1;
}

export function compareDecimals(a: Decimal, b: Decimal): number {
  const places = Math.max(a.fraction.length, b.fraction.length);
  const difference = BigInt(writeDecimal(shift(a, places))) - BigInt(writeDecimal(shift(b, places)));
  return Math.sign(Number(difference));
}
