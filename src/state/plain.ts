import { classInfo } from './classes.js';
import { MAX_DEPTH, notStorable, type Trail } from './not-storable.js';

interface Fault {
  what: string;
  trail: Trail;
}

const fault = (what: string): Fault => ({ what, trail: [] });

function within(key: string | number, inner: Fault): Fault {
  inner.trail.unshift(key);
  return inner;
}

// The trail is built on the way out, so that good state costs no allocation.
function findFault(value: unknown, depth: number): Fault | undefined {
  if (value === null || typeof value === 'string' || typeof value === 'boolean') return undefined;
  if (typeof value === 'number') return Number.isFinite(value) ? undefined : fault(String(value));
  if (typeof value !== 'object') return fault(value === undefined ? 'undefined' : `a ${typeof value}`);
  if (depth > MAX_DEPTH) return fault(`circular, or nested more than ${MAX_DEPTH} deep`);

  const isArray = Array.isArray(value);
  const prototype = Object.getPrototypeOf(value);
  if (prototype !== (isArray ? Array.prototype : Object.prototype)) {
    const { name, native } = classInfo(prototype);
    if (!native || name !== (isArray ? 'Array' : 'Object')) return fault(`an instance of ${name}`);
  }

  if (isArray) {
    for (let index = 0; index < value.length; index++) {
      const inner = findFault(value[index], depth + 1);
      if (inner) return within(index, inner);
    }
    return undefined;
  }
  for (const key in value) {
    const item = (value as Record<string, unknown>)[key];
    const inner = item === undefined ? undefined : findFault(item, depth + 1);
    if (inner) return within(key, inner);
  }
  return undefined;
}

/** Checks that a value comes back from JSON as it is, but for properties that are undefined. */
export function assertPlain(value: unknown, name: string): void {
  const found = value === undefined ? undefined : findFault(value, 0);
  if (!found) return;
  throw notStorable(
    name,
    found.trail,
    found.what,
    'State holds only text, finite numbers, booleans, null, arrays and plain objects.',
  );
}
