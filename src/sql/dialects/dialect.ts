import type { Dialect as KyselyDialect, RawBuilder } from 'kysely';
import type { Database, SqlRow } from '../database.js';
import type { Catalog } from './catalog.js';
import type { Writes } from './writes.js';

export type Sql = RawBuilder<unknown>;

/**
 * What a result column holds. `any`: each value has its own type. `instant`: a time with a zone.
 * `unordered`: the database cannot compare two values.
 */
export type ColumnKind = 'text' | 'number' | 'instant' | 'unordered' | 'other' | 'any';

/** All that differs between databases. To add one, write this for it and list it in index.ts. */
export interface Dialect {
  /** The schemes of its URLs. The empty one stands for a file. */
  schemes: string[];
  /** How Kysely writes the name `a` and then a value. It tells which database a user's own Kysely is for. */
  signature: string;
  /** Loads the driver. A database that is down, locked or slow must throw `unavailable`. */
  open(location: string, timeout: number): Promise<KyselyDialect>;
  /** All rows as they were at the start, in batches. The reader may stop at any time. */
  batches(db: Database, query: Sql, size: number): AsyncIterable<SqlRow[]>;
  /** How it describes its tables. */
  catalog?: Catalog;
  writes: Writes;
  /** A value in a form that any driver for this database binds. Default: as it is. */
  bind?(value: unknown): unknown;

  /** An expression that gives the column's `ColumnKind`, even for null. Default: all are `any`. */
  kindOf?(column: Sql): Sql;
  /** The value as a cell with no declared type shows it. */
  text(value: Sql, kind: ColumnKind): Sql;
  /** The value as a number, or null if it is none. */
  number(value: Sql): Sql;
  /** A number as `1,234.50`. */
  grouped(number: Sql, places: Sql): Sql;
  /** A date or time as `2024-03-01 14:30:00`, on the clocks of the zone. */
  wallTime(value: Sql, kind: ColumnKind, timeZone: string): Sql;
  /** Whether a text holds the folded word. Each of `letters` lists the characters that fold to one of its letters. */
  contains(text: Sql, word: string, letters: string[][]): Sql;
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
