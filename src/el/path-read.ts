import { WcfError } from '../errors.js';
import { ABSENT, isMap, javaGetter, member, memberNames, type Method } from './members.js';
import { didYouMean } from './nearest.js';
import type { Path, Step } from './path-syntax.js';

export function brokenPath(path: Path, owner: unknown, key: string): WcfError {
  const isObject = typeof owner === 'object' && owner !== null;
  const names = isObject ? [...new Set(memberNames(owner))] : [];
  const known =
    names.length > 0 ? ` It has: ${names.slice(0, 12).join(', ')}${names.length > 12 ? ', …' : '.'}` : '';
  return new WcfError(
    'WCF_PATH_BROKEN',
    `The path "${path.text}" is broken: the ${typeof owner} has no property "${key}"` +
      didYouMean(key, names, `.${known}`),
  );
}

/** For `a(key)`: the bean's method that takes the key, unless `a` holds the keys itself. */
export function mappedGetter(owner: NonNullable<unknown>, step: Step): Method | undefined {
  const value = member(owner, step);
  if (typeof value === 'function') return value.bind(owner) as Method;
  const getter = value === ABSENT ? javaGetter(owner, step.key) : undefined;
  return getter?.length ? getter : undefined;
}

/** Reads a step's own key, without its argument. */
export function readKey(owner: NonNullable<unknown>, step: Step, path: Path, lenient: boolean): unknown {
  const value = member(owner, step);
  if (value !== ABSENT) return value;
  if (!step.named) return undefined;
  const getter = javaGetter(owner, step.key);
  if (getter) return getter();
  if (lenient || isMap(owner)) return undefined;
  throw brokenPath(path, owner, step.key);
}

function readSteps(root: unknown, path: Path, count: number, lenient: boolean): unknown {
  let value = root;
  for (let i = 0; i < count; i++) {
    if (value === null || value === undefined) return undefined;
    const step = path.steps[i]!;
    const getter = step.argument && mappedGetter(value, step);
    if (getter) {
      value = getter(step.argument!.key);
      continue;
    }
    value = readKey(value, step, path, lenient);
    if (step.argument) value = value == null ? undefined : readKey(value, step.argument, path, lenient);
  }
  return value;
}

/** A null on the way, or an absent key or index, reads as undefined. So does an absent name, if `lenient`. */
export function readPath(root: unknown, path: Path, lenient = false): unknown {
  return readSteps(root, path, path.steps.length, lenient);
}

/** The method at the end of a path, bound to its owner. */
export function findMethod(root: unknown, path: Path): Method | undefined {
  let last = path.steps.at(-1)!;
  let owner = readSteps(root, path, path.steps.length - 1, true);
  if (owner != null && last.argument) {
    const getter = mappedGetter(owner, last);
    if (getter) return bound(getter(last.argument.key), owner);
    owner = readKey(owner, last, path, true);
    last = last.argument;
  }
  return owner == null ? undefined : bound(member(owner, last), owner);
}

function bound(method: unknown, owner: unknown): Method | undefined {
  return typeof method === 'function' ? (method.bind(owner) as Method) : undefined;
}
