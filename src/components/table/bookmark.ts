import { recordOf, textsOf } from '../../core/bookmark.js';
import type { TableOptions } from './options.js';
import { MAX_PAGE_SIZE, type SortStep, type TableState } from './state.js';

const ROW_ID = /^(s|~|n-?(\d|Infinity)|[bd]-?\d+$)/;

export function bookmarkOf(state: TableState): TableState {
  const { sort, page, pageSize, pageable, order, hidden, filter, selected } = state;
  return { sort, page, pageSize, pageable, order, hidden, filter, selected };
}

const countOf = (value: unknown, max: number): number | undefined =>
  typeof value === 'number' && Number.isInteger(value) && value > 0 ? Math.min(value, max) : undefined;

const isStep = (step: unknown): step is SortStep =>
  Array.isArray(step) && typeof step[0] === 'string' && typeof step[1] === 'boolean';

/** Columns that are gone, and what the options forbid, are passed over when the table is shown. */
export function stateFrom(data: unknown, { selmode = 'none' }: TableOptions<unknown>): TableState {
  const { sort, page, pageSize, pageable, order, hidden, filter, selected } = recordOf(data);
  const rowIds = selmode === 'none' ? undefined : textsOf(selected)?.filter((rowId) => ROW_ID.test(rowId));
  return {
    sort: Array.isArray(sort) ? sort.filter(isStep) : undefined,
    page: countOf(page, 2 ** 31),
    pageSize: countOf(pageSize, MAX_PAGE_SIZE),
    pageable: typeof pageable === 'boolean' ? pageable : undefined,
    order: textsOf(order),
    hidden: textsOf(hidden),
    filter: typeof filter === 'string' ? filter : undefined,
    selected: selmode === 'multi' ? rowIds : rowIds?.slice(0, 1),
    saved: undefined,
    typed: undefined,
    error: undefined,
    draft: undefined,
  };
}
