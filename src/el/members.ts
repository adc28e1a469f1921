// What a path may see of an object.
import type { Step } from './path-syntax.js';

export type Method = (...args: unknown[]) => unknown;

/** A member that is not there, as against one that is undefined. */
export const ABSENT = Symbol('absent');

const CLOSED_CLASSES = new Set(['Object', 'Function', 'Array', 'Map']);
const closed = new WeakMap<object, boolean>();

// Told by name and source, as each realm has built-in prototypes of its own.
function isClosed(prototype: object): boolean {
  let result = closed.get(prototype);
  if (result === undefined) {
    const type: unknown = Object.getOwnPropertyDescriptor(prototype, 'constructor')?.value;
    result =
      typeof type === 'function' && CLOSED_CLASSES.has(type.name) && /\[native code\]\s*\}$/.test(`${type}`);
    closed.set(prototype, result);
  }
  return result;
}

function* lineage(owner: object): Generator<object> {
  yield owner;
  for (let next = Object.getPrototypeOf(owner); next && !isClosed(next); next = Object.getPrototypeOf(next)) {
    yield next;
  }
}

export function isMap(value: unknown): value is Map<unknown, unknown> {
  // Works across realms, and costs less than node:util's check.
  return (value as Map<unknown, unknown>)[Symbol.toStringTag] === 'Map';
}

export function findProperty(owner: object, key: string): PropertyDescriptor | undefined {
  for (const holder of lineage(owner)) {
    const property = Object.getOwnPropertyDescriptor(holder, key);
    if (property) return property;
  }
  return undefined;
}

/** The key under which a Map holds, or would hold, this step: text, or a number. */
export function mapKey(map: Map<unknown, unknown>, { key, index }: Step): unknown {
  if (index === undefined || map.has(key)) return key;
  return map.has(index) || typeof map.keys().next().value === 'number' ? index : key;
}

/** A Map's entry or a property, or else ABSENT. */
export function member(owner: NonNullable<unknown>, step: Step): unknown {
  const { key } = step;
  if (isMap(owner)) {
    const entry = mapKey(owner, step);
    if (owner.has(entry)) return owner.get(entry);
    if (!step.named) return ABSENT;
    if (key === 'size') return owner.size;
  }
  if (step.builtIn && !Object.hasOwn(owner, key) && !findProperty(Object(owner), key)) return ABSENT;
  const value = (owner as Record<string, unknown>)[key];
  return value !== undefined || key in Object(owner) ? value : ABSENT;
}

export const javaName = (prefix: string, key: string): string =>
  prefix + key.charAt(0).toUpperCase() + key.slice(1);

/** The bound method `getName`, `isName` or `setName` for the key `name`. */
export function javaMethod(owner: unknown, prefix: 'get' | 'is' | 'set', key: string): Method | undefined {
  const name = javaName(prefix, key);
  if (name in Object.prototype) return undefined;
  const method = (owner as Record<string, unknown>)[name];
  return typeof method === 'function' ? (method.bind(owner) as Method) : undefined;
}

export function javaGetter(owner: unknown, key: string): Method | undefined {
  return javaMethod(owner, 'get', key) ?? javaMethod(owner, 'is', key);
}

/** The names that a path could use on this object. */
export function memberNames(owner: object): string[] {
  return [...lineage(owner)]
    .flatMap((holder) => Object.getOwnPropertyNames(holder))
    .filter((name) => name !== 'constructor')
    .map((name) => name.replace(/^(?:get|is)(\p{Lu})/u, (_, first: string) => first.toLowerCase()));
}

/** The getters that an object has from its classes. */
export function getterNames(owner: object): string[] {
  return [...lineage(owner)]
    .slice(1)
    .flatMap((holder) => Object.entries(Object.getOwnPropertyDescriptors(holder)))
    .flatMap(([name, { get }]) => (get ? name : []));
}
