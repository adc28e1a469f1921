// A row id is a row's key as text, with a letter for its type. A row that has no key of its own gets
// `~`, a fingerprint of its content, and the number of equal rows before it.
import { types } from 'node:util';
import { plainText } from '../../format/text.js';
import { hash } from '../../state/fingerprint.js';
import type { Column } from './columns.js';
import type { RowKey } from './options.js';

const CONTENT_ID = /^~[\w-]{8}\.\d+$/;

export const isContentId = (rowId: string): boolean => rowId.startsWith('~');

export function rowIdOfKey(key: unknown): string | undefined {
  if (key === null || key === undefined || key === '') return undefined;
  if (typeof key === 'number') return `n${key}`;
  if (typeof key === 'bigint') return `b${key}`;
  return typeof key === 'object' && types.isDate(key) ? `d${key.getTime()}` : `s${plainText(key)}`;
}

/** The inverse of `keyOfRowId`. */
export function rowIdOfSelected(key: RowKey): string | undefined {
  return typeof key === 'string' && CONTENT_ID.test(key) ? key : rowIdOfKey(key);
}

export function keyOfRowId(rowId: string): RowKey {
  const text = rowId.slice(1);
  if (rowId[0] === 'n') return Number(text);
  if (rowId[0] === 'b') return BigInt(text);
  if (rowId[0] === 'd') return new Date(Number(text));
  return rowId[0] === 's' ? text : rowId;
}

/** Gives ids to rows by their content. Give it equal rows in the model's order. */
export function contentIdentifier(columns: readonly Column[]): (row: unknown) => string {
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

/** The DOM ids of a page's rows. They follow the row, so that nothing a browser restores lands on a neighbour. */
export function elementIds(tableId: string, rowIds: readonly string[]): string[] {
  const taken = new Set<string>();
  return rowIds.map((rowId, place) => {
    const name = /^\w{1,8}$/.test(rowId) ? rowId : `h${hash(rowId)}`;
    const isTaken = taken.has(name);
    taken.add(name);
    return isTaken ? `${tableId}.${name}.${place}` : `${tableId}.${name}`;
  });
}
