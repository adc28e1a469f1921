// What a table asks of its rows. docs/sql.md states the meaning of search, conditions and order.
import type { Awaitable, Context } from '../core/context.js';
import type { Condition } from '../state/where.js';

/** A key of one value. A table whose keys are compound or binary has `RecordKey` in its place. */
export type RowKey = string | number | bigint | Date;

export type KeyPart = RowKey | Uint8Array;

/** One value, or the parts of a compound key. To records, text from a URL stands for a value of any type. */
export type RecordKey = KeyPart | readonly KeyPart[];

export interface TableQuery {
  /** The first entry decides, and later ones break ties. Empty values come last in both directions. */
  sort: { path: string; descending: boolean }[];
  /** The search, trimmed. A row matches if it shows every word in any column, whatever the case and accents. */
  filter: string;
  /** The paths of the visible columns, which the search looks in. */
  columns: string[];
  locale: string;
  /** A row must meet them all. They name columns by path. Only a source with `appliesWhere` gets them. */
  where?: Condition[];
  /** The declared field type and pattern of columns, by path. They say how a cell shows its value. */
  formats?: Record<string, { type?: string; format?: string }>;
  /** The zone in which cells show times. Default: UTC. */
  timeZone?: string;
}

export interface TablePageQuery extends TableQuery {
  offset: number;
  limit: number;
  /** Nobody reads `total`, so a source need not count. */
  skipsTotal?: boolean;
  /**
   * With `skipsTotal`, in place of `sort`: the rows that are closest to the search come first, and an exact match
   * before all others. A source need only rank this many of the matching rows, which may be `Infinity`.
   */
  closestAmong?: number;
}

/** Rows that are sorted, filtered and paged elsewhere, as in a database. */
export interface TableSource<Row> {
  /** `total` counts the rows that match. `totals`, by path, saves reading them all for the footer. */
  page(
    query: TablePageQuery,
    context: Context,
  ): Awaitable<{ rows: readonly Row[]; total: number; totals?: Record<string, unknown> }>;
  /** All matching rows, for export and select-all. Default: page after page. */
  rows?(query: TableQuery, context: Context): AsyncIterable<Row> | Iterable<Row>;
  /** The row with this key, if it still exists. Default: a search through the rows. */
  find?(key: RowKey, context: Context): Awaitable<Row | null | undefined>;
}

/** A source that applies the query's `where`. From any other, the table reads all rows and tests them itself. */
export interface WhereSource<Row> extends TableSource<Row> {
  appliesWhere: true;
}

export interface SourceColumn {
  /** Its property in a row. */
  name: string;
  /** The field type of a table's column that declares none. */
  type?: string | undefined;
  /** For a decimal: its digits after the point. */
  scale?: number | undefined;
  /** Gives what cells and exports show, where a row's value is not fit for that. */
  convert?: ((value: unknown) => unknown) | undefined;
}

export interface SourceLayout {
  /** The columns that tell rows apart, unless the table has a `rowKey`. */
  key: readonly string[];
  /** All that it can sort by. Default: the table looks at the rows. */
  columns?: readonly SourceColumn[];
}

/** A source that knows its own key and columns, even when it has no rows. */
export interface DescribedSource<Row> extends TableSource<Row> {
  layout(context: Context): Awaitable<SourceLayout>;
  find?(key: RecordKey, context: Context): Awaitable<Row | null | undefined>;
  /** All rows whose `columns` hold one of the keys. With it, the table notices a key that repeats on another page. */
  findAll?(
    keys: readonly RecordKey[],
    columns: readonly string[],
    context: Context,
  ): Awaitable<readonly Row[]>;
}
