// Every value travels as text, so that no type parser of the driver has a say.
import { isIP } from 'node:net';
import { sql } from 'kysely';
import { narrow } from '../../faults.js';
import { columnType, type ColumnType, type TypeRules } from '../column-type.js';
import type { Sql } from '../dialect.js';
import * as values from '../values.js';

/** A column's type, or the type beneath its domains. */
export interface BaseType {
  name: string;
  schema: string;
  /** `typcategory`, such as `S` for text and `A` for an array. */
  category: string;
  /** The length or the digits, as PostgreSQL packs them. -1 for none. */
  modifier: number;
  labels: string[] | null;
  moneyScale: number;
}

/** A modifier counts the four bytes of a value's header. */
const HEADER = 4;
const NO_NUMBER = /^(NaN|-?Infinity)$/;
const INFINITY = /^-?infinity$/;
/** The days that ISO 8601 has no plain form for. Later days of a month would need a calendar to check. */
const DISTANT =
  /^(?=.* BC$|[12]\d{4}-)(?!0000)([0-3]\d{3}|[12]\d{4})-(0[1-9]|1[0-2])-(0[1-9]|1\d|2[0-8])( ([01]\d|2[0-3])(:[0-5]\d){2}(\.\d+)?)?( BC)?$/;

const asText = (column: Sql): Sql => sql`${column}::text`;
/** JSON writes times as ISO 8601 whatever the `DateStyle`, and an address without a needless mask. */
const asJsonText = (column: Sql): Sql => sql`(to_json(${column}) #>> '{}')`;

function checkText(value: unknown): string | undefined {
  const text = values.asText(value);
  return text?.includes('\0') ? undefined : text;
}

function checkAddress(value: unknown): string | undefined {
  const [text, address = '', mask = '0'] =
    /^([\da-f.:]+)(?:\/(\d{1,3}))?$/i.exec(checkText(value) ?? '') ?? [];
  const version = isIP(address);
  return version > 0 && Number(mask) <= (version === 4 ? 32 : 128) ? text : undefined;
}

function arrayLiteral(value: unknown): string | undefined {
  if (value === null) return 'NULL';
  if (!Array.isArray(value)) return checkText(value)?.replace(/["\\]/g, '\\$&').replace(/^.*$/s, '"$&"');
  const items = value.map(arrayLiteral);
  return items.includes(undefined) ? undefined : `{${items.join(',')}}`;
}

const unusualTime = (value: unknown): string | undefined =>
  values.asMatch(value, INFINITY) ?? values.asMatch(value, DISTANT);
const noNumber = (value: unknown): string | undefined => values.asMatch(values.asText(value), NO_NUMBER);

function digitsOf(modifier: number): values.Digits {
  if (modifier < 0) return {};
  // The scale has eleven bits, and a sign among them.
  return { precision: (modifier - HEADER) >> 16, scale: (((modifier - HEADER) & 0x7ff) ^ 0x400) - 0x400 };
}

type Rules = TypeRules<string, string>;

const integer = (type: string, range: values.Range): Rules => ({
  type,
  ...values.boundsOf(range),
  read: narrow,
  check: (value) => values.asInteger(value, range)?.toString(),
});

const float = (bits: 32 | 64): Rules => ({
  type: 'float',
  read: Number,
  check: (value) => noNumber(value) ?? values.asFloat(value, bits)?.toString(),
});

const matching = (pattern: RegExp, maxLength?: number): Rules => ({
  type: 'string',
  maxLength,
  check: (value) => values.asMatch(value, pattern),
});

function builtIn({ name, modifier, moneyScale }: BaseType, isKey: boolean): Rules | undefined {
  switch (name) {
    case 'bool':
      return {
        type: 'boolean',
        read: (text) => text === 'true',
        check: (value) => values.asBoolean(value)?.toString(),
      };
    case 'int2':
      return integer('int', values.signed(16));
    case 'int4':
      return integer('int', values.signed(32));
    case 'int8':
      return integer('long', values.signed(64));
    case 'oid':
      return integer('int', values.unsigned(32));
    case 'float4':
      return float(32);
    case 'float8':
      return float(64);
    case 'numeric': {
      const digits = digitsOf(modifier);
      return {
        type: 'decimal',
        ...digits,
        check: (value) => noNumber(value) ?? values.asDecimal(value, digits),
      };
    }
    case 'money':
      return {
        type: 'decimal',
        scale: moneyScale,
        select: (column) => sql`${column}::numeric::text`,
        check(value) {
          const amount = values.asDecimal(value, { scale: moneyScale });
          return values.asInteger(amount?.replace('.', ''), values.signed(64)) === undefined
            ? undefined
            : amount;
        },
        write: (amount) => sql`${amount}::text::numeric::money`,
      };
    case 'date':
      return {
        type: 'date',
        select: asJsonText,
        check: (value) => values.asDay(value) ?? unusualTime(value),
      };
    case 'timestamp':
      return {
        type: 'localDateTime',
        select: asJsonText,
        read: (text) => text.replace('T', ' '),
        check: (value) => values.asTimestamp(value) ?? unusualTime(value),
      };
    case 'timestamptz':
      return {
        type: 'dateTime',
        select: (column) => asJsonText(sql`${column} at time zone 'UTC'`),
        read: (text) => (values.asTimestamp(text) ? values.instantOf(text, isKey) : text.replace('T', ' ')),
        check: (value) => values.asTimestamp(value) ?? unusualTime(value),
        write: (utc) => sql`(${utc}::text::timestamp at time zone 'UTC')`,
      };
    case 'time':
      return { type: 'time', check: values.asTime };
    case 'timetz':
      return matching(
        /^(([01]\d|2[0-3]):[0-5]\d(:[0-5]\d(\.\d{1,6})?)?|24:00:00)[+-](0\d|1[0-5])(:[0-5]\d){0,2}$/,
      );
    case 'uuid':
      return { type: 'uuid', check: values.asUuid };
    case 'json':
    case 'jsonb':
      return { type: 'json', check: values.asJson };
    case 'bytea':
      return {
        select: (column) => sql`encode(${column}, 'hex')`,
        read: (hex) => Buffer.from(hex, 'hex'),
        check: (value) => values.asBytes(value)?.toString('hex'),
        write: (hex) => sql`decode(${hex}::text, 'hex')`,
      };
    case 'bit':
      if (modifier !== 1) return matching(/^[01]+$/, modifier > 0 ? modifier : undefined);
      return {
        type: 'boolean',
        read: (text) => text === '1',
        check: (value) => values.asInteger(values.asBoolean(value), values.unsigned(1))?.toString(),
      };
    case 'varbit':
      return matching(/^[01]*$/, modifier > 0 ? modifier : undefined);
    case 'inet':
    case 'cidr':
      return { type: 'string', select: asJsonText, check: checkAddress };
    case 'macaddr':
      return matching(/^[\da-f]{2}([:-])[\da-f]{2}(\1[\da-f]{2}){4}$/i);
    case 'macaddr8':
      return matching(/^[\da-f]{2}([:-])[\da-f]{2}(\1[\da-f]{2}){6}$/i);
  }
  return undefined;
}

/** Most are bound without a cast, so that they take the column's own type and collation. */
function byCategory({ name, schema, category, modifier, labels }: BaseType): Rules {
  if (labels)
    return {
      type: 'string',
      values: labels,
      check: (value) => labels.find((label) => label === checkText(value)),
    };
  if (category === 'S')
    return { type: 'string', maxLength: modifier > HEADER ? modifier - HEADER : undefined, check: checkText };
  if (category === 'A' && name.startsWith('_')) {
    const isExactInJson = /^_(bool|int2|int4)$/.test(name);
    return {
      select: (column) => sql`to_json(${column}${sql.raw(isExactInJson ? '' : '::text[]')})::text`,
      read: (json) => JSON.parse(json) as unknown,
      check: (value) => (Array.isArray(value) ? arrayLiteral(value) : checkText(value)),
    };
  }
  // Beside `=`, a bare value would be a record of no known type.
  if (category === 'C')
    return { check: checkText, write: (text) => sql`${text}::text::${sql.id(schema, name)}` };
  // PostGIS would give hex digits.
  if (name === 'geometry' || name === 'geography')
    return { select: (column) => sql`${sql.id(schema, 'st_asewkt')}(${column})`, check: checkText };
  return { check: checkText };
}

export function typeOf(base: BaseType, isKey: boolean): ColumnType {
  const rules = base.schema === 'pg_catalog' ? builtIn(base, isKey) : undefined;
  if (!rules) return columnType({ select: asText, ...byCategory(base) });
  const name = sql.id(base.schema, base.name);
  return columnType({ select: asText, write: (text) => sql`${text}::text::${name}`, ...rules });
}
