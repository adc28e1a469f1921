import { BuiltInInputError, type BuiltInType, type FormatContext } from '../field-type.js';
import { plainText, trimBlank } from '../text.js';
import {
  compareDecimals,
  MAX_DIGITS,
  readDecimal,
  toDecimal,
  withPlaces,
  writeDecimal,
  type Decimal,
} from './decimal.js';
import { formatNumber } from './format.js';
import { parseNumber } from './parse.js';
import { readNumberPattern, type NumberPattern } from './pattern.js';
import { symbolsOf } from './symbols.js';

interface NumberKind<T> {
  /** How it is shown when the field has no `format`. */
  pattern: NumberPattern;
  wanted: string;
  whole?: boolean;
  unsigned?: boolean;
  /** Undefined if the type cannot hold the number. */
  convert(decimal: Decimal): T | undefined;
  empty?: T;
  inputMode?: string;
}

const MAX_LENGTH = 3 * MAX_DIGITS;
const PLAIN: NumberPattern = {
  positive: { prefix: '', suffix: '' },
  minWhole: 1,
  minFraction: 0,
  maxFraction: Infinity,
  scale: 0,
};

const toBigInt = (decimal: Decimal): bigint => BigInt(writeDecimal(decimal));

function toSafeInteger(decimal: Decimal): number | undefined {
  const value = Number(writeDecimal(decimal));
  return Number.isSafeInteger(value) ? value : undefined;
}

/** Refuses what would overflow, vanish, or change before the point. */
function toDouble(decimal: Decimal): number | undefined {
  const exact = writeDecimal(withPlaces(decimal, 0));
  const value = Number(exact);
  if (!Number.isFinite(value) || (value === 0 && exact !== '0')) return undefined;
  if (Math.abs(value) <= Number.MAX_SAFE_INTEGER) return value;
  const shown = toDecimal(value);
  return exact === String(BigInt(value)) || (shown && exact === writeDecimal(shown)) ? value : undefined;
}

/** In a field for whole numbers, 1.000 is more likely another locale's thousand than a one. */
function looksGrouped({ whole, fraction }: Decimal, pattern: NumberPattern): boolean {
  return fraction === '000' && whole !== '' && whole.length <= 3 && pattern.minFraction + pattern.scale !== 3;
}

function numberType<T>(kind: NumberKind<T>): BuiltInType<T | bigint> {
  const patternOf = ({ format }: FormatContext): NumberPattern =>
    format ? readNumberPattern(format) : kind.pattern;

  function format(value: unknown, context: FormatContext): string {
    const symbols = symbolsOf(context.locale);
    const text = formatNumber(value, patternOf(context), symbols);
    if (text !== undefined) return text;
    if (value === Infinity || value === -Infinity) return value < 0 ? `${symbols.minus}∞` : '∞';
    return plainText(value);
  }

  function example(context: FormatContext): string {
    if (patternOf(context).scale) return format(kind.whole ? 1 : 0.125, context);
    return format(kind.whole ? 1234 : '1234.56', context);
  }

  function read(
    typed: string,
    reader: (text: string) => Decimal | undefined,
    sample: () => string,
    { current }: FormatContext,
  ): T | bigint | null {
    const text = trimBlank(typed);
    if (text === '') return kind.empty ?? null;
    if (text.length > MAX_LENGTH) throw new BuiltInInputError('wcf.format.digits', sample());
    const exact = reader(text);
    const decimal = exact && kind.whole ? withPlaces(exact, 0) : exact;
    if (!decimal || (kind.whole && decimal.fraction) || (kind.unsigned && decimal.negative)) {
      throw new BuiltInInputError(kind.wanted, sample());
    }
    const fits = decimal.whole.length + decimal.fraction.length <= MAX_DIGITS;
    const whole = typeof current === 'bigint' && withPlaces(decimal, 0);
    const value = !fits ? undefined : whole && !whole.fraction ? toBigInt(whole) : kind.convert(decimal);
    if (value === undefined) throw new BuiltInInputError('wcf.format.digits', sample());
    return value;
  }

  return {
    inputMode: kind.inputMode,
    format,
    parse(typed, context) {
      const pattern = patternOf(context);
      const reader = (text: string): Decimal | undefined => {
        const decimal = parseNumber(text, pattern, symbolsOf(context.locale));
        return decimal && kind.whole && !pattern.exponent && looksGrouped(decimal, pattern)
          ? undefined
          : decimal;
      };
      const value = read(typed, reader, () => example(context), context);
      // A property that holds a bigint keeps its kind, which has no fractions.
      if (typeof context.current !== 'bigint' || typeof value === 'bigint') return value;
      if (trimBlank(typed) === '') return null;
      throw new BuiltInInputError('wcf.format.integer', '1234');
    },
    parseLiteral: (text, context) => read(text, readDecimal, () => (kind.whole ? '1234' : '1234.5'), context),
    toLiteral(value) {
      const decimal = toDecimal(value);
      return decimal ? writeDecimal(withPlaces(decimal, 0)) : plainText(value);
    },
    compare(a, b) {
      const [first, second] = [toDecimal(a), toDecimal(b)];
      return first && second ? compareDecimals(first, second) : Math.sign(Number(a) - Number(b));
    },
    checkPattern: readNumberPattern,
  };
}

const INTEGER = { pattern: PLAIN, wanted: 'wcf.format.integer', whole: true, inputMode: 'numeric' };
const FRACTIONAL = { wanted: 'wcf.format.number', inputMode: 'decimal' };
const DOUBLE: NumberKind<number> = {
  ...FRACTIONAL,
  pattern: { ...PLAIN, grouping: 'locale', minFraction: 2, maxFraction: 2 },
  convert: toDouble,
};

export const numberTypes = {
  int: numberType({ ...INTEGER, convert: toSafeInteger }),
  posint: numberType({ ...INTEGER, wanted: 'wcf.format.natural', unsigned: true, convert: toSafeInteger }),
  bigint: numberType({ ...INTEGER, convert: toBigInt }),
  long: numberType({ ...INTEGER, convert: (decimal) => toSafeInteger(decimal) ?? toBigInt(decimal) }),
  float: numberType({ ...DOUBLE, pattern: PLAIN }),
  double: numberType(DOUBLE),
  nandouble: numberType({ ...DOUBLE, empty: NaN }),
  decimal: numberType({
    ...FRACTIONAL,
    pattern: { ...PLAIN, grouping: 'locale', keepsZeros: true },
    convert: writeDecimal,
  }),
};

/** For a number that has no declared type, and may be a year or an id as well as a measure. */
export const plainNumberType = numberTypes.float;
