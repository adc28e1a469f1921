// A row id is the id of the row's key (see data/key.ts). A row that has no key of its own gets a content id:
// `~`, a fingerprint of its content, and the number of equal rows before it. In a source, a key that the row
// shares with others follows after `:`, so that the source can find them.
import { idOfKey, isKeyId, keyOfId } from '../../data/key.js';
import { readableText } from '../../format/readable.js';
import type { RecordKey } from '../../data/source.js';
import { plainText } from '../../format/text.js';
import { hash, HASH_LENGTH } from '../../state/fingerprint.js';
import type { Column } from './columns.js';

const CONTENT_ID = /^~[\w-]{8}\.\d+(:|$)/;

export const isContentId = (rowId: string): boolean => rowId.startsWith('~');

/** The id of the key that finds the row, alone or among others. */
export function keyIdIn(rowId: string): string | undefined {
  if (!isContentId(rowId)) return rowId;
  return rowId.includes(':') ? rowId.slice(rowId.indexOf(':') + 1) : undefined;
}

export const printIn = (contentId: string): string => contentId.slice(1, 1 + HASH_LENGTH);

/** For text that a user may have edited, as in a bookmark. */
export const isRowId = (text: string): boolean => isKeyId(keyIdIn(text) ?? 's');

/** The inverse of `keyOfRowId`. */
export const rowIdOfSelected = (key: RecordKey): string | undefined =>
  typeof key === 'string' && CONTENT_ID.test(key) && isRowId(key) ? key : idOfKey(key);

export const keyOfRowId = (rowId: string): RecordKey => (isContentId(rowId) ? rowId : keyOfId(rowId));

/** Stored state may hold a binary or compound key as plain text. This gives that id, if it differs. */
export function textIdOf(rowId: string | undefined): string | undefined {
  if (rowId?.[0] === 'x') return `s${String(keyOfId(rowId))}`;
  return rowId?.[0] === 'c' ? `s${plainText(keyOfId(rowId))}` : undefined;
}

export type Printer = (row: unknown) => string;

/** The fingerprint of a row's cells and plain values. Objects that it refers to may change freely. */
export const cellPrinter =
  (columns: readonly Column[]): Printer =>
  (row) => {
    const own = Object.values(row ?? {}).filter((value) => Object(value) !== value);
    const values = [...columns.map((column) => column.read(row)), ...own];
    return hash(values.map((value) => typeof value + plainText(value)).join('\0'));
  };

/** The fingerprint of all values in a database's row. */
export const wholePrint: Printer = (row) =>
  hash(
    JSON.stringify(Object.values(row ?? {}).map((value) => [typeof value, readableText(value, Infinity)])),
  );

/** Makes content ids of fingerprints. Give it those of equal rows in the model's order. */
export function contentIdentifier(): (print: string) => string {
  const counts = new Map<string, number>();
  return (print) => {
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
