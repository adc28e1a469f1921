import type { ComponentOptions } from '../../core/component.js';
import type { Context, Dynamic } from '../../core/context.js';
import type { RecordKey, RowKey, TableSource } from '../../data/source.js';
import type { OneOf, ValueAt } from '../../core/inference.js';
import { COMPONENT_OPTIONS, type OptionList } from '../options.js';
import type { TableColumn } from './column-options.js';
import type { TableFeature } from './feature.js';

export type { RowKey, TableQuery, TableSource } from '../../data/source.js';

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

export interface TableSelection<Row, Key extends RecordKey = RowKey> {
  /** All selected keys. */
  keys: Key[];
  /** The row that was just selected, if it was exactly one. */
  key: Key | undefined;
  row: Row | undefined;
}

export interface TableOptions<Row> extends ComponentOptions {
  model?: Dynamic<readonly Row[] | TableSource<Row> | null | undefined>;
  /** Text or `fmt:KEY`. */
  title?: Dynamic<string>;
  /** Default: the keys of the rows. */
  columns?: readonly (string | TableColumn<Row>)[];
  /** What tells one row from another: a path, several, or a function. Default: the source's key, or else `id`. */
  rowKey?: string | readonly string[] | ((row: Row) => RecordKey | null | undefined);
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
  /** Features of your own, which follow the built-in ones. */
  features?: readonly TableFeature[];
  border?: number | string;
  width?: number | string;
}

/** Has the path as its key, if the row has that path. Under `keyof`, a row whose type is a parameter has every path. */
type WithPath<Row, Path extends string> = Row extends unknown
  ? [ValueAt<Row, Path>] extends [never]
    ? unknown
    : Record<Path, true>
  : never;

/** The literal, if the rows have that path. The `keyof` types serve where the row's type is a type parameter. */
type RowPath<Row, Path> = string extends Path
  ? Path
  : | (keyof Row & string)
    | (Path extends string ? keyof WithPath<Row & {}, Path> : never)
    | (Path extends string ? ([ValueAt<Row, Path>] extends [never] ? OneOf<Path, never> : Path) : never);

/** A column with a `value` or a `cell` may have a path that only names it. */
type ValidColumn<Row, Column> = Column extends string
  ? RowPath<Row, Column>
  : keyof Column extends keyof TableColumn<Row>
    ? Column extends { path: infer Path; value?: undefined; cell?: undefined }
      ? Omit<Column, 'path'> & { path: RowPath<Row, Path> }
      : Column
    : never;

/** `TableOptions` whose column paths are held to the rows of a `model` that is no expression. */
export type InferredTableOptions<Row, Id, Model, Columns extends readonly unknown[]> = TableOptions<Row> & {
  id: Id;
  model?: Model;
  columns?: Columns &
    NoInfer<
      readonly (
        ValidColumn<[Model] extends [object] ? Row : unknown, Columns[number]> | (keyof Row & string)
      )[]
    >;
};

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
  features: 'array',
  border: 'textOrCode',
  width: 'textOrCode',
};

/** What `context.component(id)` gives for a table. */
export interface TableApi<Row = unknown, Key extends RecordKey = RowKey> {
  /** The keys of the selected rows, in the order of selection. */
  readonly selected: Key[];
  /** The selected rows that still exist. */
  selectedRows(): Promise<Row[]>;
  /** Replaces the selection, without calling `onSelect`. */
  select(keys: readonly RecordKey[]): void;
  clearSelection(): void;
  /** Goes back to the declared order, columns and first page, with no filter and no selection. */
  reset(): void;
  pageable: boolean;
  pageSize: number;
}
