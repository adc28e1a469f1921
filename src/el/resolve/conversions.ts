import type { Env } from '../env.js';
import type { Parameter } from '../functions/flags.js';
import type { Category } from '../types.js';
import { isTrue, isTuple, Level, toList, toNode, toNumeric, toText, tuple } from '../values.js';

type Target = Parameter['category'];

const COSTS: Record<Category, Partial<Record<Target, number>>> = {
  member: { dimension: 1, hierarchy: 1, level: 1, tuple: 1, set: 2, numeric: 3, string: 4, value: 4 },
  dimension: { member: 2, tuple: 2, hierarchy: 2, level: 3 },
  hierarchy: { dimension: 1, member: 1, tuple: 1 },
  level: { hierarchy: 1, dimension: 2 },
  tuple: { set: 2, numeric: 3, string: 4, value: 4 },
  numeric: { logical: 2, value: 0 },
  string: { value: 0 },
  logical: { value: 0 },
  value: { string: 2, numeric: 2, logical: 2 },
  null: { numeric: 0, string: 0, logical: 0, value: 0, member: 2 },
  // Both are lists here.
  set: { array: 1 },
  array: { set: 1 },
  symbol: {},
};

const SCALARS = new Set<Target>(['numeric', 'string', 'logical', 'value', 'null']);
const LAST_RESORT = 10;

export const isScalar = (category: Target): boolean => SCALARS.has(category);
export const isList = (category: Target): boolean => category === 'set' || category === 'array';

/** Infinity where there is no conversion. */
const conversionCost = (from: Category, to: Target): number =>
  from === to || to === 'any' ? 0 : (COSTS[from][to] ?? Infinity);

/** Before it is evaluated, a `value` may turn out to be anything but a symbol. */
export const staticCost = (from: Category, to: Target): number =>
  Math.min(conversionCost(from, to), from === 'value' && to !== 'symbol' ? LAST_RESORT : Infinity);

/** For a `value` that turned out to be `from`. Where no conversion applies, it is coerced as in JSTL. */
export function runTimeCost(from: Category, to: Target): number {
  const coerced = from === 'null' || to === 'value' || (isScalar(to) && (isScalar(from) || from === 'level'));
  return Math.min(conversionCost(from, to), coerced ? LAST_RESORT : Infinity);
}

type Converter = (value: unknown, env: Env) => unknown;

function toRoot(value: unknown, env: Env): object | null {
  if (value instanceof Level) return value.root;
  const node = toNode(value);
  return node && env.forest.rootOf(node);
}

const CONVERTERS: Partial<Record<Target, Converter>> = {
  numeric(value) {
    const numeric = toNumeric(value);
    return numeric === null ? null : Number(numeric);
  },
  string: toText,
  logical: isTrue,
  set: toList,
  array: toList,
  member: toNode,
  hierarchy: toRoot,
  dimension: toRoot,
  tuple: (value) => (isTuple(value) ? value : tuple([...toList(value)])),
  level(value, env) {
    if (value instanceof Level) return value;
    const node = toNode(value);
    return node && env.forest.levelOf(node);
  },
};

const orNull: Converter = (value) => value ?? null;

export const converterTo = (category: Target, exact = false): Converter =>
  category === 'numeric' && exact ? toNumeric : (CONVERTERS[category] ?? orNull);
