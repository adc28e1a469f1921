// A key as text, with a first letter for its type. Sessions and bookmarks store this text.
import { types } from 'node:util';
import { plainText } from '../format/text.js';
import type { Reader } from './field.js';
import { bytesOf } from '../format/readable.js';
import type { KeyPart, RecordKey } from './source.js';

/** What `keyOfId` can read, apart from a compound key. */
const PART_ID = /^(s|n-?(\d|Infinity)|[bd]-?\d+$|x[\da-f]*$)/;

function idOfPart(part: unknown): string {
  if (typeof part === 'number') return `n${part}`;
  if (typeof part === 'bigint') return `b${part}`;
  if (typeof part !== 'object') return `s${plainText(part)}`;
  if (types.isDate(part)) return `d${part.getTime()}`;
  const bytes = bytesOf(part);
  return bytes ? `x${bytes.toString('hex')}` : `s${plainText(part)}`;
}

function partOfId(id: string): KeyPart {
  const text = id.slice(1);
  if (id[0] === 'n') return Number(text);
  if (id[0] === 'b') return BigInt(text);
  if (id[0] === 'd') return new Date(Number(text));
  return id[0] === 'x' ? Buffer.from(text, 'hex') : text;
}

/** Equal keys have equal ids. A key that is empty, or that lacks a part, has none. */
export function idOfKey(key: unknown): string | undefined {
  if (key === null || key === undefined || key === '') return undefined;
  if (!Array.isArray(key)) return idOfPart(key);
  return key.some((part) => part === null || part === undefined)
    ? undefined
    : `c${JSON.stringify(key.map(idOfPart))}`;
}

export const keyOfId = (id: string): RecordKey =>
  id[0] === 'c' ? (JSON.parse(id.slice(1)) as string[]).map(partOfId) : partOfId(id);

/** For text that a user may have edited, as in a bookmark. */
export function isKeyId(id: string): boolean {
  if (id[0] !== 'c') return PART_ID.test(id);
  try {
    return (JSON.parse(id.slice(1)) as unknown[]).every(
      (part) => typeof part === 'string' && PART_ID.test(part),
    );
  } catch {
    return false;
  }
}

/** Reads a key from the readers of its parts. With none, no row has a key. */
export const keyReaderOf = (parts: readonly Reader[]): Reader =>
  parts.length > 1 ? (row) => parts.map((read) => read(row)) : (parts[0] ?? (() => undefined));
