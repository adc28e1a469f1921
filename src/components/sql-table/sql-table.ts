import type { Component, ComponentContext, ComponentOptions } from '../../core/component.js';
import type { KnownComponent } from '../../core/inference.js';
import type { Offer } from '../../core/offer.js';
import { WcfError } from '../../errors.js';
import { element, type Element } from '../../xml/dom.js';
import { assertOptions, COMPONENT_OPTIONS, type OptionList } from '../options.js';
import { eventName } from '../command.js';

export interface SqlTableOptions extends ComponentOptions {
  /** Rows per page. Default: 100. */
  maxRows?: number;
  /** The column that sorts at first. It is SQL, so it must not come from a user. */
  orderBy?: string;
  /** The column that breaks ties. It is SQL too. */
  nestedOrderBy?: string;
  descending?: boolean;
}

export const SQL_TABLE_OPTIONS: OptionList<SqlTableOptions> = {
  ...COMPONENT_OPTIONS,
  maxRows: 'count',
  orderBy: 'text',
  nestedOrderBy: 'text',
  descending: 'boolean',
};

export interface SqlTableApi {
  /** Counts from 0. After "last page" it lies past the end, until `fit` is called. */
  readonly startRow: number;
  readonly maxRows: number;
  readonly orderBy: string | undefined;
  readonly nestedOrderBy: string | undefined;
  readonly descending: boolean;
  /** The page lies past the end or, by the last `fit`, in the second half. Then it pays to count, and read backwards. */
  readonly isNearEnd: boolean;
  /** Moves a page past the end back to the last page of so many rows. */
  fit(rowCount: number): void;
  /** Call it when the query has failed. If the user chose the order, it logs the error, goes back to the declared order and gives true. */
  dropOrder?(error: unknown): boolean;
}

interface State {
  startRow: number;
  orderBy?: string;
  descending: boolean;
  /** As last counted. It only tells which end is nearer. */
  rowCount?: number;
}

/** The first pages count no rows, so "last page" aims past every end. */
const PAST_THE_END = Number.MAX_SAFE_INTEGER;

/** Each event holds the state it leads to, so a button that is sent twice acts once. */
function button(
  { id }: ComponentContext<State>,
  offer: Offer,
  change: Partial<State> | false,
  [icon, symbol, label, title = label]: [string, string, string, string?],
): Element {
  const name = eventName(id, label, change);
  if (change) offer.event(name, change, { repeatable: true });
  return element('button', {
    id: name,
    // The name changes with the state, but the focus must find the button again.
    focusId: eventName(id, label),
    icon,
    label: symbol,
    'aria-label': label,
    title,
    disabled: String(!change),
  });
}

function sortButton(context: ComponentContext<State>, offer: Offer, column: string): Element {
  const { state, translator } = context;
  const plain = (name = ''): string => name.replaceAll('"', '');
  const isSorted = plain(state.orderBy).toLowerCase() === plain(column).toLowerCase();
  const label = translator.say('wcf.sqlTable.sortBy', plain(column));
  const direction = translator.say(state.descending ? 'wcf.sqlTable.descending' : 'wcf.sqlTable.ascending');
  return button(
    context,
    offer,
    { orderBy: column, descending: isSorted && !state.descending, startRow: 0 },
    !isSorted
      ? ['unsorted', '↕', label]
      : state.descending
        ? ['descending', '▼', label, direction]
        : ['ascending', '▲', label, direction],
  );
}

function navigation(context: ComponentContext<State>, offer: Offer, maxRows: number): Element {
  const { startRow } = context.state;
  const { translator } = context;
  const hasMore = offer.renderParams.hasMore !== false;
  const go = (symbol: string, key: 'first' | 'prev' | 'next' | 'last', can: boolean, to: number): Element =>
    button(context, offer, can && { startRow: to }, [key, symbol, translator.say(`wcf.table.${key}`)]);
  return element(
    'span',
    { class: 'wcf-sql-pages' },
    go('«', 'first', startRow > 0, 0),
    go('‹', 'prev', startRow > 0, Math.max(0, startRow - maxRows)),
    ` ${translator.say('wcf.sqlTable.page', Math.floor(startRow / maxRows) + 1)} `,
    go('›', 'next', hasMore, Math.min(startRow + maxRows, PAST_THE_END)),
    go('»', 'last', hasMore, PAST_THE_END),
  );
}

/**
 * The page and order of a query whose rows you write yourself. It renders its page buttons (the render
 * parameter `hasMore: false` says that this is the last page), or with `sortColumn` that column's sort button.
 */
export function sqlTable<Id extends string = string>(
  options: SqlTableOptions & { id: Id },
): KnownComponent<SqlTableApi, Id> {
  assertOptions('sqlTable()', options, SQL_TABLE_OPTIONS);
  const { id, maxRows = 100, orderBy, nestedOrderBy, descending = false } = options;
  if (!Number.isSafeInteger(maxRows) || maxRows < 1) {
    const reason = `maxRows of "${id}" must be a whole number of 1 or more, not ${maxRows}`;
    throw new WcfError('WCF_COMPONENT_INVALID', reason);
  }
  const component: Component<State, SqlTableApi> = {
    ...options,
    appliesParams: true,
    initialState: () => ({ startRow: 0, descending, ...(orderBy && { orderBy }) }),
    open: (context) => ({
      api: {
        maxRows,
        nestedOrderBy,
        get startRow() {
          return context.state.startRow;
        },
        get orderBy() {
          return context.state.orderBy;
        },
        get descending() {
          return context.state.descending;
        },
        get isNearEnd() {
          const { startRow, rowCount = PAST_THE_END } = context.state;
          return startRow > rowCount / 2;
        },
        dropOrder(err) {
          if (context.state.orderBy === (orderBy || undefined)) return false;
          context.request.log.error(
            { err },
            `The table "${id}" failed in the user's order, which was dropped`,
          );
          context.notify(context.translator.say('wcf.table.stateDropped'), 'error');
          Object.assign(context.state, { orderBy: orderBy || undefined, descending });
          return true;
        },
        fit(rowCount) {
          context.state.rowCount = rowCount;
          const lastPage = Math.max(0, Math.ceil(rowCount / maxRows) - 1);
          context.state.startRow = Math.min(context.state.startRow, lastPage * maxRows);
        },
      },
      render(offer) {
        const { sortColumn } = offer.renderParams;
        return typeof sortColumn === 'string'
          ? sortButton(context, offer, sortColumn)
          : navigation(context, offer, maxRows);
      },
      handle: ({ data }) => void Object.assign(context.state, data),
    }),
  };
  return component;
}
