import { types } from 'node:util';
import { BuiltInInputError, type BuiltInType, type FormatContext } from '../field-type.js';
import { plainText, trimBlank } from '../text.js';
import { readIso, writeIsoDate, writeIsoDateTime } from './iso.js';
import { firstInstant, instantOf, momentOf, type Moment } from './moment.js';
import { folderOf } from './names.js';
import { readDatePattern } from './pattern.js';
import { styleOf, type DateKind } from './style.js';
import type { TypedFields } from './template.js';
import { zoneOf } from './time-zone.js';
import { DAY, expandYear, fieldsOf, startOfDay, wallTimeOf, type DateFields } from './wall-time.js';

type DateValue = Date | string | number;

const MAX_LENGTH = 300;
/** Their day cannot be taken for a month. */
const EXAMPLES: Record<DateKind, Moment> = {
  date: { wall: Date.UTC(2024, 11, 31) },
  dateTime: { wall: Date.UTC(2024, 11, 31, 14, 30) },
};

/** What a pattern such as `HH:mm` or `MM/yyyy` leaves out: larger units stay as they are, smaller ones start over. */
function complete(typed: TypedFields, { current, timeZone }: FormatContext): DateFields {
  const zone = zoneOf(timeZone);
  const base = fieldsOf(momentOf(current, zone)?.wall ?? Date.now() + zone.offsetAt(Date.now()));
  const month = typed.month ?? (typed.year === undefined || typed.day !== undefined ? base.month : 1);
  const day = typed.day ?? ((typed.year ?? typed.month) === undefined ? base.day : 1);
  const year = typed.shortYear ? expandYear(typed.year ?? 0, month, day) : (typed.year ?? base.year);
  const hour = typed.hour ?? ((typed.minute ?? typed.second) === undefined ? undefined : base.hour);
  const minute = typed.minute ?? (typed.second === undefined ? undefined : base.minute);
  return { ...typed, year, month, day, hour, minute };
}

/** The property keeps the kind of value that it has, unless the field asks for another. */
function shapeOf(kind: DateKind, { as, current }: FormatContext): 'Date' | 'string' | 'number' {
  if (as === 'Date' || as === 'string' || as === 'number') return as;
  if (types.isDate(current)) return 'Date';
  if (typeof current === 'number') return 'number';
  return kind === 'date' || typeof current === 'string' ? 'string' : 'Date';
}

/** Text that was understood, with the means to refuse it in the field's own format. */
interface Reading {
  fields: DateFields;
  /** A browser's date picker sends ISO 8601, and has no way to add an offset. */
  isIso: boolean;
  show(moment: Moment): string;
}

function resolveInstant(wall: number, { fields, isIso, show }: Reading, context: FormatContext): number {
  if (fields.offset !== undefined) return wall - fields.offset;
  const zone = zoneOf(context.timeZone);
  const [first, second] = zone.instantsAt(wall);
  const at = (instant: number): Moment => ({
    wall: instant + zone.offsetAt(instant),
    offset: zone.offsetAt(instant),
  });
  if (first === undefined) {
    // A day whose midnight is skipped starts when the clocks have changed.
    const later = firstInstant(wall, zone);
    if (fields.hour === undefined && at(later).wall < wall + DAY) return later;
    throw new BuiltInInputError('wcf.format.skippedTime', show(at(later)), context.timeZone);
  }
  if (second === undefined) return first;
  const held = momentOf(context.current, zone);
  const staysWithin = held?.offset !== undefined && Math.abs(held.wall - wall) < second - first;
  if (staysWithin && zone.instantsAt(held.wall).length > 1) return wall - (held.offset ?? 0);
  if (isIso || fields.hour === undefined) return first;
  throw new BuiltInInputError('wcf.format.repeatedTime', show(at(first)), show(at(second)));
}

/** What the clocks show, as `2024-03-01 14:30:00`. No zone skips or repeats it. */
function toLocalText(wall: number, { offset }: DateFields, { timeZone }: FormatContext): string {
  const local = offset === undefined ? wall : wall - offset + zoneOf(timeZone).offsetAt(wall - offset);
  return new Date(local)
    .toISOString()
    .replace('T', ' ')
    .replace(/\.?0*Z$/, '');
}

function toValue(
  kind: DateKind,
  reading: Reading,
  context: FormatContext,
  { takesTime, isLocal }: { takesTime: boolean; isLocal: boolean },
): DateValue {
  const { fields, show } = reading;
  const wall = wallTimeOf(fields);
  if (wall === undefined || (fields.year === 0 && !reading.isIso)) {
    throw new BuiltInInputError('wcf.format.noSuchDate', show(EXAMPLES[kind]));
  }
  // A property that holds an instant keeps its kind.
  if (isLocal && momentOf(context.current, zoneOf('UTC'))?.offset === undefined)
    return toLocalText(wall, fields, context);
  const shape = shapeOf(kind, context);
  if (kind === 'date' && (shape === 'string' || !takesTime)) {
    if (wall !== startOfDay(wall)) throw new BuiltInInputError('wcf.format.date', show(EXAMPLES.date));
    if (shape === 'string') return writeIsoDate(wall);
    reading = { ...reading, fields: { ...fields, hour: undefined, offset: undefined } };
  }
  const instant = resolveInstant(wall, reading, context);
  if (shape !== 'string') return shape === 'Date' ? new Date(instant) : instant;
  const zone = zoneOf(context.timeZone);
  const held = readIso(plainText(context.current));
  const staysLocal = held?.hour !== undefined && held.offset === undefined;
  return new Date(staysLocal ? instant + zone.offsetAt(instant) : instant)
    .toISOString()
    .replace(/(\.000)?Z$/, (ending) => (staysLocal ? '' : ending));
}

function dateType(kind: DateKind, isLocal = false): BuiltInType<DateValue> {
  const writeIso = kind === 'date' ? writeIsoDate : writeIsoDateTime;

  function position(value: unknown, { timeZone }: FormatContext): number {
    const zone = zoneOf(timeZone);
    const moment = momentOf(value, zone);
    if (!moment) return NaN;
    if (isLocal) return moment.wall;
    return kind === 'date' ? startOfDay(moment.wall) : instantOf(moment, zone);
  }

  return {
    format(value, { locale, format, timeZone }) {
      const zone = zoneOf(timeZone);
      const moment = momentOf(value, zone);
      return moment ? styleOf(kind, locale, format).write(moment, zone) : plainText(value);
    },
    parse(typed, context) {
      const trimmed = trimBlank(typed);
      if (trimmed === '') return null;
      const style = styleOf(kind, context.locale, context.format);
      const show = (moment: Moment): string => style.write(moment, zoneOf(context.timeZone));
      const text = trimmed.length > MAX_LENGTH ? '' : folderOf(context.locale)(trimmed).trim();
      const iso = readIso(text);
      const found = style.readPattern(text) ?? iso ?? style.readFreeForm(text);
      if (!found) throw new BuiltInInputError(`wcf.format.${kind}`, show(EXAMPLES[kind]));
      const reading = { fields: complete(found, context), isIso: iso !== undefined, show };
      return toValue(kind, reading, context, { takesTime: style.showsTime, isLocal });
    },
    parseLiteral(literal, context) {
      const text = trimBlank(literal);
      if (text === '') return null;
      const show = ({ wall }: Moment): string => writeIso(wall);
      const fields = readIso(text);
      if (!fields) throw new BuiltInInputError(`wcf.format.${kind}`, show(EXAMPLES[kind]));
      return toValue(kind, { fields, isIso: true, show }, context, { takesTime: false, isLocal });
    },
    toLiteral(value, { timeZone }) {
      const moment = momentOf(value, zoneOf(timeZone));
      return moment ? writeIso(moment.wall) : plainText(value);
    },
    compare: (a, b, context) => Math.sign(position(a, context) - position(b, context)),
    checkPattern: readDatePattern,
  };
}

export const dateTypes = {
  date: dateType('date'),
  dateTime: dateType('dateTime'),
  localDateTime: dateType('dateTime', true),
};
