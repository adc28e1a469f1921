import { types } from 'node:util';
import { isMap } from '../el/members.js';
import { parsePath, readPath } from '../el/path.js';
import { dateTypes } from '../format/date/types.js';
import { zoneOf } from '../format/date/time-zone.js';
import { momentOf } from '../format/date/moment.js';
import { createTypes, formatValue, typeOfValue } from '../format/index.js';
import type { FieldType, FormatContext } from '../format/index.js';
import { numberTypes } from '../format/number/types.js';
import { memoize } from '../i18n/memoize.js';
import { bytesOf, readableText } from '../format/readable.js';
import type { TableQuery } from './source.js';

export type Reader = (row: unknown) => unknown;

/** How one value of a row is read, shown and compared. */
export interface Field {
  type: FieldType | undefined;
  /** What the declared type makes of a value that is text. */
  kind: 'number' | 'date' | undefined;
  /** Whether it is a date without a time of day. */
  isDay: boolean;
  setting: FormatContext;
  /** Differs between fields that would show or sort the same value differently. */
  signature: string;
  read: (row: unknown) => unknown;
  text(value: unknown): string;
  isComputed?: boolean;
  /** A text to show in place of the value's. */
  cell?: ((row: unknown) => { text?: string | number | null }) | undefined;
}

const BUILT_IN_TYPES = createTypes();

/** Reads a key as it is written, whatever characters it has. */
export const keyReader = memoize((key): Reader => {
  const isInherited = key in Object.prototype;
  return (row) => {
    if (typeof row !== 'object' || row === null) return key === 'value' ? row : undefined;
    if (isMap(row)) return row.get(key);
    if (isInherited && !Object.hasOwn(row, key)) return undefined;
    return (row as Record<string, unknown>)[key];
  };
}, 2000);

export const pathReader = memoize((text): Reader => {
  if (!/^[\p{ID_Continue}$]+$|[.[(]/u.test(text)) return keyReader(text);
  const path = parsePath(text);
  const { key, builtIn, argument } = path.steps[0]!;
  if (path.steps.length > 1 || builtIn || argument) return (row) => readPath(row, path, true);
  return (row) => {
    const value = (row as Record<string, unknown> | undefined)?.[key];
    return value === undefined ? readPath(row, path, true) : value;
  };
}, 2000);

/** The name in a path of one step, such as `['Price (EUR)']`. */
export function propertyOf(path: string): string | undefined {
  try {
    const [step, next] = parsePath(path).steps;
    return next || step!.builtIn || step!.argument ? undefined : step!.key;
  } catch {
    return undefined;
  }
}

export function createField(
  key: string,
  read: Reader,
  typeName: string | undefined,
  type: FieldType | undefined,
  setting: FormatContext,
): Field {
  return {
    type,
    kind: (typeName ?? '') in numberTypes ? 'number' : (typeName ?? '') in dateTypes ? 'date' : undefined,
    isDay: typeName === 'date',
    setting,
    signature: `${key} ${typeName} ${setting.format}`,
    read,
    text(value) {
      if (!type && typeof value === 'string') return value;
      if (typeof value === 'object' && value !== null && !types.isDate(value)) {
        const bytes = bytesOf(value);
        if (bytes && typeName === 'string') return bytes.toString();
        // An application's own type knows its objects, and a number type takes those of a decimal library.
        if (!type || typeName === 'string' || (bytes && BUILT_IN_TYPES.has(typeName!)))
          return readableText(value);
      }
      return formatValue(type ?? typeOfValue(value), value, setting);
    },
  };
}

/** The field at a path, as a query describes it. A property that has the whole path as its name comes first. */
export function fieldOf(
  path: string,
  { formats, locale, timeZone = 'UTC' }: Pick<TableQuery, 'formats' | 'locale' | 'timeZone'>,
): Field {
  const { type, format } = formats?.[path] ?? {};
  const read: Reader = (row) => (Object.hasOwn(Object(row), path) ? keyReader(path) : pathReader(path))(row);
  return createField(path, read, type, BUILT_IN_TYPES.get(type ?? ''), { locale, timeZone, format });
}

/**
 * A value as conditions compare it. A date becomes `2024-03-01`, or `2024-03-01 14:30:00` on the user's clock.
 * As the upper end of a range of times, a day stands for its last second.
 */
export function comparable({ kind, isDay, setting }: Field, value: unknown, isUpperEnd = false): unknown {
  if (kind !== 'date') return value;
  const moment = momentOf(value, zoneOf(setting.timeZone));
  if (!moment) return null;
  const [day, time] = new Date(moment.wall).toISOString().split(/[T.]/);
  return isDay ? day : `${day} ${isUpperEnd && value === day ? '23:59:59' : time}`;
}
