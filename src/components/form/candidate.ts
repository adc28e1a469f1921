import { types } from 'node:util';
import type { Change } from './validate.js';

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;

function define(target: object, key: string, value: unknown): void {
  if (types.isMap(target)) target.set(key, value);
  else Object.defineProperty(target, key, { value, enumerable: true, writable: true, configurable: true });
}

function shallowCopy(original: unknown): object {
  if (!isObject(original)) return {};
  if (Array.isArray(original)) return [...(original as unknown[])];
  if (types.isMap(original)) return new Map(original);
  const copy = Object.create(Object.getPrototypeOf(original) as object | null) as object;
  for (
    let owner = original;
    Object.getPrototypeOf(owner) || owner === original;
    owner = Object.getPrototypeOf(owner) as object
  ) {
    for (const [key, { get, value, enumerable }] of Object.entries(Object.getOwnPropertyDescriptors(owner))) {
      if (Object.hasOwn(copy, key) || (!get && owner !== original)) continue;
      // A getter sees the new values, unless it needs #private fields, which only the original has.
      const read = (): unknown => {
        try {
          return get!.call(copy);
        } catch {
          return get!.call(original);
        }
      };
      Object.defineProperty(copy, key, {
        ...(get ? { get: read } : { value, writable: true }),
        enumerable,
        configurable: true,
      });
    }
    if (!Object.getPrototypeOf(owner)) break;
  }
  return copy;
}

/** The model as it would be after the changes. What they touch is copied, and no setter runs. */
export function candidateOf(model: unknown, changes: readonly Change[]): object {
  const root = shallowCopy(model);
  const copies = new Set<unknown>([root]);
  for (const { field, value } of changes) {
    if (!field.path) continue;
    let owner = root;
    for (const key of field.path.keys.slice(0, -1)) {
      const child = types.isMap(owner) ? owner.get(key) : (owner as Record<string, unknown>)[key];
      const copy = copies.has(child) ? (child as object) : shallowCopy(child);
      copies.add(copy);
      define(owner, key, copy);
      owner = copy;
    }
    define(owner, field.path.keys.at(-1)!, value);
  }
  return root;
}
