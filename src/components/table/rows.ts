import type { Awaitable, Context } from '../../core/context.js';
import { testOf, type RowTest } from '../../data/conditions.js';
import { fieldOf, type Field, type Reader } from '../../data/field.js';
import type { RecordKey } from '../../data/source.js';
import type { Condition } from '../../state/where.js';
import type { Column } from './columns.js';

export interface Query {
  sort: { column: Column; descending: boolean }[];
  filter: string;
  /** A row must meet them all. They name columns by path, and may name hidden ones. */
  where?: Condition[];
  /** The visible ones. */
  columns: Column[];
}

export interface RowPage {
  rows: readonly unknown[];
  total: number;
  /** By path, from a source that works them out itself. */
  totals?: Record<string, unknown> | undefined;
  /** Worked out only for a table whose rows have controls. */
  rowIds(): string[];
}

/** How the rows of a model are told apart. */
export interface RowKeys {
  read: Reader;
  /** Tells the author that several rows have this key. */
  onRepeat(key: RecordKey): void;
}

/** A model as the table uses it, whether it is an array or a source. */
export interface Rows {
  page(query: Query, offset: number, limit: number): Awaitable<RowPage>;
  /** All matching rows. Nothing is read from a source before the first is asked for. */
  all(query: Query): AsyncIterable<unknown> | Iterable<unknown>;
  /** The ids of all matching rows. */
  rowIds(query: Query): AsyncIterable<string> | Iterable<string>;
  /** The rows of these ids, less those that have gone. */
  find(rowIds: readonly string[], query: Query): Awaitable<Map<string, unknown>>;
}

/** Whether a row meets the query's conditions, if it has any. A path need not be that of a column. */
export function whereTest({ where }: Query, columns: Column[], context: Context): RowTest | undefined {
  if (!where?.length) return undefined;
  const fieldAt = (path: string): Field =>
    columns.find((column) => column.path === path) ?? fieldOf(path, context);
  return testOf({ kind: 'and', conditions: where }, fieldAt);
}
