// Arithmetic without binary rounding error.

/** A string is a plain decimal, such as `'-12.50'`. */
export type Numeric = number | bigint | string;

/** The value `units / 10 ** scale`. */
export interface Decimal {
  readonly units: bigint;
  readonly scale: number;
}

const QUOTIENT_DIGITS = 20;
const DECIMAL = /^-?(?:0|[1-9]\d*)(?:\.\d+)?$/;

/** Leading zeros mark a code, such as `'01234'`, which is no decimal. */
export const isDecimalText = (value: unknown): value is string =>
  typeof value === 'string' && value.length <= 1000 && DECIMAL.test(value);

export const isNumeric = (value: unknown): value is Numeric =>
  typeof value === 'number' || typeof value === 'bigint' || isDecimalText(value);

const isFinite = (value: Numeric): boolean => typeof value !== 'number' || Number.isFinite(value);
const power = (exponent: number): bigint => 10n ** BigInt(exponent);
const unitsAt = ({ units, scale }: Decimal, wanted: number): bigint => units * power(wanted - scale);
const magnitude = (units: bigint): bigint => (units < 0n ? -units : units);

/** A finite number counts as the decimal that it prints as. */
export function toDecimal(value: Numeric): Decimal {
  const [digits = '', exponent = '0'] = String(value).split('e');
  const [whole = '', fraction = ''] = digits.split('.');
  const [units, scale] = [BigInt(whole + fraction), fraction.length - Number(exponent)];
  return scale < 0 ? { units: units * power(-scale), scale: 0 } : { units, scale };
}

export function decimalText({ units, scale }: Decimal): string {
  const digits = String(magnitude(units)).padStart(scale + 1, '0');
  return (
    (units < 0n ? '-' : '') + (scale === 0 ? digits : `${digits.slice(0, -scale)}.${digits.slice(-scale)}`)
  );
}

// A number that needs all its digits, such as 1 / 3, is no decimal that someone wrote.
const isShort = (value: number): boolean => Number(value.toPrecision(15)) === value;
const hasPoint = (value: Numeric): boolean => typeof value === 'string' && value.includes('.');

/** Gives a result the most exact form among its operands. */
function shaped(result: Decimal, a: Numeric, b: Numeric): Numeric {
  const text = decimalText(result);
  if (typeof a === 'number' && typeof b === 'number') return Number(text);
  if (result.scale > 0 || hasPoint(a) || hasPoint(b)) return text;
  if (typeof a === 'bigint' || typeof b === 'bigint') return result.units;
  return text.length <= 15 ? Number(text) : text;
}

type Operation = (a: Numeric, b: Numeric) => Numeric;

function operation(
  binary: (a: number, b: number) => number,
  exact: (a: Decimal, b: Decimal) => Decimal | undefined,
): Operation {
  return (a, b) => {
    if (typeof a === 'number' && typeof b === 'number') {
      if ((Number.isInteger(a) && Number.isInteger(b)) || !isShort(a) || !isShort(b)) return binary(a, b);
    }
    const result = isFinite(a) && isFinite(b) ? exact(toDecimal(a), toDecimal(b)) : undefined;
    return result ? shaped(result, a, b) : binary(Number(a), Number(b));
  };
}

function aligned(a: Decimal, b: Decimal, combine: (a: bigint, b: bigint) => bigint): Decimal {
  const scale = Math.max(a.scale, b.scale);
  return { units: combine(unitsAt(a, scale), unitsAt(b, scale)), scale };
}

function quotient(a: Decimal, b: Decimal): Decimal | undefined {
  if (b.units === 0n) return undefined;
  let scale = a.scale + QUOTIENT_DIGITS + String(b.units).length - 1;
  const doubled = (2n * unitsAt(a, scale + b.scale)) / b.units;
  let units = (doubled + (doubled < 0n ? -1n : 1n)) / 2n;
  for (; scale > a.scale && units % 10n === 0n; scale--) units /= 10n;
  return { units, scale };
}

export const add = operation(
  (a, b) => a + b,
  (a, b) => aligned(a, b, (x, y) => x + y),
);
export const subtract = operation(
  (a, b) => a - b,
  (a, b) => aligned(a, b, (x, y) => x - y),
);
export const multiply = operation(
  (a, b) => a * b,
  (a, b) => ({ units: a.units * b.units, scale: a.scale + b.scale }),
);
/** A quotient that does not end is rounded after 20 or more places. */
export const divide = operation((a, b) => a / b, quotient);
export const remainder = operation(
  (a, b) => a % b,
  (a, b) => (b.units === 0n ? undefined : aligned(a, b, (x, y) => x % y)),
);

/** -1, 0 or 1; NaN if either is NaN. */
export function compareNumerics(a: Numeric, b: Numeric): number {
  if ((typeof a === 'number' && typeof b === 'number') || !isFinite(a) || !isFinite(b)) {
    const [x, y] = [Number(a), Number(b)];
    return x === y ? 0 : Math.sign(x - y);
  }
  return Math.sign(Number(aligned(toDecimal(a), toDecimal(b), (x, y) => x - y).units));
}
