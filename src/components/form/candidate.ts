import { isMap, javaMethod, javaName, mapKey, type Method } from '../../el/members.js';
import { mappedGetter, readKey } from '../../el/path-read.js';
import type { Path, Step } from '../../el/path-syntax.js';

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;

function define(target: object, key: string, value: unknown): void {
  Object.defineProperty(target, key, { value, enumerable: true, writable: true, configurable: true });
}

/** Puts a value in a copy, wherever a path or the model's own getter method would look for it. */
function put(copy: object, step: Step, value: unknown): void {
  if (isMap(copy)) return void copy.set(mapKey(copy, step), value);
  define(copy, step.key, value);
  for (const prefix of ['get', 'is'] as const) {
    if (javaMethod(copy, prefix, step.key)) override(copy, javaName(prefix, step.key), () => value);
  }
}

function override(copy: object, name: string, method: Method): void {
  Object.defineProperty(copy, name, { value: method, configurable: true });
}

function shallowCopy(original: unknown): object {
  if (!isObject(original)) return {};
  if (Array.isArray(original)) return [...(original as unknown[])];
  if (isMap(original)) return new Map(original);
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
export function candidateOf(
  model: unknown,
  changes: readonly { field: { path: Path | undefined }; value: unknown }[],
): object {
  const originals = new Map<unknown, unknown>();
  const copyOf = (value: unknown): object => {
    if (originals.has(value)) return value as object;
    const copy = shallowCopy(value);
    originals.set(copy, value);
    return copy;
  };
  /** A method that needs #private fields works only on the original. */
  const ask = (copy: object, read: (owner: object) => unknown): unknown => {
    try {
      return read(copy);
    } catch {
      return read(originals.get(copy) as object);
    }
  };

  const change = (copy: object, [step, ...rest]: readonly Step[], path: Path, value: unknown): unknown => {
    const { key, argument } = step!;
    const getter = argument && mappedGetter(copy, step!);
    const below = argument && !getter ? [argument, ...rest] : rest;
    const read = (owner: object): unknown =>
      getter ? mappedGetter(owner, step!)!(argument.key) : readKey(owner, step!, path, true);
    const next = below.length > 0 ? change(copyOf(ask(copy, read)), below, path, value) : value;
    if (!getter) put(copy, step!, next);
    else {
      const name = key in copy ? key : javaName('get', key);
      const other = (wanted: unknown): unknown =>
        ask(copy, (owner) => (owner === copy ? getter : mappedGetter(owner, step!)!)(wanted));
      override(copy, name, (wanted) => (String(wanted) === argument.key ? next : other(wanted)));
    }
    return copy;
  };

  const root = copyOf(model);
  for (const { field, value } of changes) if (field.path) change(root, field.path.steps, field.path, value);
  return root;
}
