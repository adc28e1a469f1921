import type { Awaitable, Context } from '../../core/context.js';
import type { RecordKey, Records } from '../../data/records.js';
import { WcfError } from '../../errors.js';
import type { SqlRow } from '../database.js';

/** A table's name, or what `sqlRecords` gave for it. `foreignKey` is its columns, or the constraint's name. */
export type SqlChildren =
  string | Records | { from: string | Records; foreignKey?: string | readonly string[] };

/** One row that was written. A new row has no `before`, and a deleted one no `after`. */
export interface RecordChange {
  kind: 'insert' | 'update' | 'delete';
  table: string;
  key: RecordKey;
  before: SqlRow | undefined;
  after: SqlRow | undefined;
}

export interface SqlRecordsOptions<Row = SqlRow, Transaction = unknown> {
  /** The lists of rows that point to a record and are saved with it, by the property that holds them. */
  children?: Readonly<Record<string, SqlChildren>>;
  /** The records that a foreign key may point to, by its column. Default: all rows of its table. */
  references?: Readonly<Record<string, Records>>;
  /** For a view, or a table with no key: the columns that find a row. It stays read-only. */
  key?: string | readonly string[];
  /** The values of the only rows that this user can see or change. New rows get them. */
  where?: (context: Context) => Awaitable<Partial<Row>>;
  /** Runs inside the transaction for each row written, children too. If it throws, nothing is saved. */
  onChange?: (change: RecordChange, context: Context & { readonly transaction: Transaction }) => unknown;
}

type Kind = [name: string, fits: (value: unknown) => boolean];

const OBJECT: Kind = [
  'an object',
  (value) => typeof value === 'object' && value !== null && !Array.isArray(value),
];
const FUNCTION: Kind = ['a function', (value) => typeof value === 'function'];

const KINDS: Record<keyof SqlRecordsOptions, Kind> = {
  children: OBJECT,
  references: OBJECT,
  key: ['a column or a list of them', (value) => [value].flat().every((name) => typeof name === 'string')],
  where: FUNCTION,
  onChange: FUNCTION,
};

export const invalid = (table: string, reason: string): WcfError =>
  new WcfError('WCF_OPTION_INVALID', `sqlRecords("${table}"): ${reason}`);

/** A misspelt `where` would show every row to everyone. */
export function assertOptions(table: string, options: object): void {
  for (const [name, value] of Object.entries(options)) {
    const kind = KINDS[name as keyof SqlRecordsOptions];
    if (!kind)
      throw invalid(table, `there is no option "${name}". Expected: ${Object.keys(KINDS).join(', ')}`);
    if (value !== undefined && !kind[1](value))
      throw invalid(table, `the option "${name}" must be ${kind[0]}`);
  }
}
