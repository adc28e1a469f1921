import type { ComponentContext } from '../../core/component.js';
import { keyReader, pathReader } from '../../data/field.js';
import { keyReaderOf } from '../../data/key.js';
import { readableText } from '../../format/readable.js';
import type { SourceLayout } from '../../data/source.js';
import { isMap } from '../../el/members.js';
import { WcfError } from '../../errors.js';
import { ArrayRows } from './array-rows.js';
import { declaredColumns, describedColumns, inferredColumns, SAMPLE_SIZE } from './columns.js';
import type { Column } from './columns.js';
import { bindValues } from './computed.js';
import { columnAt, layoutOf } from './layout.js';
import type { TableOptions, TableSource } from './options.js';
import { cellPrinter, wholePrint } from './row-id.js';
import type { Rows } from './rows.js';
import { SourceKeys, type SourceKeyOptions } from './source-keys.js';
import { SourceRows } from './source-rows.js';

/** How many rows of a source are looked at for their keys, where no columns are declared. */
const SOURCE_SAMPLE_SIZE = 10;

export interface Model {
  rows: Rows;
  /** All of them, in the declared order. */
  columns: Column[];
}

/** Data from XML has an element around its rows, no array around an only row, and empty text for none. */
function unwrapRows(value: unknown): unknown {
  if (value === null || value === undefined || value === '') return [];
  if (typeof value !== 'object' || Array.isArray(value) || 'page' in value) return value;
  if (Symbol.iterator in value) return [...(isMap(value) ? value.values() : (value as Iterable<unknown>))];
  const parts: unknown[] = Object.values(value);
  if (parts.length === 1 && typeof parts[0] === 'object' && parts[0] !== null) return [parts[0]].flat();
  const isRow =
    parts.some((part) => Object(part) !== part) &&
    !parts.some((part) => Array.isArray(part) || typeof part === 'function');
  return isRow ? [value] : value;
}

const describe = (value: unknown): string =>
  typeof value === 'object' && value !== null
    ? `an object with the keys: ${Object.keys(value).slice(0, 12).join(', ') || 'none'}`
    : `of type ${typeof value}`;

/** `looksUpAny`: the source finds rows by any of its columns, and not only by its own key. */
function keysOf(
  { id, rowKey }: TableOptions<unknown>,
  { site, page }: ComponentContext,
  layout?: SourceLayout,
  looksUpAny = false,
): Omit<SourceKeyOptions, 'print'> {
  let hasWarned = false;
  const onRepeat = (key: unknown): void => {
    if (hasWarned) return;
    hasWarned = true;
    site.warn(
      `In the table "${id}" of the page ${page.path}, the key ${readableText(key)} repeats. ` +
        'Rows that share a key are known only by their content. Give a rowKey, and its source a key, that is unique',
    );
  };
  if (typeof rowKey === 'function') {
    // It may give the source's key, which is then found quickly. Only `findAll` lets the result be checked.
    return { read: rowKey, onRepeat, columns: layout && (looksUpAny ? layout.key : []), isOfColumns: false };
  }
  const paths = [rowKey ?? layout?.key ?? 'id'].flat();
  const names = paths.map((path) => columnAt(layout, path)?.name);
  const read = keyReaderOf(
    paths.map((path, at) => (names[at] === undefined ? pathReader(path) : keyReader(names[at]))),
  );
  if (!layout) return { read, onRepeat, columns: undefined, isOfColumns: false };
  const columns = layout.columns ? names.filter((name) => name !== undefined) : paths;
  const isOfColumns =
    columns.length === paths.length && (looksUpAny || String(columns) === String(layout.key));
  return { read, onRepeat, columns: isOfColumns ? columns : [], isOfColumns };
}

export async function resolveModel(options: TableOptions<unknown>, owner: ComponentContext): Promise<Model> {
  const { id, model, columns: declared } = options;
  const { context } = owner.page;
  const value = unwrapRows(await context.resolve(model));
  const formulas = declared?.some((column) => typeof column !== 'string' && column.value !== undefined)
    ? await bindValues(declared, Array.isArray(value) ? value.slice(0, SAMPLE_SIZE) : [], owner)
    : undefined;
  if (Array.isArray(value)) {
    const columns = declared
      ? declaredColumns(declared, owner, formulas)
      : inferredColumns(value.slice(0, SAMPLE_SIZE), owner);
    const name = `${owner.page.path} ${id} ${context.locale} ${context.timeZone}`;
    return { columns, rows: new ArrayRows(value, columns, keysOf(options, owner), name, context) };
  }
  const source = value as TableSource<unknown>;
  if (typeof source.page !== 'function') {
    throw new WcfError(
      'WCF_MODEL_INVALID',
      `The model of the table "${id}" must be an array or a source with page(), but is ${describe(value)}`,
    );
  }
  const layout = await layoutOf(source, owner);
  const keys = keysOf(options, owner, layout, 'findAll' in source);
  const rowsOf = (columns: Column[], hasControls: boolean): SourceRows => {
    const print = layout?.columns ? wholePrint : cellPrinter(columns);
    return new SourceRows(
      source,
      columns,
      new SourceKeys(source, { ...keys, print }, context),
      hasControls,
      context,
    );
  };
  const sample = async (): Promise<readonly unknown[]> =>
    (await rowsOf([], false).page({ sort: [], filter: '', columns: [] }, 0, SOURCE_SAMPLE_SIZE)).rows;
  const columns = declared
    ? declaredColumns(declared, owner, formulas, layout)
    : layout?.columns
      ? describedColumns(layout.columns, owner)
      : inferredColumns(await sample(), owner);
  // A source sorts by paths alone, and only by those that it knows.
  for (const column of columns)
    column.sortable &&= layout?.columns
      ? columnAt(layout, column.path) !== undefined
      : column.path !== undefined;
  const { selectionMode = 'none', rowActions = [], features = [] } = options;
  return {
    columns,
    rows: rowsOf(columns, selectionMode !== 'none' || rowActions.length + features.length > 0),
  };
}
