// Numbers and times travel as text, so that no option of the driver has a say. MySQL converts whatever it is given,
// as in '5abc' = 5, so each value is checked first.
import { isIP } from 'node:net';
import { sql } from 'kysely';
import { narrow } from '../../faults.js';
import { columnType, type ColumnType, type TypeRules } from '../column-type.js';
import type { Sql } from '../dialect.js';
import * as values from '../values.js';

export interface DeclaredColumn extends values.Digits {
  /** Such as `int`. */
  dataType: string;
  /** Such as `int(10) unsigned`. */
  sqlType: string;
  maxLength?: number;
  charset?: string;
  isKey: boolean;
}

const INTEGER_BITS: Record<string, number> = { tinyint: 8, smallint: 16, mediumint: 24, int: 32, bigint: 64 };
const LAST_TIMESTAMP = 2 ** 31 - 1;
const ZERO_DATE = /^\d{4}-(00-[0-3]\d|[01]\d-00)( \d\d:\d\d:\d\d)?$/;
const ESCAPES: Record<string, string> = { n: '\n', r: '\r', 0: '\0' };

const BEYOND_16_BITS = /[\u{10000}-\u{10ffff}]/u;
/** The characters that a character set lacks. To compare a column with one of them is an error. */
const LACKING: Record<string, RegExp> = {
  ascii: /[\u0080-\uffff]/,
  latin1:
    /(?![€‚ƒ„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜™š›œžŸ])[\u0080\u0082-\u008c\u008e\u0091-\u009c\u009e\u009f\u0100-\uffff]/,
  ucs2: BEYOND_16_BITS,
  utf8: BEYOND_16_BITS,
  utf8mb3: BEYOND_16_BITS,
};

/** The sets of one byte a character that `TextDecoder` knows by MySQL's name. */
const ONE_BYTE = /^(cp125\d|cp866|latin[25]|greek|hebrew|koi8[ru])$/;

function lackedBy(charset: string): RegExp | undefined {
  const label = charset.replace(/^koi8/, 'koi8-');
  if (!ONE_BYTE.test(charset)) return LACKING[charset];
  const upperHalf = Uint8Array.from({ length: 128 }, (_, at) => 128 + at);
  return new RegExp(`[^\\0-\\x7f${new TextDecoder(label).decode(upperHalf)}]`);
}

/** A driver may give text as bytes. */
const textual = <Checked>({ read = (text) => text, ...rules }: TypeRules<string, Checked>): ColumnType =>
  columnType({
    select: (column) => sql`cast(${column} as char)`,
    ...rules,
    read: (text) => read(String(text)),
  });

/** As text, a large integer would be compared as a double. */
function writeInteger(integer: bigint): Sql {
  const value = narrow(integer);
  if (typeof value === 'number') return sql`${value}`;
  return sql`cast(${String(value)} as ${sql.raw(value < 0 ? 'signed' : 'unsigned')})`;
}

function integer(range: values.Range, isBoolean: boolean, select?: (column: Sql) => Sql): ColumnType {
  return textual({
    type: isBoolean ? 'boolean' : range[1] > Number.MAX_SAFE_INTEGER ? 'long' : 'int',
    ...values.boundsOf(range),
    ...(select && { select }),
    read: (text) => (isBoolean ? values.asBoolean(text) : undefined) ?? narrow(text),
    check: (value) => values.asInteger((isBoolean ? values.asBoolean(value) : undefined) ?? value, range),
    write: writeInteger,
  });
}

/** The shortest number that has the same 32 bits. */
function readSingle(text: string): number {
  const single = Math.fround(Number(text));
  for (let digits = 1; ; digits++) {
    const number = Number(single.toPrecision(digits));
    if (Math.fround(number) === single) return number;
  }
}

/** The names in `enum('a','b')`. */
const membersOf = (sqlType: string): string[] =>
  Array.from(sqlType.matchAll(/'((?:[^'\\]|''|\\.)*)'/gs), ([, member]) =>
    member!.replace(/''|\\(.)/gs, (_, escaped?: string) => (escaped ? (ESCAPES[escaped] ?? escaped) : "'")),
  );

function text(
  { charset = '', maxLength }: DeclaredColumn,
  accepts: (text: string) => boolean = () => true,
): TypeRules<string, string> {
  const lacked = lackedBy(charset);
  return {
    type: 'string',
    maxLength,
    select: (column) => column,
    check(value) {
      const given = values.asText(value);
      return given !== undefined && !lacked?.test(given) && accepts(given) ? given : undefined;
    },
  };
}

function choice(column: DeclaredColumn): ColumnType {
  const members = membersOf(column.sqlType);
  // The catalog shows an emoji as a question mark, so such a list cannot be trusted.
  if (column.charset === 'utf8mb4' && column.sqlType.includes('?')) return textual(text(column));
  const isMember = (name: string): boolean => members.includes(name);
  if (column.dataType === 'enum') return textual({ ...text(column, isMember), values: members });
  return textual(text(column, (names) => names === '' || names.split(',').every(isMember)));
}

/** It is stored in UTC and shown in the connection's zone. Seconds since 1970 are the same in every zone. */
const timestamp = (isKey: boolean): ColumnType =>
  textual({
    type: 'dateTime',
    select: (column) =>
      sql`if(unix_timestamp(${column}) > 0, cast(unix_timestamp(${column}) as char), cast(${column} as char))`,
    read(selected) {
      const [, seconds, fraction = ''] = /^(\d+)(\.\d+)?$/.exec(selected) ?? [];
      if (!seconds) return values.trimFraction(selected);
      return values.instantOf(new Date(Number(seconds) * 1000).toISOString().slice(0, 19) + fraction, isKey);
    },
    check(value) {
      const utc = values.asTimestamp(value);
      if (!utc) return values.asMatch(value, ZERO_DATE) && sql`${value}`;
      const seconds = Number(values.instantOf(utc.slice(0, 19), false)) / 1000;
      if (seconds < 1 || seconds > LAST_TIMESTAMP) return undefined;
      return sql`from_unixtime(cast(${seconds + utc.slice(19)} as decimal(16, 6)))`;
    },
  });

export function typeOf(column: DeclaredColumn): ColumnType {
  const { dataType, sqlType, precision, scale } = column;
  const isUnsigned = sqlType.includes('unsigned');
  const inSign = <Value>(number: Value): Value | undefined =>
    isUnsigned && Number(number) < 0 ? undefined : number;
  const bits = INTEGER_BITS[dataType];
  if (bits)
    return integer((isUnsigned ? values.unsigned : values.signed)(bits), sqlType.startsWith('tinyint(1)'));

  switch (dataType) {
    case 'bit':
      return integer(
        values.unsigned(precision ?? 1),
        precision === 1,
        (bit) => sql`cast(cast(${bit} as unsigned) as char)`,
      );
    case 'year':
      return textual({
        type: 'int',
        read: Number,
        check: (value) => values.asInteger(value, [1901n, 2155n]) ?? values.asInteger(value, [0n, 0n]),
        write: writeInteger,
      });
    case 'decimal':
      return textual({
        type: 'decimal',
        precision,
        scale,
        // `zerofill` pads it.
        read: (digits) => digits.replace(/^0+(?=\d)/, ''),
        check: (value) => inSign(values.asDecimal(value, column)),
        write: (digits) => sql`cast(${digits} as decimal(${sql.lit(precision)}, ${sql.lit(scale)}))`,
      });
    case 'float':
      return textual({
        type: 'float',
        // As a double it shows all its digits, and not only six.
        select: (single) => sql`cast(${single} + 0e0 as char)`,
        read: readSingle,
        check: (value) => inSign(values.asFloat(value, 32)),
        write: (number) => sql`${Math.fround(number)}`,
      });
    case 'double':
      return textual({ type: 'float', read: Number, check: (value) => inSign(values.asFloat(value)) });
    case 'date':
      return textual({
        type: 'date',
        check: (value) => values.asDay(value) ?? values.asMatch(value, ZERO_DATE),
      });
    case 'datetime':
      return textual({
        type: 'localDateTime',
        read: values.trimFraction,
        check: (value) => values.asTimestamp(value) ?? values.asMatch(value, ZERO_DATE),
      });
    case 'timestamp':
      return timestamp(column.isKey);
    case 'time':
      return textual({
        type: 'duration',
        read: values.trimFraction,
        check: (value) =>
          values.asMatch(value, /^-?([0-7]?\d?\d|8[0-2]\d|83[0-8]):[0-5]\d(:[0-5]\d(\.\d{1,6})?)?$/),
      });
    case 'enum':
    case 'set':
      return choice(column);
    case 'json':
      return textual({ type: 'json', check: values.asJson });
    case 'uuid':
      return textual({ type: 'uuid', check: values.asUuid });
    case 'inet4':
    case 'inet6':
      return textual(text(column, (address) => `inet${isIP(address)}` === dataType));
  }
  if (/char$|text$/.test(dataType)) return textual(text(column));
  // Its text would lose the reference system, so it is never written.
  if (/^geom|point$|linestring$|polygon$/.test(dataType))
    return textual({ select: (shape) => sql`st_astext(${shape})`, check: () => undefined });
  return columnType({ check: values.asBytes });
}
