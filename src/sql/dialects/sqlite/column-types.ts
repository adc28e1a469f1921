// SQLite takes any words as a column's type, and any value in any column. A value that does not suit is read as it is.
import { types } from 'node:util';
import { sql } from 'kysely';
import { readIso } from '../../../format/date/iso.js';
import {
  compareDecimals,
  readDecimal,
  withPlaces,
  writeDecimal,
  type Decimal,
} from '../../../format/number/decimal.js';
import { narrow } from '../../faults.js';
import { columnType, type ColumnType, type TypeRules } from '../column-type.js';
import type { Sql } from '../dialect.js';
import * as values from '../values.js';

type Stored = string | number | bigint | Buffer;

export interface DeclaredColumn {
  sqlType: string;
  isKey: boolean;
  /** Some of its values, none of them null. Absent for a view. */
  samples?: unknown[];
}

const INT64 = values.signed(64);
/** SQLite keeps this many digits of a number that is no integer. */
const REAL_DIGITS = 15;
/** As a time, a smaller number counts seconds. As seconds, it is the year 5138; as milliseconds, 1973. */
const FIRST_MILLISECONDS = 1e11;
/** A smaller number is no Unix time, but a Julian day or the digits of a date. */
const FIRST_SECONDS = 1e8;

const isNumber = (value: unknown): value is number | bigint =>
  typeof value === 'number' || typeof value === 'bigint';
const isBytes = (value: unknown): boolean => types.isUint8Array(value) || types.isArrayBuffer(value);

/** Some drivers round a large integer, so it travels as text. A letter tells it from real text. */
export const selectStored = (column: Sql): Sql =>
  sql`case typeof(${column}) when 'text' then 't' || ${column} when 'integer' then 'i' || ${column} else ${column} end`;

export function readStored(selected: unknown): Stored {
  if (typeof selected !== 'string')
    return isBytes(selected) ? values.asBytes(selected)! : (selected as number);
  return selected.startsWith('i') ? narrow(selected.slice(1)) : selected.slice(1);
}

const stored = ({ read = (value) => value, ...rules }: TypeRules<Stored, Stored>): ColumnType =>
  columnType({ ...rules, select: selectStored, read: (selected) => read(readStored(selected)) });

/** Drivers bind a number as a real, and a bigint as an integer. */
const asNumber = (value: unknown): number | bigint | undefined =>
  values.asInteger(value, INT64) ??
  (/^-?Infinity$/.test(values.asText(value) ?? '') ? Number(value) : values.asFloat(value));

const asTextOrBytes = (value: unknown): Stored | undefined =>
  isBytes(value) ? values.asBytes(value) : values.asText(value);

const asItIs = (value: unknown): Stored | undefined =>
  isNumber(value) ? asNumber(value) : asTextOrBytes(value);

const numberAsText = (value: Stored): Stored => (isNumber(value) ? String(value) : value);

const text = (maxLength?: number): ColumnType =>
  columnType({
    type: 'string',
    maxLength,
    read: (value) => (isBytes(value) ? values.asBytes(value) : value),
    check: asTextOrBytes,
  });

/** Under a type name that SQLite does not know, it stores `007` as 7. */
function asUnconvertedText(value: unknown): Stored | undefined {
  const given = asTextOrBytes(value);
  if (typeof given !== 'string' || !readDecimal(given.trim())) return given;
  return String(asNumber(given)) === given ? given : undefined;
}

const bytes = stored({ check: values.asBytes });
const opaque = stored({ check: asItIs });
const float = stored({ type: 'float', check: asNumber });
const integer = stored({
  type: 'long',
  ...values.boundsOf(INT64),
  check: (value) => values.asInteger(value, INT64),
});

/** The words for false and true that other programs store. */
const TRUTH_WORDS = ['f t', 'F T', 'false true', 'False True', 'FALSE TRUE', 'n y', 'N Y'].map((pair) =>
  pair.split(' '),
);

function boolean(samples: unknown[]): ColumnType {
  const words =
    samples.length > 0
      ? TRUTH_WORDS.find((pair) => samples.every((value) => pair.includes(value as string)))
      : undefined;
  const truthOf = (value: unknown): boolean | undefined =>
    words?.includes(value as string) ? value === words[1] : values.asBoolean(value);
  return stored({
    type: 'boolean',
    read: (value) => truthOf(value) ?? value,
    check(value) {
      const truth = truthOf(value);
      return words && truth !== undefined ? words[Number(truth)] : values.asInteger(truth ?? value, INT64);
    },
  });
}

function decimal(digits: values.Digits): ColumnType {
  const exactly = (number: number | bigint): Decimal | undefined =>
    readDecimal(
      typeof number === 'bigint' || Number.isSafeInteger(number)
        ? String(number)
        : number.toPrecision(REAL_DIGITS),
    );
  return stored({
    type: 'decimal',
    ...digits,
    read(value) {
      const exact = isNumber(value) && exactly(value);
      return exact ? writeDecimal(withPlaces(exact, digits.scale ?? 0)) : value;
    },
    check(value) {
      const literal = values.asDecimal(value, digits);
      const number = literal === undefined ? undefined : asNumber(literal);
      if (number === undefined || typeof value === 'number') return number;
      return compareDecimals(exactly(number)!, readDecimal(literal!)!) === 0 ? number : undefined;
    },
  });
}

const unixTime = (unit: number): ColumnType =>
  stored({
    type: 'dateTime',
    read(value) {
      const date = typeof value === 'number' && new Date(value * unit);
      return date && !Number.isNaN(date.getTime()) ? date : value;
    },
    check(value) {
      const utc = values.asTimestamp(value);
      if (utc === undefined) return values.asInteger(value, INT64);
      return BigInt(Math.floor(Number(values.instantOf(utc, false)) / unit));
    },
  });

/** SQLite has no type for times, so new ones are written in the form of those that the column holds. */
function moment(isDay: boolean, { isKey, samples = [] }: DeclaredColumn): ColumnType {
  const sample = samples.find((value) => (isNumber(value) ? value !== 0 : readIso(String(value))));
  if (isNumber(sample)) {
    const size = Math.max(...samples.filter(isNumber).map((value) => Math.abs(Number(value))));
    return size < FIRST_SECONDS ? float : unixTime(size < FIRST_MILLISECONDS ? 1000 : 1);
  }
  const model = String(sample ?? '');
  const hasOffset = (time: string): boolean => readIso(time)?.offset !== undefined;
  const isInstant = hasOffset(model);
  const hasTime = !isDay || readIso(model)?.hour !== undefined;
  const separator = [' ', 'T'].find(
    (each) => samples.length > 0 && samples.every((value) => String(value)[10] === each),
  );
  return stored({
    type: isDay ? 'date' : isInstant ? 'dateTime' : 'localDateTime',
    // A day must not shift with the user's zone.
    read: (value) => (isDay && !isKey && typeof value === 'string' && values.asDay(value)) || value,
    check(value) {
      const utc = values.asTimestamp(value);
      if (utc === undefined) return undefined;
      // Times are compared as text, so a key keeps its spelling, but for a separator that all rows share.
      if (typeof value === 'string' && isKey)
        return separator ? value.replace(/(?<=^.{10})[ T]/, separator) : value;
      if (typeof value === 'string' && hasTime && hasOffset(value)) return value;
      if (!hasTime) return values.asDay(value);
      if (isInstant) return (values.instantOf(utc, false) as Date).toISOString();
      return model.includes('T') ? utc.replace(' ', 'T') : utc;
    },
  });
}

/** For a column with no type, or with a type that says nothing. Its values decide. */
function byValues({ sqlType, samples }: DeclaredColumn): ColumnType {
  if (!samples) return opaque;
  if (samples.some(isBytes)) return samples.every(isBytes) ? bytes : opaque;
  if (!/^(any|blob)?$/i.test(sqlType))
    return stored({ type: 'string', read: numberAsText, check: asUnconvertedText });
  return samples.length > 0 && samples.every(isNumber) ? float : stored({ type: 'string', check: asItIs });
}

export function typeOf(column: DeclaredColumn): ColumnType {
  const name = column.sqlType.toLowerCase();
  const [size, scale] = (name.match(/(?<=[(,]\s*)\d+/g) ?? []).map(Number);
  const { samples = [] } = column;
  const holdsBytes = samples.length > 0 && samples.every(isBytes);

  if (/^(bool|boolean|bit|bit\s*\(1\)|tinyint\s*\(1\))$/.test(name)) return boolean(samples);
  if (/^(multi)?(point|linestring|polygon)|^(geometry|geography|interval)|\[\]$/.test(name)) return opaque;
  if (name.includes('int')) return integer;
  if (holdsBytes) return bytes;
  if (/char|clob|text/.test(name)) return text(size || undefined);
  if (/blob|binary|bytea|image/.test(name)) return samples.length > 0 ? byValues(column) : bytes;
  if (/real|floa|doub/.test(name)) return float;
  if (/^(dec|numeric|number|(small)?money|currency)/.test(name))
    return decimal(size ? { precision: size, scale: scale ?? 0 } : {});
  if (/datetime|timestamp/.test(name)) return moment(false, column);
  if (name === 'date') return moment(true, column);
  if (/^time\b/.test(name)) return stored({ type: 'time', check: values.asTime });
  if (/^jsonb?$/.test(name)) return stored({ type: 'json', read: numberAsText, check: values.asJson });
  // Other programs may have stored capitals, or text that is no UUID.
  if (/^(uuid|guid|uniqueidentifier)$/.test(name)) return stored({ type: 'uuid', check: asTextOrBytes });
  return byValues(column);
}
