import type { ComponentContext } from '../../../core/component.js';
import { ActionError } from '../../../core/context.js';
import { InputError } from '../../../format/index.js';
import { numberTypes } from '../../../format/number/types.js';
import { Element } from '../../../xml/dom.js';
import type { TableFeature, TableView } from '../feature.js';
import type { TableOptions } from '../options.js';
import { say } from '../say.js';

const DEFAULT_PAGE_SIZE = 10;
/** The most rows that a user can ask to see at once. */
const MAX_PAGE_SIZE = 1000;
const MAX_PAGE = 2 ** 31;

/** What is absent is as declared. */
interface State {
  /** Counted from 0. */
  page?: number;
  pageSize?: number;
  pageable?: boolean;
}

const countUpTo = (max: number) => (value: unknown) =>
  typeof value === 'number' && Number.isInteger(value) && value > 0 ? Math.min(value, max) : undefined;

function checkSize(size: unknown, context: ComponentContext): number {
  if (typeof size === 'number' && Number.isInteger(size) && size >= 1 && size <= MAX_PAGE_SIZE) return size;
  throw new ActionError(say(context, 'badSize', MAX_PAGE_SIZE));
}

function wholeNumber(text: string, context: ComponentContext): number | null {
  try {
    return numberTypes.int.parse(text, context) as number | null;
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}

function addPager(view: TableView, context: ComponentContext, hasSizeBox: boolean): void {
  const { offset, limit } = view.data;
  const { total, rows } = view.page;
  const page = Math.floor(offset / limit);
  const last = Math.ceil(total / limit) - 1;
  const step = (direction: string, to: number): Element => {
    const id = view.event(direction, ['page', to], { repeatable: true });
    const label = say(context, direction);
    return new Element('xpagenav', ['id', id, 'direction', direction, 'page', `${to + 1}`, 'label', label]);
  };
  const box = (name: string, value: number): Element =>
    view.box(name, `${value}`, say(context, name), say(context, `${name}Button`));
  // Skins that copy all attributes have always got `range` before `selection`.
  const before = view.root.attributeIndex('selection');
  const range = say(context, 'range', offset + 1, offset + rows.length, total);
  view.root.attrs.splice(before < 0 ? Infinity : before, 0, 'range', range);
  view.addWideRow('pager', [
    ...(page > 0 ? [step('first', 0), step('prev', page - 1)] : []),
    say(context, 'pageOf', page + 1, last + 1),
    ...(page < last ? [step('next', page + 1), step('last', last)] : []),
    box('page', page + 1),
    ...(hasSizeBox ? [box('size', limit)] : []),
  ]);
}

export const paging: TableFeature<State, TableOptions<unknown>> = {
  state: {
    page: { fromBookmark: countUpTo(MAX_PAGE), remembered: true },
    pageSize: { fromBookmark: countUpTo(MAX_PAGE_SIZE), remembered: true },
    pageable: { fromBookmark: (value) => (typeof value === 'boolean' ? value : undefined), remembered: true },
  },
  flags: { pageable: true },
  open(context, table) {
    const { state } = context;
    const { flags } = table;
    const declaredSize = table.options.pageSize ?? DEFAULT_PAGE_SIZE;
    const isPaged = (): boolean => state.pageable ?? flags.pageable!;
    // A user who turns paging off gets the largest page. Only the author can lift the limit altogether.
    const limit = (): number => (isPaged() ? (state.pageSize ?? declaredSize) : MAX_PAGE_SIZE);
    const goTo = (page: number): void => {
      table.toFirstPage();
      if (page > 0) state.page = Math.min(page, MAX_PAGE);
    };
    return {
      api: {
        get pageable() {
          return isPaged();
        },
        set pageable(value) {
          state.pageable = Boolean(value) === flags.pageable ? undefined : Boolean(value);
        },
        get pageSize() {
          return state.pageSize ?? declaredSize;
        },
        set pageSize(value) {
          state.pageSize = value === declaredSize ? undefined : checkSize(value, context);
        },
      },
      query(data) {
        if (!isPaged() && !flags.pageable) return;
        data.limit = limit();
        data.offset = (state.page ?? 0) * data.limit;
      },
      render(view) {
        const { data, page } = view;
        state.page = Math.floor(data.offset / data.limit) || undefined;
        // The pager stays for a user whose own page size fits all rows, so that they can change it back.
        const fitting = isPaged() ? Math.min(data.limit, declaredSize) : data.limit;
        if (page.total > fitting) addPager(view, context, isPaged());
      },
      applyBoxes(texts) {
        const page = texts.page?.trim() ? wholeNumber(texts.page, context) : undefined;
        if (page === null) throw new ActionError(say(context, 'badPage'));
        if (texts.size?.trim()) {
          const size = checkSize(wholeNumber(texts.size, context), context);
          // The first row stays in view.
          goTo(Math.floor(((state.page ?? 0) * limit()) / size));
          state.pageSize = size;
        }
        if (page !== undefined) goTo(page - 1);
      },
      events: { page: goTo },
    };
  },
};
