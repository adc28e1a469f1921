import type { Component } from '../../dispatch/component.js';
import { WcfError } from '../../errors.js';
import { pathReader, typeOfColumn } from './columns.js';
import { TableInstance } from './instance.js';
import type { TableApi, TableOptions } from './options.js';
import { tablePropertiesForm } from './properties.js';
import { remember, type TableState } from './state.js';

const SELECTION_MODES = ['none', 'single', 'multi', 'href'];

function checkOptions({ id, selmode = 'none', pagesize = 1, columns = [] }: TableOptions<unknown>): void {
  const invalid = (reason: string): Error =>
    new WcfError('WCF_COMPONENT_INVALID', `The table "${id}" ${reason}`);
  if (!SELECTION_MODES.includes(selmode)) {
    throw invalid(`has the selmode "${selmode}". Expected: ${SELECTION_MODES.join(', ')}`);
  }
  if (!Number.isInteger(pagesize) || pagesize < 1) {
    throw invalid(`has the pagesize ${JSON.stringify(pagesize)}. Expected a whole number from 1`);
  }
  for (const column of columns) {
    const { path, cell } = typeof column === 'string' ? { path: column, cell: undefined } : column;
    if (path !== undefined) pathReader(path);
    else if (!cell) throw invalid('has a column with neither a path nor a cell');
  }
}

/** Rows from an array or a source, with sorting, paging and selection. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- an expression gives rows that types cannot see
export function table<Row = any>(declared: TableOptions<Row>): Component<unknown, TableApi<Row>> {
  const options = {
    ...declared,
    pageable: declared.pageable ?? declared.pagable,
    editable: declared.editable ?? (declared.editForm === undefined ? undefined : true),
  } as TableOptions<unknown>;
  checkOptions(options);
  const { id, editable, editForm: xmlUri } = options;
  const editor = editable
    ? tablePropertiesForm({ id: `${id}.properties`, table: id, xmlUri, closable: false })
    : undefined;
  const component: Component<TableState, TableApi> = {
    ...options,
    appliesParams: true,
    remember,
    prepare(site) {
      for (const column of options.columns ?? [])
        if (typeof column !== 'string') typeOfColumn(column, site.types);
      return editor?.prepare?.(site);
    },
    open: (context) => new TableInstance(options, context, editor),
  };
  return component as Component<unknown, TableApi<Row>>;
}
