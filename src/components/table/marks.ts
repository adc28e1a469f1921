// A mark is a row's key as text, with a letter for its type. A row that has no key of its own is marked by
// `~`, a fingerprint of its content, and the number of equal rows before it.
import { types } from 'node:util';
import { plainText } from '../../format/text.js';
import { hash } from '../../state/fingerprint.js';
import type { Column } from './columns.js';
import type { RowKey } from './options.js';

const CONTENT_MARK = /^~[\w-]{8}\.\d+$/;

export const isContentMark = (mark: string): boolean => mark.startsWith('~');

export function markOfKey(key: unknown): string | undefined {
  if (key === null || key === undefined || key === '') return undefined;
  if (typeof key === 'number') return `n${key}`;
  if (typeof key === 'bigint') return `b${key}`;
  return typeof key === 'object' && types.isDate(key) ? `d${key.getTime()}` : `s${plainText(key)}`;
}

/** The inverse of `keyOfMark`. */
export function markOfSelected(key: RowKey): string | undefined {
  return typeof key === 'string' && CONTENT_MARK.test(key) ? key : markOfKey(key);
}

export function keyOfMark(mark: string): RowKey {
  const text = mark.slice(1);
  if (mark[0] === 'n') return Number(text);
  if (mark[0] === 'b') return BigInt(text);
  if (mark[0] === 'd') return new Date(Number(text));
  return mark[0] === 's' ? text : mark;
}

/** Marks rows by their content. Give it equal rows in the model's order. */
export function contentMarker(columns: readonly Column[]): (row: unknown) => string {
  const counts = new Map<string, number>();
  return (row) => {
    const own = Object.values(row ?? {}).filter((value) => Object(value) !== value);
    const values = [...columns.map((column) => column.read(row)), ...own];
    const print = hash(values.map((value) => typeof value + plainText(value)).join('\0'));
    const count = counts.get(print) ?? 0;
    counts.set(print, count + 1);
    return `~${print}.${count}`;
  };
}

/** The ids of a page's rows. They follow the row, so that nothing a browser restores lands on a neighbour. */
export function rowIds(tableId: string, marks: readonly string[]): string[] {
  const taken = new Set<string>();
  return marks.map((mark, place) => {
    const name = /^\w{1,8}$/.test(mark) ? mark : `h${hash(mark)}`;
    const isTaken = taken.has(name);
    taken.add(name);
    return isTaken ? `${tableId}.${name}.${place}` : `${tableId}.${name}`;
  });
}
