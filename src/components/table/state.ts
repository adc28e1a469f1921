export const DEFAULT_PAGE_SIZE = 10;
/** The most rows that a user can ask to see at once. */
export const MAX_PAGE_SIZE = 1000;

export type SortStep = [column: string, descending: boolean];
export type BoxName = 'page' | 'size' | 'filter';
export type BoxTexts = Partial<Record<BoxName, string>>;

/** What is absent is as declared. Columns are named by their key, and rows by their id (see row-id.ts). */
export interface TableState {
  sort?: SortStep[];
  /** Counted from 0. */
  page?: number;
  pageSize?: number;
  pageable?: boolean;
  order?: string[];
  hidden?: string[];
  filter?: string;
  selected?: string[];
  /** The selection before the ticks that a form has not yet saved. */
  saved?: string[];
  /** Text in the boxes that has not been applied. */
  typed?: BoxTexts;
  error?: string;
  /** The properties form stands in the table's place. */
  editing?: boolean;
  /** The columns as the properties form has them, until they are applied. */
  draft?: { order: string[]; visible: string[] };
}

/** What a page showed. */
export interface Shown {
  boxes?: BoxTexts;
  /** The rows that had a check box or radio button. */
  rows?: string[];
  /** The places in `rows` of those that were selected. */
  on?: number[];
}

export type TableEvent =
  | [kind: 'sort', ...SortStep]
  | [kind: 'page', page: number]
  | [kind: 'all', on: boolean, filter: string]
  | [kind: 'csv', filter: string]
  | [kind: 'pick', rowId: string]
  | [kind: 'action', rowId: string, index: number]
  | [kind: 'boxes' | 'unfilter' | 'none' | 'ticks' | 'close' | 'edit'];

export function remember({ sort, page, pageSize, pageable, order, hidden, filter }: TableState): TableState {
  // A new view has no filter, and a page of the filtered rows means nothing without it.
  return { sort, page: filter ? undefined : page, pageSize, pageable, order, hidden };
}
