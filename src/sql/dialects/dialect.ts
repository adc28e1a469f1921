import type { Dialect as KyselyDialect, RawBuilder } from 'kysely';
import type { Database, SqlRow } from '../database.js';
import type { Catalog } from './catalog.js';
import type { Writes } from './writes.js';

export type Sql = RawBuilder<unknown>;

/**
 * What a result column holds. `any`: each value has its own type. `instant`: a time with a zone.
 * `unordered`: the database cannot compare two values, so their text is compared.
 */
export type ColumnKind = 'text' | 'number' | 'instant' | 'bytes' | 'unordered' | 'other' | 'any';

/** What a column's values mean, where a driver's values do not tell. `wallTime`: a date and time without a zone. */
export type ValueKind = 'integer' | 'decimal' | 'float' | 'day' | 'wallTime' | 'instant' | 'shape';

export interface ColumnType {
  kind: ColumnKind;
  holds?: ValueKind | undefined;
  /** Each value is an array of what it `holds`. */
  isList?: boolean;
  /** For a decimal, its digits after the point. Needed only where values lack the zeros at their end. */
  scale?: number | undefined;
}

/** A sorted query in two steps, for a database that would hold a lock while it sorts. */
export interface SortSteps {
  unsorted: Sql;
  /** Gives the result from a table that holds the `unsorted` rows. */
  sort(copy: Sql): Sql;
}

/** A query that gives one row of nulls, in the columns of a subquery `q`. */
export interface Probe {
  /** Gives the value of each expression. */
  select(expressions: Sql[]): Promise<unknown[]>;
  columns: Sql[];
  /** The types that the columns were declared with, from a driver that tells them. */
  declared: (string | null | undefined)[];
}

/** All that differs between databases. To add one, write this for it and list it in index.ts. */
export interface Dialect {
  /** The schemes of its URLs. The empty one stands for a file. */
  schemes: string[];
  /** How Kysely writes the name `a` and then a value. It tells which database a user's own Kysely is for. */
  signature: string;
  /** Loads the driver. A database that is down, locked or slow must throw `unavailable`. */
  open(location: string, timeout: number): Promise<KyselyDialect>;
  /** All rows as they were at the start, in batches. The reader may stop at any time. */
  batches(db: Database, query: Sql, size: number, steps?: SortSteps): AsyncIterable<SqlRow[]>;
  /** How it describes its tables. */
  /** How it describes its tables. */
  catalog: Catalog;
  writes: Writes;
  /** A value in a form that any driver for this database binds. Default: as it is. */
  bind?(value: unknown): unknown;

  /** Whether a query failed as a column's type cannot hold the value that it was compared with. Default: none does. */
  isBadValue?(error: unknown): boolean;

  /** The type of each of a result's columns. */
  typesOf(probe: Probe): Promise<ColumnType[]>;
  /** The types to cast to, where drivers may make a Date of a value that has no zone. */
  dateTypes?: { day: string; wallTime: string };
  /** The value as a cell with no declared type shows it. */
  text(value: Sql, kind: ColumnKind): Sql;
  /** The value as a number, or null if it is none. */
  number(value: Sql): Sql;
  /** A number as `1,234.50`. */
  grouped(number: Sql, places: Sql): Sql;
  /** A date or time as `2024-03-01 14:30:00`, on the clocks of the zone. */
  wallTime(value: Sql, kind: ColumnKind, timeZone: string): Sql;
  /** Whether a text holds the folded word. Each of `letters` lists the characters that fold to one of its letters. `value` is what the text was made from. */
  contains(text: Sql, word: string, letters: string[][], value: Sql): Sql;
  /** A term of an `order by` that says where nulls go. Default: SQL's `nulls first` and `nulls last`. */
  orderTerm?(value: Sql, direction: 'asc' | 'desc', nulls: 'first' | 'last'): Sql;

  syntax: {
    /** What stands around a bound text that is joined to others. */
    textValue: [before: string, after: string];
    /** The function that gives the place of its second argument in its first. */
    indexOf: string;
    /** What stands before and between texts to join them. A `)` follows. */
    concat: [open: string, between: string];
    /** `in` and `not in` for a list of nothing. A `)` follows. */
    emptyList: [is: string, isNot: string];
    /** Whether `?` may be an operator. */
    hasQuestionOperator?: boolean;
    /** Its own forms of comments and quoted text. */
    tokens?: RegExp;
    /** A limit that cuts nothing, where a subquery without a limit loses its order. */
    noLimit?: string;
  };
}
