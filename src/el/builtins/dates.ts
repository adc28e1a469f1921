import { types } from 'node:util';
import { readIso, writeIsoDate } from '../../format/date/iso.js';
import { momentOf, type Moment } from '../../format/date/moment.js';
import { zoneOf } from '../../format/date/time-zone.js';
import { fieldsOf, isInRange, wallTimeOf } from '../../format/date/wall-time.js';
import type { Env } from '../env.js';
import { shorten } from '../errors.js';
import type { FunctionDefinition } from '../functions/definition.js';
import { toText } from '../values.js';
import { badArgument, wholeNumber, type Functions } from './arguments.js';
import { addTo, between, UNIT_NAMES, unitOf, type Unit } from './calendar.js';
import { isBlank } from './statistics.js';

function momentIn({ timeZone }: Env, value: unknown): Moment | null {
  if (isBlank(value) || (types.isDate(value) && Number.isNaN(value.getTime()))) return null;
  const moment = momentOf(value, zoneOf(timeZone));
  if (moment) return moment;
  throw badArgument(`Expected a date, such as 2024-12-31, but found "${shorten(toText(value))}".`);
}

function unitNamed(name: string): Unit {
  const unit = unitOf(name);
  if (unit) return unit;
  throw badArgument(`There is no unit of time "${shorten(name)}". Expected: ${UNIT_NAMES}.`);
}

function dayOf(this: Env, value: unknown): string | null {
  const moment = momentIn(this, value);
  return moment && writeIsoDate(moment.wall);
}

function dayAt(...parts: (number | null)[]): string | null {
  if (parts.includes(null)) return null;
  const [year = 0, month = 0, day = 0] = parts.map(wholeNumber);
  const wall = wallTimeOf({ year, month, day });
  if (wall === undefined || !isInRange(wall))
    throw badArgument(`There is no such day: year ${year}, month ${month}, day ${day}.`);
  return writeIsoDate(wall);
}

const part = (
  name: string,
  description: string,
  pick: (fields: ReturnType<typeof fieldsOf>) => number,
): FunctionDefinition => ({
  name,
  flags: 'fnv',
  signature: `${name}(<Date>)`,
  description,
  evaluate(value: unknown) {
    const moment = momentIn(this, value);
    return moment && pick(fieldsOf(moment.wall));
  },
});

export const dateFunctions: Functions = [
  { name: 'Now', flags: 'fv', description: 'The present instant.', evaluate: () => new Date() },
  {
    name: 'Today',
    flags: 'fv',
    description: 'The present day, as text such as `2024-12-31`.',
    evaluate() {
      return dayOf.call(this, Date.now());
    },
  },
  {
    name: 'Date',
    description: 'A day, as text such as `2024-12-31`.',
    overloads: [
      { flags: 'fvnnn', signature: 'Date(<Year>, <Month>, <Day>)', evaluate: dayAt },
      { flags: 'fvv', signature: 'Date(<Date>)', evaluate: dayOf },
    ],
  },
  part('Year', 'The year.', ({ year }) => year),
  part('Quarter', 'From 1 to 4.', ({ month }) => Math.ceil(month / 3)),
  part('Month', 'From 1 to 12.', ({ month }) => month),
  part('Day', 'The day of the month.', ({ day }) => day),
  part('Weekday', 'From 1 for Sunday to 7 for Saturday.', ({ weekday }) => weekday + 1),
  part('Hour', 'From 0 to 23.', ({ hour }) => hour),
  part('Minute', 'From 0 to 59.', ({ minute }) => minute),
  part('Second', 'From 0 to 59.', ({ second }) => second),
  {
    name: 'DateAdd',
    flags: 'fvSnv',
    signature: 'DateAdd(<Unit>, <Count>, <Date>)',
    description: `Adds units: ${UNIT_NAMES}. Days and longer units keep the time of day. A day that the month lacks becomes its last.`,
    evaluate(name: string, count: number | null, value: unknown) {
      const [unit, moment] = [unitNamed(name), momentIn(this, value)];
      if (!moment || count === null) return null;
      const isDay = typeof value === 'string' && readIso(value)?.hour === undefined;
      const result = addTo(moment, isDay, wholeNumber(count), unit, zoneOf(this.timeZone));
      if (result === undefined) throw badArgument('The result is out of the range of dates.');
      return result;
    },
  },
  {
    name: 'DateDiff',
    flags: 'fnSvv',
    signature: 'DateDiff(<Unit>, <From>, <To>)',
    description:
      'The whole units between two dates, such as an age in years. Days and longer units ignore the time of day.',
    evaluate(name: string, first: unknown, second: unknown) {
      const [unit, from, to] = [unitNamed(name), momentIn(this, first), momentIn(this, second)];
      return from && to && between(from, to, unit, zoneOf(this.timeZone));
    },
  },
];
