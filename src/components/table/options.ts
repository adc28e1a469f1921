import type { ComponentOptions } from '../../core/component.js';
import type { Context, Dynamic } from '../../core/context.js';
import type { RowKey, TableSource } from '../../data/source.js';
import { COMPONENT_OPTIONS, type OptionList } from '../options.js';

export type { RowKey, TableQuery, TableSource } from '../../data/source.js';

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

export interface RowAction<Row> {
  /** Text or `fmt:KEY`. */
  label: string;
  action(row: Row, context: Context): unknown;
  /** Asked when the button is shown, and again when it is pressed. */
  visible?: boolean | ((row: Row, context: Context) => boolean);
}

export const ROW_ACTION_OPTIONS: OptionList<RowAction<unknown>> = {
  label: 'text!',
  action: 'function!',
  visible: 'code',
};

export interface TableSelection<Row> {
  /** All selected keys. */
  keys: RowKey[];
  /** The row that was just selected, if it was exactly one. */
  key: RowKey | undefined;
  row: Row | undefined;
}

export interface TableOptions<Row> extends ComponentOptions {
  model?: Dynamic<readonly Row[] | TableSource<Row> | null | undefined>;
  /** Text or `fmt:KEY`. */
  title?: Dynamic<string>;
  /** Default: the keys of the rows. */
  columns?: readonly (string | TableColumn<Row>)[];
  /** What tells one row from another. Default: `id`. */
  rowKey?: string | ((row: Row) => RowKey | null | undefined);
  /** Default: `none`. */
  selectionMode?: 'none' | 'single' | 'multi' | 'href';
  /** WCF's spelling of `selectionMode`. */
  selmode?: TableOptions<Row>['selectionMode'];
  onSelect?(selection: TableSelection<Row>, context: Context): unknown;
  /** Default: true, with `multi`. */
  selectAll?: Dynamic<boolean>;
  /** The most rows that select-all takes. Default: 10,000. */
  maxSelected?: number;
  /** Default: 10. */
  pageSize?: number;
  /** WCF's spelling of `pageSize`. */
  pagesize?: number;
  /** Default: true. */
  pageable?: Dynamic<boolean>;
  /** WCF's spelling of `pageable`. */
  pagable?: Dynamic<boolean>;
  /** Default: true. */
  sortable?: Dynamic<boolean>;
  /** Default: true. */
  colHeaders?: Dynamic<boolean>;
  closable?: Dynamic<boolean>;
  /** Lets users hide and reorder columns. */
  editable?: Dynamic<boolean>;
  /** An xform file to do that with. It implies `editable`. */
  editForm?: string;
  filter?: Dynamic<boolean>;
  csv?: Dynamic<boolean>;
  rowActions?: readonly RowAction<Row>[];
  border?: number | string;
  width?: number | string;
}

export const TABLE_OPTIONS: OptionList<TableOptions<unknown>> = {
  ...COMPONENT_OPTIONS,
  model: 'dynamic',
  title: 'dynamic',
  columns: 'list',
  rowKey: 'textOrCode',
  selectionMode: 'text',
  selmode: { means: 'selectionMode' },
  onSelect: 'function',
  selectAll: 'flag',
  maxSelected: 'count',
  pageSize: 'count',
  pagesize: { means: 'pageSize' },
  pageable: 'flag',
  pagable: { means: 'pageable' },
  sortable: 'flag',
  colHeaders: 'flag',
  closable: 'flag',
  editable: 'flag',
  editForm: 'text',
  filter: 'flag',
  csv: 'flag',
  rowActions: 'array',
  border: 'textOrCode',
  width: 'textOrCode',
};

/** What `context.component(id)` gives for a table. */
export interface TableApi<Row = unknown> {
  /** The keys of the selected rows, in the order of selection. */
  readonly selected: RowKey[];
  /** The selected rows that still exist. */
  selectedRows(): Promise<Row[]>;
  /** Replaces the selection, without calling `onSelect`. */
  select(keys: readonly RowKey[]): void;
  clearSelection(): void;
  /** Goes back to the declared order, columns and first page, with no filter and no selection. */
  reset(): void;
  pageable: boolean;
  pageSize: number;
}
