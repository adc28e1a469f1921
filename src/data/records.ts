// Rows that a form can load and save. docs/records.md shows how to write such an object for a store of your own.
import { ActionError, type Awaitable, type Context } from '../core/context.js';
import { sayBuiltIn } from '../i18n/built-in.js';
import type { RecordKey, TableSource } from './source.js';

export type { RecordKey };

export interface RecordField {
  name: string;
  /** A field type, such as `string`, `int` or `decimal`. Without one, the value is shown and left alone. */
  type?: string;
  /** It cannot be null. */
  required?: boolean;
  /** A new record gets a value if it brings none. */
  hasDefault?: boolean;
  /** Only the store writes it. */
  readOnly?: boolean;
  /** In characters. */
  maxLength?: number;
  /** For a number: all its digits, and those after the point. */
  precision?: number;
  scale?: number;
  /** For a whole number: the least and the greatest, as text, such as `'-32768'`. */
  min?: string;
  max?: string;
  /** The only values that it takes. */
  values?: readonly string[];
}

/** A foreign key: `fields` of one record hold the values of `to` in another. */
export interface Relation {
  /** Those at the other end. */
  records: Records;
  fields: readonly string[];
  to: readonly string[];
}

export interface RecordsDescription {
  /** What messages call these records. */
  name: string;
  /** The fields that tell records apart. With none, the records are read-only. */
  key: readonly string[];
  fields: readonly RecordField[];
  readOnly?: boolean;
  /** What these records point to. `fields` are their own. */
  references?: readonly Relation[];
  /** The lists that are loaded and saved with a record, by their property. `fields` are the child's. */
  children?: Readonly<Record<string, Relation>>;
}

/** Rows of other records that point to one. */
export interface Dependents {
  name: string;
  count: number;
  /** What deleting it does to them. */
  effect: 'refuses' | 'deletes' | 'clears';
}

/** A table source whose rows can be changed. A method that cannot do what is asked throws a `RecordError`. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- only the store knows its rows and its transaction
export interface Records<Row = any, Transaction = any> extends TableSource<Row> {
  describe(): Awaitable<RecordsDescription>;
  /** The record, with its children. In a transaction, nobody else can change them until that ends. */
  find(key: RecordKey, context: Context, transaction?: Transaction): Awaitable<Row | null | undefined>;
  /**
   * Commits if `work` returns, and rolls back if it throws. Inside another, it takes back only its own work.
   * A write that is refused may doom its transaction, so to go on after one, give it a transaction of its own.
   */
  transaction<Result>(work: (transaction: Transaction) => Promise<Result>, context: Context): Promise<Result>;
  /** Adds one row, without children, and gives it as it is stored. A field that is absent gets its default. */
  insert(values: Partial<Row>, context: Context, transaction: Transaction): Awaitable<Row>;
  /** Writes these fields alone, and gives the row as it is stored. */
  update(key: RecordKey, changes: Partial<Row>, context: Context, transaction: Transaction): Awaitable<Row>;
  /** Deletes one row. */
  delete(key: RecordKey, context: Context, transaction: Transaction): Awaitable<void>;
  /** The values that all of this user's records have. New ones get them, so nobody need be asked for them. */
  fixedValues?(context: Context): Awaitable<Partial<Row>>;
  /** The rows that point to the record, other than its children, and those that a cascade would reach. */
  dependents?(key: RecordKey, context: Context, transaction?: Transaction): Awaitable<Dependents[]>;
}

export type RecordFault =
  | 'unique'
  /** It points to a record that does not exist. */
  | 'reference'
  /** Other records point to it. */
  | 'inUse'
  | 'required'
  | 'length'
  /** A check constraint, or a value that the field's type cannot hold. */
  | 'value'
  | 'missing'
  | 'readOnly'
  /** A deadlock, or a lock that was not granted in time. */
  | 'busy';

/** A store's refusal. The user gets a plain message for its `fault`, on the first of `fields` that the form shows. */
export class RecordError extends ActionError {
  readonly fault: RecordFault;
  readonly fields: readonly string[];

  constructor(fault: RecordFault, fields: readonly string[] = [], options?: ErrorOptions) {
    super(sayBuiltIn('en', `wcf.records.${fault}`, fields.join(', ') || 'Record'), fields[0]);
    this.fault = fault;
    this.fields = fields;
    this.cause = options?.cause;
  }
}

export const isRecords = (value: unknown): value is Records =>
  typeof (value as Partial<Records> | null | undefined)?.describe === 'function';
