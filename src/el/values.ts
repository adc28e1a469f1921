// What values are, and how they are coerced and compared.
import { types } from 'node:util';
import { WcfError } from '../errors.js';
import { readIso } from '../format/date/iso.js';
import { zoneOf } from '../format/date/time-zone.js';
import { DAY, wallTimeOf } from '../format/date/wall-time.js';
import { bytesOf, isInterval, readableText } from '../format/readable.js';
import { shorten } from './errors.js';
import { isMap } from './members.js';
import { compareNumerics, isDecimalText, isNumeric, type Numeric } from './numeric.js';
import type { Category } from './types.js';

/** The nodes of a tree that lie at one depth. The root is at depth 0. */
export class Level {
  readonly root: object;
  readonly depth: number;

  /** @internal */
  constructor(root: object, depth: number) {
    this.root = root;
    this.depth = depth;
  }

  /** @internal */
  toJSON(): number {
    return this.depth;
  }
}

const tuples = new WeakSet<object>();

/** Marks a new array as a tuple. */
export function tuple(items: unknown[]): readonly unknown[] {
  tuples.add(items);
  return items;
}

export const isTuple = (value: unknown): value is readonly unknown[] => tuples.has(value as object);
export const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;

export function categoryOf(value: unknown): Category {
  switch (typeof value) {
    case 'number':
    case 'bigint':
      return 'numeric';
    case 'string':
      return 'string';
    case 'boolean':
      return 'logical';
  }
  if (value == null) return 'null';
  if (Array.isArray(value)) return tuples.has(value) ? 'tuple' : 'set';
  if (!isObject(value) || types.isDate(value)) return 'value';
  if (value instanceof Level) return 'level';
  return Symbol.iterator in value && !isMap(value) ? 'set' : 'member';
}

function mismatch(value: unknown, wanted: string): WcfError {
  const category = categoryOf(value);
  const found =
    category === 'string'
      ? `the text "${shorten(value as string)}"`
      : category === 'member'
        ? 'an object'
        : isObject(value)
          ? `a ${types.isDate(value) ? 'date' : category}`
          : String(value);
  return new WcfError('WCF_EL_TYPE', `Expected ${wanted}, but found ${found}.`);
}

export const propertyOf = (owner: object, key: string): unknown =>
  isMap(owner) ? owner.get(key) : (owner as Record<string, unknown>)[key];

export function toText(value: unknown): string {
  if (!isObject(value)) return value == null || typeof value === 'function' ? '' : String(value);
  if (types.isDate(value)) return Number.isNaN(value.getTime()) ? '' : value.toISOString();
  if (value instanceof Level) return String(value.depth);
  if (bytesOf(value) || isInterval(value)) return readableText(value);
  const flat = (item: unknown): string => (categoryOf(item) === 'set' ? '…' : toText(item));
  if (Symbol.iterator in value && !isMap(value))
    return Array.from(value as Iterable<unknown>, flat).join(', ');
  for (const key of ['label', 'name', 'title', 'value']) {
    const text = propertyOf(value, key);
    if (text != null && !isObject(text)) return toText(text);
  }
  return '';
}

/** Text is true if it is `true` in any case, and a number if it is not 0. */
export function isTrue(value: unknown): boolean {
  if (typeof value !== 'string') return Boolean(value);
  return value.toLowerCase() === 'true' || (isDecimalText(value) && /[1-9]/.test(value));
}

/** Null, and a text, list or Map with nothing in it; also an object literal with no properties. */
export function isEmpty(value: unknown): boolean {
  if (!isObject(value)) return value == null || value === '';
  if (Symbol.iterator in value) return (value as Iterable<unknown>)[Symbol.iterator]().next().done === true;
  const prototype: unknown = Object.getPrototypeOf(value);
  return (!prototype || !Object.getPrototypeOf(prototype)) && Object.keys(value).length === 0;
}

const LOOSE_NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

/** Null and blank text give null. A node counts as its `value`, and a tuple as its first item. */
export function toNumeric(value: unknown): Numeric | null {
  if (isNumeric(value)) return value;
  if (value == null) return null;
  if (typeof value === 'string') {
    const text = value.trim();
    if (text === '') return null;
    if (LOOSE_NUMBER.test(text)) return isDecimalText(text) ? text : Number(text);
  } else if (value instanceof Level) {
    return value.depth;
  } else if (isTuple(value)) {
    return toNumeric(value[0]);
  } else if (categoryOf(value) === 'member') {
    const own = propertyOf(value, 'value');
    if (own !== undefined && !isObject(own)) return toNumeric(own);
  }
  throw mismatch(value, 'a number');
}

/** Null gives no elements, and a node or a tuple gives one. */
export function toList(value: unknown): readonly unknown[] {
  const category = categoryOf(value);
  if (category === 'set') return Array.isArray(value) ? value : [...(value as Iterable<unknown>)];
  if (category === 'null') return [];
  if (category === 'member' || category === 'tuple') return [value];
  throw mismatch(value, 'a list');
}

export function toNode(value: unknown): object | null {
  if (value == null) return null;
  if (categoryOf(value) === 'member') return value;
  throw mismatch(value, 'a node of a tree');
}

const ISO = /^\d{4}-\d\d-\d\d(?:T\d\d:\d\d(?::\d\d(?:\.\d+)?)?(Z|[+-]\d\d:\d\d)?)?$/;

/** The milliseconds of a Date or of ISO text. Text with no offset is read in the time zone. */
function instantOf(value: unknown, timeZone: string): number | undefined {
  if (typeof value !== 'string') return types.isDate(value) ? value.getTime() : undefined;
  const match = ISO.exec(value);
  if (!match) return undefined;
  if (match[1]) return Date.parse(value);
  const wall = wallTimeOf(readIso(value)!);
  if (wall === undefined) return undefined;
  // A time that the clocks show twice is the earlier one. One that they skip has the offset from before.
  const zone = zoneOf(timeZone);
  return zone.instantsAt(wall)[0] ?? wall - zone.offsetAt(wall - DAY);
}

const order = <T>(a: T, b: T): number => (a < b ? -1 : Number(a > b));
const isNumber = (value: unknown): boolean =>
  typeof value === 'number' || typeof value === 'bigint' || value instanceof Level;

/** -1, 0 or 1 for two values that are not null; NaN for NaN. `asText` keeps digits from being a number. */
export function compare(a: unknown, b: unknown, timeZone: string, asText = false): number {
  if (isNumber(a) || isNumber(b)) return compareNumerics(toNumeric(a) ?? 0, toNumeric(b) ?? 0);
  if (!asText && isDecimalText(a) && isDecimalText(b)) return compareNumerics(a, b);
  const texts = typeof a === 'string' && typeof b === 'string';
  if (texts && a.length <= 10 && b.length <= 10) return order(a, b);
  const [first, second] = [instantOf(a, timeZone), instantOf(b, timeZone)];
  if (first !== undefined && second !== undefined) return Math.sign(first - second);
  if (texts) return order(a, b);
  if (a === '' || b === '') return NaN;
  if (types.isDate(a) || types.isDate(b)) throw mismatch(first === undefined ? a : b, 'a date');
  if (typeof a === 'boolean' || typeof b === 'boolean') return order(isTrue(a), isTrue(b));
  throw mismatch(isObject(a) ? a : b, 'a number, a text or a date to compare');
}

/** Values that cannot be compared are unequal. */
export function equals(a: unknown, b: unknown, timeZone: string, asText = false): boolean {
  if (a === b) return true;
  if (a == null || b == null) return a == null && b == null;
  if (a instanceof Level && b instanceof Level) return a.root === b.root && a.depth === b.depth;
  if (isTuple(a) && isTuple(b))
    return a.length === b.length && a.every((item, i) => equals(item, b[i], timeZone));
  try {
    return compare(a, b, timeZone, asText) === 0;
  } catch (error) {
    if (error instanceof WcfError) return false;
    throw error;
  }
}
