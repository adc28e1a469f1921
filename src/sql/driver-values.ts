// Undoes what a driver does to a value on its way out of the database, for cells and exports.
import { types } from 'node:util';
import { sql } from 'kysely';
import { bytesOf } from '../format/readable.js';
import type { SourceColumn } from '../data/source.js';
import type { SqlColumn } from './columns.js';
import { run, type Database } from './database.js';
import type { Dialect, ValueKind } from './dialects/dialect.js';

type Convert = (value: unknown) => unknown;

/** Gives the time that was stored, from the Date that a driver made of it, as if it were in UTC. */
type Clock = (date: Date) => number;

const FIELD_TYPES: Partial<Record<ValueKind, string>> = {
  decimal: 'decimal',
  integer: 'bigint',
  day: 'date',
  wallTime: 'dateTime',
  instant: 'dateTime',
};

/** One in winter and one in summer, so that a zone can be told from a fixed offset. */
const SAMPLE_DAYS = ['2001-01-15', '2001-07-15'];

/** `getTimezoneOffset` would drop the seconds of the local times that came before standard time. */
function localClock(date: Date): number {
  const wall = new Date(0);
  wall.setUTCFullYear(date.getFullYear(), date.getMonth(), date.getDate());
  return wall.setUTCHours(date.getHours(), date.getMinutes(), date.getSeconds(), date.getMilliseconds());
}

/** Drivers lend a date the zone of the process, unless they were given another. Samples show which. */
async function clockOf(db: Database, type: string): Promise<Clock> {
  const samples = SAMPLE_DAYS.map(
    (day, at) => sql`cast(${sql.lit(day)} as ${sql.raw(type)}) as ${sql.id(`d${at}`)}`,
  );
  const dates = Object.values((await run(db.withoutPlugins(), sql`select ${sql.join(samples)}`))[0]!);
  if (
    !dates.every(types.isDate) ||
    dates.every((date, at) => localClock(date) === Date.parse(SAMPLE_DAYS[at]!))
  )
    return localClock;
  const offset = Date.parse(SAMPLE_DAYS[0]!) - dates[0]!.getTime();
  return (date) => date.getTime() + offset;
}

function storedTime(clock: Clock, isDay: boolean): Convert {
  return (value) => {
    if (!types.isDate(value)) return value;
    const wall = new Date(clock(value));
    return Number.isNaN(wall.getTime())
      ? value
      : wall.toISOString().replace(isDay ? /T.*/ : /(\.000)?Z$/, '');
  };
}

/** Points as `(1,2)`, and lists of them in parentheses too. */
function shapeText(value: unknown): unknown {
  if (typeof value !== 'object' || value === null || bytesOf(value)) return value;
  if (Array.isArray(value)) return `(${value.map(shapeText).join(',')})`;
  const { x, y, radius } = value as Record<string, unknown>;
  return radius === undefined ? `(${x},${y})` : `<(${x},${y}),${radius}>`;
}

/** A cell would take these for empty, or for a number of milliseconds. */
const unboundedText: Convert = (value) =>
  typeof value === 'number' && !Number.isFinite(value) ? String(value).toLowerCase() : value;

const nanText: Convert = (value) => (Number.isNaN(value) ? 'NaN' : value);

const forLists =
  (convert: Convert): Convert =>
  (value) =>
    Array.isArray(value) ? value.map(forLists(convert)) : convert(value);

/** Kysely's copies of an instance share its adapter, and so its driver. */
const clocks = new WeakMap<object, Map<string, Clock>>();

async function converterOf(
  db: Database,
  { dateTypes }: Dialect,
  holds?: ValueKind,
): Promise<Convert | undefined> {
  if (holds === 'shape') return shapeText;
  if (holds === 'float') return nanText;
  if (holds === 'instant') return unboundedText;
  if (!dateTypes || (holds !== 'day' && holds !== 'wallTime')) return undefined;
  const { adapter } = db.getExecutor();
  const known = clocks.get(adapter) ?? new Map<string, Clock>();
  if (!known.has(holds)) clocks.set(adapter, known.set(holds, await clockOf(db, dateTypes[holds])));
  const stored = storedTime(known.get(holds)!, holds === 'day');
  return (value) => stored(unboundedText(value));
}

/** The columns as a table needs to know them. */
export async function describeColumns(
  db: Database,
  dialect: Dialect,
  columns: SqlColumn[],
): Promise<SourceColumn[]> {
  const described: SourceColumn[] = [];
  for (const { property: name, holds, isList, scale } of columns) {
    const convert = await converterOf(db, dialect, holds);
    described.push(
      isList
        ? { name, convert: convert && forLists(convert) }
        : { name, type: FIELD_TYPES[holds!], scale, convert },
    );
  }
  return described;
}
