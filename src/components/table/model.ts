import type { ComponentContext } from '../../core/component.js';
import { pathReader } from '../../data/field.js';
import { isMap } from '../../el/members.js';
import { WcfError } from '../../errors.js';
import { ArrayRows } from './array-rows.js';
import { declaredColumns, inferredColumns, SAMPLE_SIZE } from './columns.js';
import type { Column } from './columns.js';
import { bindValues } from './computed.js';
import type { TableOptions, TableSource } from './options.js';
import type { Rows } from './rows.js';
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
    return { columns, rows: new ArrayRows(value, columns, keyOf, name, context) };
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
    const { rows } = await new SourceRows(source, [], keyOf, context).page(unsorted, 0, SOURCE_SAMPLE_SIZE);
    columns = inferredColumns(rows, owner);
  }
  // A source sorts by paths alone.
  for (const column of columns) column.sortable &&= column.path !== undefined;
  return { columns, rows: new SourceRows(source, columns, keyOf, context) };
}
