// Reads names and properties at run time, under the guards of paths.
import { WcfError } from '../../errors.js';
import type { Env, Scope } from '../env.js';
import { ABSENT, isMap, javaGetter, member, memberNames } from '../members.js';
import { didYouMean } from '../nearest.js';
import { readKey } from '../path-read.js';
import { stepOf, type Path, type Step } from '../path-syntax.js';
import { isObject, isTuple } from '../values.js';
import type { Frame } from './resolved.js';

/** The name of the element itself, in a per-element argument. */
export const ELEMENT = 'it';

export function has(owner: unknown, step: Step): owner is object {
  if (!isObject(owner)) return false;
  // Asked first, so that an ordinary getter does not run twice.
  if (!step.builtIn && step.key in owner) return true;
  return member(owner, step) !== ABSENT || javaGetter(owner, step.key) !== undefined;
}

/** Whether `name(key)` is read by the bean's `getName(key)`. */
const keyedGetter = (owner: NonNullable<unknown>, step: Step): ReturnType<typeof javaGetter> => {
  const getter = step.argument && member(owner, step) === ABSENT ? javaGetter(owner, step.key) : undefined;
  return getter?.length ? getter : undefined;
};

export function readStep(owner: unknown, step: Step, path: Path, lenient = false): unknown {
  if (owner == null) return undefined;
  const getter = keyedGetter(owner, step);
  if (getter) return getter(step.argument!.key);
  const value = readKey(owner, step, path, lenient);
  if (typeof value === 'function') {
    throw new WcfError(
      'WCF_PATH_REFUSED',
      `"${step.key}" is a method, and the methods of data are never called.`,
    );
  }
  return step.argument ? readStep(value, step.argument, path, lenient) : value;
}

function holderIn(element: unknown, step: Step): object | undefined {
  if (isTuple(element)) return element.find((item) => has(item, step));
  return has(element, step) ? element : undefined;
}

/** Whether another element of the same set has the name, which then is null for this one. */
function isOptional(env: Env, frame: Frame | undefined, step: Step): boolean {
  const siblings = frame && env.outer!.sets?.get(frame);
  if (!siblings) return false;
  let found = siblings.names.get(step.key);
  if (found === undefined) {
    found = siblings.elements.some((element) => holderIn(element, step));
    siblings.names.set(step.key, found);
  }
  return found;
}

export function unknownName(env: Env, step: Step, functions: readonly string[]): WcfError {
  const { objects = [], variables, otherNames } = env.scope;
  const owners = [...objects];
  for (let inner = env; inner.outer; inner = inner.outer) owners.unshift(inner.element);
  const names = [
    ...owners
      .filter(isObject)
      .flatMap((owner) => (isMap(owner) ? [...owner.keys()].map(String) : memberNames(owner))),
    ...(variables?.keys() ?? []),
    ...(otherNames?.() ?? []),
    ...functions,
  ];
  const what = step.argument ? 'function or name' : 'name';
  return new WcfError(
    'WCF_EL_NAME',
    `The ${what} "${step.key}" is unknown${didYouMean(step.key, names, '.')}`,
  );
}

export const holderOf = (scope: Scope, step: Step): object | undefined =>
  scope.objects?.find((owner) => has(owner, step));

export const hasName = (objects: readonly unknown[], name: string): boolean =>
  objects.length > 0 && holderOf({ objects }, stepOf({ text: name }, name, true)) !== undefined;

/** The value of a first name, or ABSENT. `frames` has the innermost first. */
export function readName(env: Env, frames: readonly Frame[], step: Step, path: Path): unknown {
  const { scope } = env;
  let inNull = false;
  for (let inner = env, i = 0; inner.outer; inner = inner.outer, i++) {
    const holder = holderIn(inner.element, step);
    if (holder) return readStep(holder, step, path, scope.lenient);
    if (isOptional(inner, frames[i], step)) return undefined;
    inNull ||= inner.element == null;
  }
  const holder = holderOf(scope, step);
  if (holder) return readStep(holder, step, path, scope.lenient);
  if (!scope.variables?.has(step.key)) return scope.lenient || inNull ? undefined : ABSENT;
  const value = scope.variables.get(step.key);
  return step.argument ? readStep(value, step.argument, path, scope.lenient) : value;
}
