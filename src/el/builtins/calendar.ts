// Dates as the clocks of a given zone show them.
import { writeIsoDate } from '../../format/date/iso.js';
import { firstInstant, instantOf, type Moment } from '../../format/date/moment.js';
import type { TimeZone } from '../../format/date/time-zone.js';
import { DAY, fieldsOf, isInRange, startOfDay, type WallTime } from '../../format/date/wall-time.js';

/** A step of the calendar, in months or days, or of elapsed time. */
export type Unit = { months: number } | { days: number } | { milliseconds: number };

const UNITS: [name: string, code: string, unit: Unit][] = [
  ['year', 'yyyy', { months: 12 }],
  ['quarter', 'q', { months: 3 }],
  ['month', 'm', { months: 1 }],
  ['week', 'ww', { days: 7 }],
  ['day', 'd', { days: 1 }],
  ['hour', 'h', { milliseconds: 3_600_000 }],
  ['minute', 'n', { milliseconds: 60_000 }],
  ['second', 's', { milliseconds: 1000 }],
];

export const UNIT_NAMES = UNITS.map(([name, code]) => `${name} (${code})`).join(', ');

export function unitOf(text: string): Unit | undefined {
  const lower = text.toLowerCase();
  return UNITS.find(([name, code]) => [name, `${name}s`, code].includes(lower))?.[2];
}

/** A day that the later month lacks becomes its last. */
function addMonths(wall: WallTime, months: number): WallTime {
  const date = new Date(wall);
  const day = date.getUTCDate();
  date.setUTCMonth(date.getUTCMonth() + months + 1, 0);
  return date.setUTCDate(Math.min(day, date.getUTCDate()));
}

/** A day stays a day, as ISO text, unless time is added to it. Nothing, past the range of dates. */
export function addTo(
  moment: Moment,
  isDay: boolean,
  count: number,
  unit: Unit,
  zone: TimeZone,
): Date | string | undefined {
  if ('milliseconds' in unit) {
    const instant = instantOf(moment, zone) + count * unit.milliseconds;
    return isInRange(instant) ? new Date(instant) : undefined;
  }
  const wall =
    'days' in unit ? moment.wall + count * unit.days * DAY : addMonths(moment.wall, count * unit.months);
  if (!isInRange(wall)) return undefined;
  if (isDay) return writeIsoDate(wall);
  return new Date(count === 0 ? instantOf(moment, zone) : firstInstant(wall, zone));
}

/** The whole units from one to the other. Days and longer units count by the calendar, whatever the time of day. */
export function between(from: Moment, to: Moment, unit: Unit, zone: TimeZone): number {
  const whole = (amount: number): number => Math.trunc(amount) || 0;
  if ('milliseconds' in unit) return whole((instantOf(to, zone) - instantOf(from, zone)) / unit.milliseconds);
  const [first, last] = [startOfDay(from.wall), startOfDay(to.wall)];
  if ('days' in unit) return whole((last - first) / DAY / unit.days);
  const [a, b] = [fieldsOf(first), fieldsOf(last)];
  const months = (b.year - a.year) * 12 + b.month - a.month;
  const overshoots = Math.sign(addMonths(first, months) - last) === Math.sign(months);
  return whole((overshoots ? months - Math.sign(months) : months) / unit.months);
}
