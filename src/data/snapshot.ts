import { types } from 'node:util';
import { LRUCache } from 'lru-cache';
import type { Reader } from './field.js';
import { readableText } from '../format/readable.js';

/** How many values one cache may hold, over all tables. */
const MAX_VALUES = 4_000_000;

/** The values that a result was worked out from: for each reader, one for each row. */
export type Snapshot = unknown[][];

/** A copy of an object as a number or a text, which later changes to the object do not reach. */
export function frozen(value: object): unknown {
  return types.isDate(value) ? value.getTime() : readableText(value);
}

/** Brings the values of one reader up to date. */
function refresh(
  values: unknown[],
  rows: readonly unknown[],
  read: Reader,
  onChange: (index: number) => void,
): void {
  const known = values.length;
  for (let index = 0; index < rows.length; index++) {
    let value = read(rows[index]);
    if (typeof value === 'object' && value !== null) value = frozen(value);
    if (index < known && Object.is(value, values[index])) continue;
    values[index] = value;
    onChange(index);
  }
  values.length = rows.length;
}

/**
 * Keeps a result for as long as the values behind it stay the same. Each use reads and compares them all,
 * which is far cheaper than sorting or formatting, and trusts neither the array nor its rows to be unchanged.
 * So users can share an entry: it serves only those whose own rows have these very values.
 */
export class SnapshotCache<Result> {
  readonly #entries = new LRUCache<string, { snapshot: Snapshot; result: Result }>({
    max: 500,
    maxSize: MAX_VALUES,
    sizeCalculation: ({ snapshot }) => 1 + (snapshot.length + 1) * (snapshot[0]?.length ?? 0),
  });

  /** `compute` gets the last result, and which rows differ from those that gave it. */
  get(
    key: string,
    rows: readonly unknown[],
    readers: readonly Reader[],
    compute: (snapshot: Snapshot, last: Result | undefined, changed: Uint8Array) => Result,
  ): Result {
    // Small arrays, as of other users, must not drive out a large one.
    const name = `${Math.clz32(rows.length)} ${key}`;
    const entry = this.#entries.get(name);
    const snapshot = entry?.snapshot ?? readers.map(() => []);
    let changed = entry && snapshot[0]?.length === rows.length ? undefined : new Uint8Array(rows.length);
    const onChange = (index: number): void => void ((changed ??= new Uint8Array(rows.length))[index] = 1);
    try {
      readers.forEach((read, place) => refresh(snapshot[place]!, rows, read, onChange));
      if (!changed) return entry!.result;
      const result = compute(snapshot, entry?.result, changed);
      this.#entries.set(name, { snapshot, result });
      return result;
    } catch (error) {
      this.#entries.delete(name);
      throw error;
    }
  }
}
