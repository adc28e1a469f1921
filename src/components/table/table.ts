import type { Component } from '../../core/component.js';
import type { KnownComponent, ModelOption } from '../../core/inference.js';
import type { Untyped } from '../../core/context.js';
import { compileExpression, isExpression } from '../../el/expression.js';
import { WcfError } from '../../errors.js';
import { assertOptions } from '../options.js';
import { COLUMN_OPTIONS, TOTAL_NAMES, type TableColumn } from './column-options.js';
import { pathReader } from '../../data/field.js';
import { typeOfColumn } from './columns.js';
import type { TableFeature } from './feature.js';
import { featuresOf } from './features/index.js';
import { isTotalName } from './features/totals.js';
import { TableInstance } from './instance.js';
import {
  ROW_ACTION_OPTIONS,
  TABLE_OPTIONS,
  type InferredTableOptions,
  type TableApi,
  type TableOptions,
} from './options.js';
import { StateKeys, type TableState } from './state.js';

const SELECTION_MODES = ['none', 'single', 'multi', 'href'];

const isFormula = (option: unknown): boolean =>
  option === undefined || typeof option === 'function' || isExpression(option);

const invalidTable = (id: string, reason: string): Error =>
  new WcfError('WCF_COMPONENT_INVALID', `The table "${id}" ${reason}`);

/** Adds the options that the author's features declare to a list of ours. */
function extended(
  list: object,
  features: unknown,
  namesOf: (feature: TableFeature) => readonly string[] | undefined,
): object {
  if (!Array.isArray(features)) return list;
  const names = features.flatMap((feature) => namesOf(feature ?? {}) ?? []);
  return { ...Object.fromEntries(names.map((name) => [name, 'code'])), ...list };
}

function assertValues({
  id,
  selectionMode = 'none',
  pageSize = 1,
  columns = [],
  rowActions = [],
  features,
}: TableOptions<unknown>): void {
  const invalid = (reason: string): Error => invalidTable(id, reason);
  if (features?.some((feature) => typeof feature?.open !== 'function'))
    throw invalid('has a feature without open()');
  if (!SELECTION_MODES.includes(selectionMode)) {
    throw invalid(
      `has the selectionMode (selmode) "${selectionMode}". Expected: ${SELECTION_MODES.join(', ')}`,
    );
  }
  if (!Number.isInteger(pageSize) || pageSize < 1) {
    throw invalid(`has the pageSize (pagesize) ${JSON.stringify(pageSize)}. Expected a whole number from 1`);
  }
  for (const action of rowActions) {
    assertOptions('A row action', action, ROW_ACTION_OPTIONS);
  }
  const columnOptions = extended(COLUMN_OPTIONS, features, (feature) => feature.columnOptions);
  for (const column of columns) {
    if (typeof column !== 'string') assertOptions('A column', column, columnOptions);
    const { path, cell, value, total }: TableColumn<unknown> =
      typeof column === 'string' ? { path: column } : column;
    if (path !== undefined) pathReader(path);
    else if (!cell && value === undefined)
      throw invalid('has a column with neither a path nor a cell nor a value');
    if (!isFormula(value))
      throw invalid(`has a column with the value "${value}". Expected #{…} or a function`);
    if (!isFormula(total) && !isTotalName(total)) {
      throw invalid(
        `has a column with the total "${total}". Expected: ${TOTAL_NAMES.join(', ')}, #{…} or a function`,
      );
    }
    if (isTotalName(total) && (path ?? value) === undefined)
      throw invalid(`needs a path or a value in the column with the total "${total}"`);
  }
}

/** Rows from an array or a source, with sorting, paging and selection. */
export function table<
  Row = Untyped,
  Id extends string = string,
  Model extends ModelOption = ModelOption,
  const Columns extends readonly unknown[] = readonly unknown[],
>(declared: InferredTableOptions<Row, Id, Model, Columns>): KnownComponent<TableApi<Row>, Id, Model> {
  const list = extended(TABLE_OPTIONS, declared?.features, ({ options = [], flags = {} }) => [
    ...options,
    ...Object.keys(flags),
  ]);
  // Unlike other spellings, these two may differ, and then `pageable` wins.
  const given = declared?.pageable == null ? declared : { ...declared, pagable: undefined };
  const options = {
    ...assertOptions('table()', given, list),
    editable: declared.editable ?? (declared.editForm === undefined ? undefined : true),
  } as TableOptions<unknown>;
  assertValues(options);
  const features = featuresOf(options);
  const keys = new StateKeys(features);
  if (keys.duplicate)
    throw invalidTable(options.id, `has two features with the state key "${keys.duplicate}"`);
  const component: Component<TableState, TableApi> = {
    ...options,
    appliesParams: true,
    remember: (state) => keys.remember(state),
    async prepare(site) {
      for (const column of options.columns ?? []) {
        if (typeof column === 'string') continue;
        typeOfColumn(column, site.types);
        for (const text of [column.value, column.total])
          if (isExpression(text)) compileExpression(text, { functions: site.functions });
      }
      for (const feature of features) await feature.prepare?.(site, options);
    },
    open: (context) => new TableInstance(options, context, features, keys),
  };
  return component as Component<unknown, TableApi<Row>>;
}
