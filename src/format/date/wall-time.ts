export const DAY = 86_400_000;

/** A clock's reading in no particular zone: the milliseconds at which a clock in UTC shows it. */
export type WallTime = number;

/** A date as written, which may not exist. `month` counts from 1 and `weekday` from Sunday as 0. */
export interface DateFields {
  year: number;
  month: number;
  day: number;
  hour?: number;
  minute?: number;
  second?: number;
  millisecond?: number;
  weekday?: number;
  /** Milliseconds ahead of UTC, if the text says so. */
  offset?: number;
}

const FOUR_CENTURIES = 146_097 * DAY;
const DAYS_TO_1970 = 719_162;
const MONTH_LENGTHS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

function daysIn(year: number, month: number): number {
  const hasLeapDay = month === 2 && year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  return hasLeapDay ? 29 : (MONTH_LENGTHS[month - 1] ?? 0);
}

/** Undefined for a day or time that does not exist, or that falls on another weekday than stated. */
export function wallTimeOf(fields: DateFields): WallTime | undefined {
  const { year, month, day, hour = 0, minute = 0, second = 0, millisecond = 0, weekday, offset = 0 } = fields;
  if (!(day >= 1 && day <= daysIn(year, month) && hour < 24 && minute < 60 && second < 60)) return undefined;
  // Date.UTC takes a year below 100 for one in the 1900s. The calendar repeats every 400 years.
  const cycles = year < 100 ? 1 : 0;
  const wall =
    Date.UTC(year + 400 * cycles, month - 1, day, hour, minute, second, millisecond) -
    cycles * FOUR_CENTURIES;
  if (!isInRange(wall - offset)) return undefined;
  return weekday === undefined || weekday === fieldsOf(wall).weekday ? wall : undefined;
}

/** Whether a Date can hold the time, in whichever zone. */
export function isInRange(time: number): boolean {
  return Math.abs(time) <= 8.64e15 - 7 * DAY;
}

export function startOfDay(wall: WallTime): WallTime {
  return Math.floor(wall / DAY) * DAY;
}

function weekdayOf(days: number): number {
  return (((days + 4) % 7) + 7) % 7;
}

/** Days from 1970 to the start of the year. */
function daysBefore(year: number): number {
  const past = year - 1;
  return past * 365 + Math.floor(past / 4) - Math.floor(past / 100) + Math.floor(past / 400) - DAYS_TO_1970;
}

/** By integer arithmetic, which is faster than the getters of a Date. */
export function fieldsOf(wall: WallTime): Required<Omit<DateFields, 'offset'>> {
  const days = Math.floor(wall / DAY) | 0;
  const time = (wall - days * DAY) | 0;
  let year = (Math.floor(days / 365.2425) + 1971) | 0;
  while (daysBefore(year) > days) year--;
  let day = (days - daysBefore(year) + 1) | 0;
  let month = 1;
  while (day > daysIn(year, month)) day -= daysIn(year, month++);
  return {
    year,
    month,
    day,
    hour: (time / 3_600_000) | 0,
    minute: ((time / 60_000) | 0) % 60,
    second: ((time / 1000) | 0) % 60,
    millisecond: time % 1000,
    weekday: weekdayOf(days),
  };
}

/** The full year for two digits: the one that puts the day within 80 years back and 20 ahead. */
export function expandYear(twoDigits: number, month: number, day: number): number {
  const today = fieldsOf(Date.now());
  const first = today.year - 80;
  const year = first + ((((twoDigits - first) % 100) + 100) % 100);
  return year === first && month * 100 + day < today.month * 100 + today.day ? year + 100 : year;
}
