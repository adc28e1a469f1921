import type { DateFields, WallTime } from './wall-time.js';

/** The source of a regular expression for `Z`, `UTC`, `+02:00`, `-0530` or `GMT+1`, in lower case. */
export const OFFSET = String.raw`z|utc|gmt|(?:utc|gmt)?[+-](?:\d\d?(?::[0-5]\d){0,2}|\d\d(?:[0-5]\d){1,2})`;

const MAX_OFFSET_HOURS = 18;
const EXTENDED = new RegExp(
  String.raw`^(\d{4}|[+-]\d{6})-(\d\d)-(\d\d)(?:[t ](\d\d):(\d\d)(?::(\d\d)(?:[.,](\d+))?)? ?(${OFFSET})?)?$`,
  'i',
);
const BASIC = new RegExp(
  String.raw`^(\d{4})(\d\d)(\d\d)(?:t(\d\d)(\d\d)(?:(\d\d)(?:[.,](\d+))?)?(${OFFSET})?)?$`,
  'i',
);

/** Milliseconds ahead of UTC for a match of `OFFSET`; NaN for one that no place has. */
export function readOffset(text: string): number {
  const match = /([+-])(\d\d?):?(\d\d)?:?(\d\d)?$/.exec(text);
  if (!match) return 0;
  const [hours = 0, minutes = 0, seconds = 0] = match.slice(2).map((digits) => Number(digits ?? 0));
  if (hours > MAX_OFFSET_HOURS) return NaN;
  return (match[1] === '-' ? -1000 : 1000) * (hours * 3600 + minutes * 60 + seconds);
}

/** `+02:00`, with seconds for the local mean times that came before standard time. */
export function writeOffset(offset: number): string {
  const clock = new Date(Math.abs(offset)).toISOString().slice(11, 19);
  return (offset < 0 ? '-' : '+') + clock.replace(/:00$/, '');
}

export function readFraction(digits = ''): number {
  return Number(digits.slice(0, 3).padEnd(3, '0'));
}

/** Reads an ISO 8601 calendar date, with or without a time. A space may stand for the `T`. */
export function readIso(text: string): DateFields | undefined {
  const match = EXTENDED.exec(text) ?? BASIC.exec(text);
  if (!match) return undefined;
  const fields: DateFields = { year: Number(match[1]), month: Number(match[2]), day: Number(match[3]) };
  if (match[4] === undefined) return fields;
  fields.hour = Number(match[4]);
  fields.minute = Number(match[5]);
  fields.second = Number(match[6] ?? 0);
  fields.millisecond = readFraction(match[7]);
  if (match[8]) fields.offset = readOffset(match[8]);
  return fields;
}

export function writeIsoDate(wall: WallTime): string {
  return new Date(wall).toISOString().slice(0, -'T00:00:00.000Z'.length);
}

export function writeIsoDateTime(wall: WallTime): string {
  return new Date(wall).toISOString().slice(0, -'.000Z'.length);
}
