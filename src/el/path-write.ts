import { WcfError } from '../errors.js';
import { findProperty, isMap, javaGetter, javaMethod, mapKey } from './members.js';
import { brokenPath, mappedGetter, readKey } from './path-read.js';
import type { Path, Step } from './path-syntax.js';

type Undo = () => void;

/** One place on the way along a path. */
interface Slot {
  name: string;
  read(): unknown;
  write(value: unknown): Undo;
}

function readOnly(path: Path, reason: string): WcfError {
  return new WcfError('WCF_PATH_READ_ONLY', `The path "${path.text}" cannot be written: ${reason}.`);
}

/** With no getter the old value is unknown, so there is nothing to go back to. */
function writeThrough(
  get: (() => unknown) | undefined,
  set: (value: unknown) => unknown,
  value: unknown,
): Undo {
  const old = get?.();
  set(value);
  return () => void (get && set(old));
}

function writeEntry(map: Map<unknown, unknown>, key: unknown, value: unknown): Undo {
  const existed = map.has(key);
  const old = map.get(key);
  map.set(key, value);
  return () => void (existed ? map.set(key, old) : map.delete(key));
}

function writeKey(owner: object, step: Step, value: unknown, path: Path, lenient: boolean): Undo {
  const { key } = step;
  const property = findProperty(owner, key);
  if (isMap(owner) && (!property || !step.named || owner.has(key))) {
    return writeEntry(owner, mapKey(owner, step), value);
  }

  const read = (): unknown => Reflect.get(owner, key);
  if (property?.set)
    return writeThrough(property.get && read, (next) => Reflect.set(owner, key, next), value);
  if (step.named && (!property || property.get)) {
    const getter = property ? read : javaGetter(owner, key);
    const setter = javaMethod(owner, 'set', key);
    if (setter) return writeThrough(getter, setter, value);
    if (getter) throw readOnly(path, `"${key}" has a getter but no setter`);
    if (!lenient) throw brokenPath(path, owner, key);
  }
  if (typeof property?.value === 'function') throw readOnly(path, `"${key}" is a method`);
  const length = Array.isArray(owner) ? owner.length : undefined;
  if (length !== undefined && key === 'length') throw readOnly(path, `an array's length is read-only`);

  const existed = Object.hasOwn(owner, key);
  if (!Reflect.set(owner, key, value)) {
    throw readOnly(
      path,
      Object.isExtensible(owner) ? `"${key}" is read-only` : 'its object is frozen or sealed',
    );
  }
  if (existed) return () => void Reflect.set(owner, key, property?.value);
  return () => {
    Reflect.deleteProperty(owner, key);
    if (length !== undefined) Reflect.set(owner, 'length', length);
  };
}

function keySlot(owner: object, step: Step, path: Path, lenient: boolean): Slot {
  return {
    name: step.key,
    read: () => readKey(owner, step, path, lenient),
    write: (value) => writeKey(owner, step, value, path, lenient),
  };
}

/** The slot of `a(key)`, where the bean has a method for it. */
function methodSlot(owner: object, step: Step, path: Path): Slot | undefined {
  const getter = step.argument && mappedGetter(owner, step);
  if (!getter) return undefined;
  const { key } = step.argument!;
  const name = `${step.key}(${key})`;
  const read = (): unknown => getter(key);
  return {
    name,
    read,
    write(value) {
      const setter = javaMethod(owner, 'set', step.key);
      if (!setter) throw readOnly(path, `"${name}" has no setter that takes the key and a value`);
      return writeThrough(read, (next) => setter(key, next), value);
    },
  };
}

/**
 * Writes a value, and returns the function that takes the write back.
 * If `lenient`, what is missing or null on the way is made. A write that fails leaves nothing behind.
 */
export function writePath(root: unknown, path: Path, value: unknown, lenient = false): Undo {
  const undos: Undo[] = [];
  const undoAll = (): void => {
    while (undos.length > 0) undos.pop()!();
  };

  const enter = (slot: Slot | undefined, next: Step): object => {
    let owner = slot ? slot.read() : root;
    if (owner == null && slot && lenient) {
      undos.push(slot.write(next.index === undefined ? {} : []));
      owner = slot.read();
    }
    if (typeof owner === 'object' && owner !== null) return owner;
    throw new WcfError(
      'WCF_PATH_BROKEN',
      `The path "${path.text}" cannot be written: ${slot ? `"${slot.name}"` : 'the model'} is ` +
        `${owner == null ? owner : `a ${typeof owner}`}, where an object was expected.`,
    );
  };

  try {
    let slot: Slot | undefined;
    for (const step of path.steps) {
      const owner = enter(slot, step);
      slot = methodSlot(owner, step, path);
      if (slot) continue;
      slot = keySlot(owner, step, path, lenient);
      if (step.argument) slot = keySlot(enter(slot, step), step.argument, path, lenient);
    }
    undos.push(slot!.write(value));
  } catch (error) {
    undoAll();
    throw error;
  }
  return undoAll;
}
