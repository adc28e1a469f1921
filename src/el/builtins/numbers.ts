import type { FunctionDefinition } from '../functions/definition.js';
import { compareNumerics, decimalText, subtract, toDecimal, type Numeric } from '../numeric.js';
import { toNumeric } from '../values.js';
import { wholeNumber, type Functions } from './arguments.js';

/** Whether to move away from zero, given what is cut off, which has the number's sign, and one step. */
type Rounding = (rest: bigint, step: bigint) => boolean;

/** Rounds the digits that a number prints as, so that 1.005 is the half that it looks. */
function roundTo(value: Numeric, places: number, movesAway: Rounding): Numeric {
  if (typeof value === 'number' && !Number.isFinite(value)) return value;
  const { units, scale } = toDecimal(value);
  if (places >= scale) return value;
  const step = 10n ** BigInt(scale - places);
  const steps = units / step + (movesAway(units % step, step) ? (units < 0n ? -1n : 1n) : 0n);
  const text = decimalText({
    units: steps * 10n ** BigInt(Math.max(-places, 0)),
    scale: Math.max(places, 0),
  });
  if (typeof value === 'bigint') return BigInt(text);
  return typeof value === 'number' || (places <= 0 && text.length <= 15) ? Number(text) : text;
}

/** No number has more digits before its point. */
const MIN_PLACES = -1001;

const rounding = (name: string, how: string, movesAway: Rounding): FunctionDefinition => ({
  name,
  flags: ['fnn', 'fnnn'],
  description: `Rounds ${how}, to a number of decimal places. Default: 0.`,
  exact: true,
  evaluate: (value: Numeric | null, places: Numeric | null = 0) =>
    value === null ? null : roundTo(value, Math.max(wholeNumber(Number(places)), MIN_PLACES), movesAway),
});

export const numberFunctions: Functions = [
  rounding('Round', 'half away from zero', (rest, step) => 2n * (rest < 0n ? -rest : rest) >= step),
  rounding('Floor', 'down', (rest) => rest < 0n),
  rounding('Ceiling', 'up', (rest) => rest > 0n),
  rounding('Truncate', 'toward zero', () => false),
  {
    name: 'Abs',
    flags: 'fnn',
    description: 'The number without its sign.',
    exact: true,
    evaluate: (value: Numeric | null) =>
      value !== null && compareNumerics(value, 0) < 0 ? subtract(0, value) : value,
  },
  {
    name: 'Sign',
    flags: 'fnn',
    description: '-1, 0 or 1.',
    evaluate: (value: number | null) => (value === null ? null : Math.sign(value)),
  },
  {
    name: 'Sqrt',
    flags: 'fnn',
    description: 'The square root.',
    evaluate: (value: number | null) => (value === null ? null : Math.sqrt(value)),
  },
  {
    name: 'Power',
    flags: 'fnnn',
    description: 'The first to the power of the second.',
    evaluate: (base: number | null, exponent: number | null) =>
      base === null || exponent === null ? null : base ** exponent,
  },
  {
    name: 'Number',
    flags: 'fnv',
    description: 'The number that a text such as `12.50` holds.',
    evaluate(value: unknown) {
      const amount = toNumeric(value);
      return amount === null ? null : Number(amount);
    },
  },
];
