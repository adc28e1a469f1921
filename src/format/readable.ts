// Text for the values of a database that have none of their own.
import { types } from 'node:util';
import { plainText } from './text.js';

/** How many bytes of a binary value a cell shows. */
export const SHOWN_BYTES = 32;

/** Drivers give a binary value as a Buffer, a Uint8Array or an ArrayBuffer. */
export function bytesOf(value: unknown): Buffer | undefined {
  if (types.isUint8Array(value)) return Buffer.from(value.buffer, value.byteOffset, value.byteLength);
  return types.isArrayBuffer(value) ? Buffer.from(value) : undefined;
}

type Interval = Partial<
  Record<'years' | 'months' | 'days' | 'hours' | 'minutes' | 'seconds' | 'milliseconds', number>
>;

/** The object that the package `pg` makes of an interval. */
export const isInterval = (value: object): value is Interval =>
  typeof (value as { toPostgres?: unknown }).toPostgres === 'function' && 'toISO' in value;

/** As PostgreSQL writes it, so that a search finds what the cell shows: `1 year 2 mons 3 days 04:05:06`. */
function intervalText(interval: Interval): string {
  const { years = 0, months = 0, days = 0, hours = 0, minutes = 0, seconds = 0, milliseconds = 0 } = interval;
  const parts = Object.entries({ year: years, mon: months, day: days })
    .filter(([, count]) => count !== 0)
    .map(([unit, count]) => `${count} ${unit}${count === 1 ? '' : 's'}`);
  const time = [hours, minutes, seconds, milliseconds];
  if (parts.length > 0 && time.every((count) => count === 0)) return parts.join(' ');
  const clock = [hours, minutes, seconds].map((count) => String(Math.abs(count)).padStart(2, '0')).join(':');
  const fraction = (Math.abs(milliseconds) / 1000)
    .toFixed(6)
    .slice(1)
    .replace(/\.?0*$/, '');
  return [...parts, (time.some((count) => count < 0) ? '-' : '') + clock + fraction].join(' ');
}

/** Any value as text. Bytes are hexadecimal, and those past `maxBytes` give way to the size: `0x89504e… (5120 B)`. */
export function readableText(value: unknown, maxBytes = SHOWN_BYTES): string {
  if (typeof value !== 'object' || value === null) return plainText(value);
  const bytes = bytesOf(value);
  if (bytes) {
    return bytes.length > maxBytes
      ? `0x${bytes.toString('hex', 0, SHOWN_BYTES)}… (${bytes.length} B)`
      : `0x${bytes.toString('hex')}`;
  }
  if (isInterval(value)) return intervalText(value);
  // JSON may have a member of this name.
  if (typeof value.toString !== 'function' && value.toString !== undefined) return JSON.stringify(value);
  if (!Array.isArray(value)) return plainText(value);
  // PostgreSQL's arrays have at most six dimensions. `plainText` copes with a list that holds itself.
  return plainText(value.flat(5).map((item) => (Array.isArray(item) ? item : readableText(item, maxBytes))));
}
