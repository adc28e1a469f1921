// What a database says about its tables.
import type { RawBuilder } from 'kysely';
import type { RecordField } from '../../data/records.js';
import type { Database } from '../database.js';

type Sql = RawBuilder<unknown>;

/** Both are spelled as the database spells them. */
export interface TableName {
  schema: string;
  name: string;
}

export interface ListedTable extends TableName {
  isView: boolean;
}

/** How a column's values travel. Nothing in it depends on the settings of a driver, a connection or the process. */
export interface Codec {
  /** The expression to select, given the column. Use the column itself to compare and sort. */
  select(column: Sql): Sql;
  /** The row's value for a result of `select`, null included. */
  read(selected: unknown): unknown;
  /**
   * The expression to write or to compare with, for a row's value, for text that stands for one, or for null.
   * Undefined if the column cannot hold it: a key is then missing, and any other value is at fault.
   */
  bind(value: unknown): Sql | undefined;
}

export interface TableColumn extends RecordField, Codec {
  /** Its type in the database's words, such as `varchar(40)`. */
  sqlType: string;
  /** The database numbers new rows in it. */
  isSerial: boolean;
}

export interface Constraint {
  /** What the database's errors call it. Empty if it has no name. */
  name: string;
  /** For an expression, those that it mentions. */
  columns: string[];
}

export interface UniqueIndex extends Constraint {
  /** False if it is partial or on an expression, so that its columns do not tell rows apart. */
  isPlain: boolean;
}

export interface ForeignKey extends Constraint {
  /** The table that has `columns`. */
  table: TableName;
  target: TableName;
  targetColumns: string[];
  onDelete: 'refuses' | 'deletes' | 'clears';
}

export interface TableSchema extends ListedTable {
  columns: TableColumn[];
  /** The primary key, or else a plain unique index of required columns. Empty if there is neither. */
  key: string[];
  /** The primary key is among them. */
  uniques: UniqueIndex[];
  checks: Constraint[];
  foreignKeys: ForeignKey[];
  /** The foreign keys that point to this table, its own included. */
  referencedBy: ForeignKey[];
}

/** Its methods get a database without plugins. */
export interface Catalog {
  /**
   * The tables and views of a schema, in any order. Default: those that need no schema before their name.
   * With `name`, it may leave out all others.
   */
  list(db: Database, schema?: string, name?: string): Promise<ListedTable[]>;
  /** Its `key` is the primary key alone. */
  describe(db: Database, table: ListedTable): Promise<TableSchema>;
}
