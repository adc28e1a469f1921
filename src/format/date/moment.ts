import { types } from 'node:util';
import { plainText } from '../text.js';
import { readIso } from './iso.js';
import type { TimeZone } from './time-zone.js';
import { DAY, isInRange, wallTimeOf, type WallTime } from './wall-time.js';

/** A model's value as a zone's clocks show it. */
export interface Moment {
  wall: WallTime;
  /** Absent for a value that names no zone, such as `2024-03-01`. */
  offset?: number;
}

function momentAt(instant: number, zone: TimeZone): Moment | undefined {
  if (!isInRange(instant)) return undefined;
  const offset = zone.offsetAt(instant);
  return { wall: instant + offset, offset };
}

/** Takes a Date, a timestamp in milliseconds, or whatever prints as ISO 8601. */
export function momentOf(value: unknown, zone: TimeZone): Moment | undefined {
  if (typeof value === 'number' || typeof value === 'bigint')
    return momentAt(Math.trunc(Number(value)), zone);
  if (typeof value === 'object' && types.isDate(value)) return momentAt(value.getTime(), zone);
  const fields = readIso(plainText(value));
  const wall = fields && wallTimeOf(fields);
  if (!fields || wall === undefined) return undefined;
  return fields.offset === undefined ? { wall } : momentAt(wall - fields.offset, zone);
}

/** The first time that the clocks show `wall`; if they skip it, as long after the change. */
export function firstInstant(wall: WallTime, zone: TimeZone): number {
  return zone.instantsAt(wall)[0] ?? wall - zone.offsetAt(wall - DAY);
}

export function instantOf({ wall, offset }: Moment, zone: TimeZone): number {
  return offset === undefined ? firstInstant(wall, zone) : wall - offset;
}
