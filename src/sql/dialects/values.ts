// Reads what a program, a form or a URL gives for a column. Each function gives undefined for what does not fit.
import { types } from 'node:util';
import { readIso } from '../../format/date/iso.js';
import { wallTimeOf } from '../../format/date/wall-time.js';
import { readDecimal, round, withPlaces, writeDecimal } from '../../format/number/decimal.js';
import { isJson, readUuid } from '../../format/text-types.js';

export type Range = readonly [min: bigint, max: bigint];

export const signed = (bits: number): Range => [-(2n ** BigInt(bits - 1)), 2n ** BigInt(bits - 1) - 1n];
export const unsigned = (bits: number): Range => [0n, 2n ** BigInt(bits) - 1n];

export const boundsOf = ([min, max]: Range): { min: string; max: string } => ({
  min: String(min),
  max: String(max),
});

const isScalar = (value: unknown): boolean =>
  ['string', 'number', 'bigint', 'boolean'].includes(typeof value);

export function asText(value: unknown): string | undefined {
  if (types.isDate(value)) return value.toJSON() ?? undefined;
  // Half of a surrogate pair would be stored as another character.
  return isScalar(value) && !/\p{Surrogate}/u.test(String(value)) ? String(value) : undefined;
}

export function asMatch(value: unknown, pattern: RegExp): string | undefined {
  return typeof value === 'string' && pattern.test(value) ? value : undefined;
}

export function asInteger(value: unknown, [min, max]: Range): bigint | undefined {
  const text = typeof value === 'boolean' ? String(Number(value)) : asText(value);
  const digits = /^(-?\d{1,20})(\.0+)?$/.exec(text ?? '')?.[1];
  if (digits === undefined) return undefined;
  const integer = BigInt(digits);
  return integer >= min && integer <= max ? integer : undefined;
}

export interface Digits {
  precision?: number;
  scale?: number;
}

/** Text is never rounded. A number is, as arithmetic leaves it with digits that nobody meant. */
export function asDecimal(value: unknown, { precision, scale }: Digits): string | undefined {
  // A decimal library's object prints as its number.
  const exact = Array.isArray(value) ? undefined : readDecimal(String(value));
  if (!exact || scale === undefined) return exact && writeDecimal(exact);
  const places = Math.max(scale, 0);
  const decimal = withPlaces(typeof value === 'number' ? round(exact, places) : exact, places);
  const digits = (decimal.whole + decimal.fraction).replace(/^0+/, '');
  const fits =
    decimal.fraction.length === places &&
    digits.length <= (precision ?? Infinity) + places - scale &&
    (digits === '' || digits.endsWith('0'.repeat(places - scale)));
  return fits ? writeDecimal(decimal) : undefined;
}

export function asFloat(value: unknown, bits: 32 | 64 = 64): number | undefined {
  const text = asText(value) ?? '';
  if (!readDecimal(text)) return undefined;
  const number = Number(text);
  const stored = bits === 32 ? Math.fround(number) : number;
  const vanishes = stored === 0 && /^[^e]*[1-9]/i.test(text);
  return Number.isFinite(stored) && !vanishes ? number : undefined;
}

const TRUTHS = new Map([
  ...['true', 't', '1'].map((word) => [word, true] as const),
  ...['false', 'f', '0'].map((word) => [word, false] as const),
]);

export const asBoolean = (value: unknown): boolean | undefined =>
  TRUTHS.get(asText(value)?.toLowerCase() ?? '');

/** Text stands for bytes as hex digits, which may follow `0x` or `\x`, or be written as a UUID. */
export function asBytes(value: unknown): Buffer | undefined {
  if (types.isUint8Array(value)) return Buffer.from(value.buffer, value.byteOffset, value.length);
  if (types.isArrayBuffer(value)) return Buffer.from(value);
  if (typeof value !== 'string') return undefined;
  const hex = readUuid(value)?.replaceAll('-', '') ?? value.replace(/^[0\\]x/, '');
  return hex.length % 2 === 0 && !/[^\da-f]/i.test(hex) ? Buffer.from(hex, 'hex') : undefined;
}

export const asUuid = (value: unknown): string | undefined =>
  typeof value === 'string' ? readUuid(value) : undefined;

/** Text must be JSON already. Any other value is written as JSON. */
export function asJson(value: unknown): string | undefined {
  if (typeof value === 'string') return isJson(value) ? asText(value) : undefined;
  try {
    return JSON.stringify(value);
  } catch {
    return undefined;
  }
}

/** Drops the zeros that pad a fraction of a second. */
export const trimFraction = (time: string): string => time.replace(/(\.\d*[1-9])0+$|\.0+$/, '$1');

/** As `2024-03-01 14:30:00.123456`, in the years 1 to 9999. A Date, or text with an offset, gives the time in UTC. */
export function asTimestamp(value: unknown): string | undefined {
  const text = typeof value === 'string' || types.isDate(value) ? (asText(value) ?? '') : '';
  const fields = readIso(text);
  const wall = fields && wallTimeOf(fields);
  if (wall === undefined) return undefined;
  const iso = new Date(wall - (fields?.offset ?? 0)).toISOString();
  if (!/^(?!0000)\d{4}-/.test(iso)) return undefined;
  const fraction = /[.,](\d{1,6})/.exec(text)?.[1] ?? '0';
  return trimFraction(`${iso.slice(0, 10)} ${iso.slice(11, 19)}.${fraction}`);
}

/** A Date gives its day in UTC. Text may have no time but midnight. */
export function asDay(value: unknown): string | undefined {
  const [day, time] = asTimestamp(value)?.split(' ') ?? [];
  return time === '00:00:00' || types.isDate(value) ? day : undefined;
}

export const asTime = (value: unknown): string | undefined =>
  asMatch(value, /^(([01]\d|2[0-3]):[0-5]\d(:[0-5]\d(\.\d{1,6})?)?|24:00(:00)?)$/);

/** The row's value for a time in UTC. A key is text, since a Date would lose its microseconds. */
export function instantOf(utc: string, isKey: boolean): Date | string {
  const iso = `${trimFraction(utc).replace(' ', 'T')}Z`;
  return isKey ? iso : new Date(iso);
}
