import type { ComponentContext } from '../../core/component.js';
import { checkPageSize } from './boxes.js';
import { keyOfRowId, rowIdOfSelected } from './row-id.js';
import type { TableApi, TableOptions } from './options.js';
import type { Selection } from './selection.js';
import { DEFAULT_PAGE_SIZE, type TableState } from './state.js';

export function createApi(
  { selmode, pagesize = DEFAULT_PAGE_SIZE }: TableOptions<unknown>,
  context: ComponentContext<TableState>,
  selection: Selection,
  find: (rowIds: readonly string[]) => Promise<Map<string, unknown>>,
  isDeclaredPageable: () => boolean,
): TableApi {
  const { state } = context;
  return {
    get selected() {
      return selection.rowIds.map(keyOfRowId);
    },
    async selectedRows() {
      const { rowIds } = selection;
      const found = await find(rowIds);
      return rowIds.filter((rowId) => found.has(rowId)).map((rowId) => found.get(rowId));
    },
    select(keys) {
      const rowIds = keys.flatMap((key) => rowIdOfSelected(key) ?? []);
      selection.set(selmode === 'multi' ? rowIds : rowIds.slice(0, 1));
    },
    clearSelection: () => selection.set([]),
    reset() {
      const before = { ...state };
      context.onRollback(() => Object.assign(state, before));
      for (const name of Object.keys(state)) delete state[name as keyof TableState];
    },
    get pageable() {
      return state.pageable ?? isDeclaredPageable();
    },
    set pageable(value) {
      state.pageable = Boolean(value) === isDeclaredPageable() ? undefined : Boolean(value);
    },
    get pageSize() {
      return state.pageSize ?? pagesize;
    },
    set pageSize(value) {
      state.pageSize = value === pagesize ? undefined : checkPageSize(value, context);
    },
  };
}
