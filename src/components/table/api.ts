import type { ComponentContext } from '../../core/component.js';
import { checkPageSize } from './boxes.js';
import { keyOfMark, markOfSelected } from './marks.js';
import type { TableApi, TableOptions } from './options.js';
import type { Selection } from './selection.js';
import { DEFAULT_PAGE_SIZE, type TableState } from './state.js';

export function createApi(
  { selmode, pagesize = DEFAULT_PAGE_SIZE }: TableOptions<unknown>,
  context: ComponentContext<TableState>,
  selection: Selection,
  find: (marks: readonly string[]) => Promise<Map<string, unknown>>,
  isDeclaredPageable: () => boolean,
): TableApi {
  const { state } = context;
  return {
    get selected() {
      return selection.marks.map(keyOfMark);
    },
    async selectedRows() {
      const { marks } = selection;
      const found = await find(marks);
      return marks.filter((mark) => found.has(mark)).map((mark) => found.get(mark));
    },
    select(keys) {
      const marks = keys.flatMap((key) => markOfSelected(key) ?? []);
      selection.set(selmode === 'multi' ? marks : marks.slice(0, 1));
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
