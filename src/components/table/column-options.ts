import type { Context } from '../../core/context.js';
import type { OptionList } from '../options.js';

export const TOTAL_NAMES = ['sum', 'avg', 'min', 'max', 'count'] as const;

export type TotalName = (typeof TOTAL_NAMES)[number];

/** What a column's `cell` may give in place of plain text. */
export interface TableCell {
  /** Default: the column's formatted value. */
  text?: string | number | null;
  /** A relative, `http`, `https`, `mailto` or `tel` address. Any other gives no link. */
  href?: string | null;
  /** The address of an image, whose alternative is `text`. */
  image?: string | null;
  class?: string;
  align?: 'left' | 'center' | 'right';
}

export interface TableColumn<Row> {
  /** A property path into the row. With a `value`, it only names the column, as for a source. */
  path?: string;
  /** Computes the value. An expression's names are the row's properties, then beans. */
  value?: string | ((row: Row) => unknown);
  /** Shown under the column, for all rows that match the filter. An expression has them as `rows`. */
  total?: TotalName | `${'#' | '$'}{${string}}` | ((rows: readonly Row[]) => unknown);
  /** Text or `fmt:KEY`. Default: the path. */
  title?: string;
  /** A field type, such as `double` or `date`. Default: by the value. */
  type?: string;
  format?: string;
  sortable?: boolean;
  cell?(row: Row, context: Context): TableCell | string | number | null | undefined;
}

export const COLUMN_OPTIONS: OptionList<TableColumn<unknown>> = {
  path: 'text',
  value: 'code',
  total: 'code',
  title: 'text',
  type: 'text',
  format: 'text',
  sortable: 'boolean',
  cell: 'function',
};
