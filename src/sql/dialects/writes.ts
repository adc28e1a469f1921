// How a database locks, writes and refuses.
import type { IsolationLevel, RawBuilder } from 'kysely';
import type { RecordFault } from '../../data/records.js';
import type { Database } from '../database.js';
import type { TableName } from './catalog.js';

type Sql = RawBuilder<unknown>;

/** What an error says about a refused statement. Names are the database's own. */
export interface Failure {
  /** `reference` stands for `inUse` too, where the error does not tell them apart. */
  fault: RecordFault;
  table?: string | undefined;
  constraint?: string | undefined;
  column?: string | undefined;
  /** The columns at fault, as `table.a, table.b`. */
  list?: string | undefined;
  /** Text in which the columns at fault are named, if any are. */
  text?: string | undefined;
  /** A value does not suit a type. A faulty query fails in the same way, so it counts only in our own statements. */
  isOfType?: boolean;
  /** Only a part of the value fitted. For free text, the fault is then its length. */
  isCut?: boolean;
}

/** Its methods get an open transaction without plugins. */
export interface Writes {
  /** The level at which a locking read sees the latest rows and locks no others. Default: the connection's. */
  isolation?: IsolationLevel;
  /** Runs first in each transaction. */
  start?(transaction: Database): Promise<void>;
  /** Ends a select, to lock its rows. */
  lock: Sql;
  /** What `returning` can be trusted with. The rest of a written row is read again. */
  returns: 'row' | 'key' | 'nothing';
  /** Follows `insert into TABLE`, for a row of nothing but defaults. */
  allDefaults: Sql;
  /** Nothing, for an error that is no refusal. */
  failureOf(error: DriverError): Failure | undefined;
  /** Throws if the last statement stored something other than it was given. */
  assertExact?(transaction: Database): Promise<void>;
  /** The expression of a column's default, where an insert cannot return the key that it made. */
  defaultOf?(transaction: Database, table: TableName, column: string): Promise<Sql>;
  /** A select that fails if the type cannot hold the value, where errors do not name the column. */
  trial?(value: Sql, sqlType: string): Sql;
}

/** The properties that drivers give their errors. */
export interface DriverError {
  message: string;
  code?: unknown;
  errno?: unknown;
  sqlState?: string;
  severity?: string;
  table?: string;
  column?: string;
  constraint?: string;
  dataType?: string;
  detail?: string;
  routine?: string;
}
