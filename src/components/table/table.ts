import type { Component } from '../../core/component.js';
import { compileExpression, isExpression } from '../../el/expression.js';
import { WcfError } from '../../errors.js';
import { assertOptions } from '../options.js';
import { pathReader, typeOfColumn } from './columns.js';
import { TableInstance } from './instance.js';
import {
  COLUMN_OPTIONS,
  ROW_ACTION_OPTIONS,
  TABLE_OPTIONS,
  TOTAL_NAMES,
  type TableApi,
  type TableColumn,
  type TableOptions,
} from './options.js';
import { tablePropertiesForm } from './properties.js';
import { remember, type TableState } from './state.js';
import { isTotalName } from './totals.js';

const SELECTION_MODES = ['none', 'single', 'multi', 'href'];

const isFormula = (option: unknown): boolean =>
  option === undefined || typeof option === 'function' || isExpression(option);

function assertValues({
  id,
  selmode = 'none',
  pagesize = 1,
  columns = [],
  rowActions = [],
}: TableOptions<unknown>): void {
  const invalid = (reason: string): Error =>
    new WcfError('WCF_COMPONENT_INVALID', `The table "${id}" ${reason}`);
  if (!SELECTION_MODES.includes(selmode)) {
    throw invalid(`has the selmode "${selmode}". Expected: ${SELECTION_MODES.join(', ')}`);
  }
  if (!Number.isInteger(pagesize) || pagesize < 1) {
    throw invalid(`has the pagesize ${JSON.stringify(pagesize)}. Expected a whole number from 1`);
  }
  for (const action of rowActions) {
    assertOptions('A row action', action, ROW_ACTION_OPTIONS);
  }
  for (const column of columns) {
    if (typeof column !== 'string') assertOptions('A column', column, COLUMN_OPTIONS);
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
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- an expression gives rows that types cannot see
export function table<Row = any>(declared: TableOptions<Row>): Component<unknown, TableApi<Row>> {
  const options = {
    ...assertOptions('table()', declared, TABLE_OPTIONS),
    editable: declared.editable ?? (declared.editForm === undefined ? undefined : true),
  } as TableOptions<unknown>;
  assertValues(options);
  const { id, editable, editForm: xmlUri } = options;
  const editor = editable
    ? tablePropertiesForm({ id: `${id}.properties`, table: id, xmlUri, closable: false })
    : undefined;
  const component: Component<TableState, TableApi> = {
    ...options,
    appliesParams: true,
    remember,
    prepare(site) {
      for (const column of options.columns ?? []) {
        if (typeof column === 'string') continue;
        typeOfColumn(column, site.types);
        for (const text of [column.value, column.total])
          if (isExpression(text)) compileExpression(text, { functions: site.functions });
      }
      return editor?.prepare?.(site);
    },
    open: (context) => new TableInstance(options, context, editor),
  };
  return component as Component<unknown, TableApi<Row>>;
}
