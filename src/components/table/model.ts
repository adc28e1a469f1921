import type { ComponentContext } from '../../core/component.js';
import type { Context, Dynamic } from '../../core/context.js';
import { isMap } from '../../el/members.js';
import { WcfError } from '../../errors.js';
import { searchable } from '../search-text.js';
import { ArrayRows } from './array-rows.js';
import { declaredColumns, inferredColumns, pathReader, SAMPLE_SIZE, visibleColumns } from './columns.js';
import type { Column } from './columns.js';
import { bindValues } from './computed.js';
import type { TableOptions, TableSource } from './options.js';
import type { Query, Rows } from './rows.js';
import { SourceRows } from './source-rows.js';
import { DEFAULT_PAGE_SIZE, MAX_PAGE_SIZE, type TableState } from './state.js';

const DEFAULT_FLAGS = {
  sortable: true,
  pageable: true,
  colHeaders: true,
  selectAll: true,
  closable: false,
  editable: false,
  filter: false,
  csv: false,
};

export type Flags = typeof DEFAULT_FLAGS;

export interface Model {
  rows: Rows;
  /** All of them, in the declared order. */
  columns: Column[];
}

export async function resolveFlags(options: TableOptions<unknown>, context: Context): Promise<Flags> {
  const flags = { ...DEFAULT_FLAGS };
  for (const name of Object.keys(flags) as (keyof Flags)[]) {
    const option: Dynamic<boolean> | undefined = options[name];
    if (option === undefined) continue;
    flags[name] = typeof option === 'boolean' ? option : Boolean(await context.resolve(option));
  }
  return flags;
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

export async function resolveModel(
  { id, model, columns: declared, rowKey = 'id' }: TableOptions<unknown>,
  owner: ComponentContext,
): Promise<Model> {
  const { context } = owner.page;
  const value = unwrapRows(await context.resolve(model));
  const keyOf = typeof rowKey === 'function' ? rowKey : pathReader(rowKey);
  const formulas = declared?.some((column) => typeof column !== 'string' && column.value !== undefined)
    ? await bindValues(declared, Array.isArray(value) ? value.slice(0, SAMPLE_SIZE) : [], owner)
    : undefined;
  let columns = declared && declaredColumns(declared, owner, formulas);
  if (Array.isArray(value)) {
    columns ??= inferredColumns(value.slice(0, SAMPLE_SIZE), owner);
    const name = `${owner.page.path} ${id} ${context.locale} ${context.timeZone}`;
    return { columns, rows: new ArrayRows(value, columns, keyOf, name) };
  }
  const source = value as TableSource<unknown>;
  if (typeof source.page !== 'function') {
    throw new WcfError(
      'WCF_MODEL_INVALID',
      `The model of the table "${id}" must be an array or a source with page(), but is ${describe(value)}`,
    );
  }
  if (!columns) {
    const unsorted = { sort: [], filter: '', columns: [] };
    const { rows } = await new SourceRows(source, [], keyOf, context).page(unsorted, 0, DEFAULT_PAGE_SIZE);
    columns = inferredColumns(rows, owner);
  }
  // A source sorts by paths alone.
  for (const column of columns) column.sortable &&= column.path !== undefined;
  return { columns, rows: new SourceRows(source, columns, keyOf, context) };
}

/** What the state asks for, as far as the flags and columns still allow it. */
export function queryOf({ columns }: Model, flags: Flags, state: TableState, filter = state.filter): Query {
  const steps = (flags.sortable && state.sort) || [];
  return {
    sort: steps.flatMap(([key, descending]) => {
      const column = columns.find((candidate) => candidate.key === key);
      return column?.sortable ? { column, descending } : [];
    }),
    filter: flags.filter && filter ? searchable(filter) : '',
    columns: visibleColumns(columns, state),
  };
}

/** The rows in a page. Only the author can lift the limit altogether. */
export function limitOf({ pagesize }: TableOptions<unknown>, flags: Flags, state: TableState): number {
  if (state.pageable ?? flags.pageable) return state.pageSize ?? pagesize ?? DEFAULT_PAGE_SIZE;
  return flags.pageable ? MAX_PAGE_SIZE : Number.MAX_SAFE_INTEGER;
}
