// The contract between a table and its features. docs/extending/table-feature.md explains it.
import type { ComponentContext, ComponentInstance } from '../../core/component.js';
import type { Awaitable } from '../../core/context.js';
import type { Offer } from '../../core/offer.js';
import type { Site } from '../../core/site.js';
import type { Element } from '../../xml/dom.js';
import type { Column } from './columns.js';
import type { Query, RowPage, Rows } from './rows.js';

/** One thing that a table can do, such as sorting. All users share it. */
export interface TableFeature<State = object, Options = object> {
  /** Its keys in the table's state, which is plain JSON. Each is absent at first. */
  readonly state?: { [Key in keyof State]?: TableStateKey<State[Key], Options> };
  /** Options of the table that are a boolean, an expression or a function, with their defaults. */
  readonly flags?: Readonly<Record<string, boolean>>;
  /** The names of the other options that it adds to the table. */
  readonly options?: readonly string[];
  /** The names of the options that it adds to columns. */
  readonly columnOptions?: readonly string[];
  /** Checks options and reads files at start-up. */
  prepare?(site: Site, options: Options): Awaitable<void>;
  /** Called once in each request that uses the table. */
  open(context: ComponentContext<State>, table: OpenTable<Options>): TableFeatureInstance<State>;
}

export interface TableStateKey<Value, Options = object> {
  /** Puts the key in bookmarks, and reads it back. What a bookmark holds may be old, or edited. */
  fromBookmark?(value: unknown, options: Options): Value;
  /** A new view of the same URL starts with the last value. */
  remembered?: boolean;
  /** It decides which rows match. */
  narrows?: boolean;
}

/** A feature in one request. The members that it shares with a component's instance mean the same. */
export interface TableFeatureInstance<State = object> extends Pick<
  ComponentInstance,
  | 'api'
  | 'read'
  | 'afterRead'
  | 'recover'
  | 'hasOwnBox'
  | 'enter'
  | 'validates'
  | 'check'
  | 'revert'
  | 'child'
> {
  /** Changes what the table asks for. Read this `state`, which may be that of an earlier page. */
  query?(data: TableData, state: State): Awaitable<void>;
  /** Adds to the table's DOM. */
  render?(view: TableView): Awaitable<void>;
  /** Gives what stands in the table's place for now, if anything. */
  replace?(offer: Offer): Awaitable<Element | undefined>;
  /** The event `['sort', 'name', true]` calls `events.sort('name', true)`. */
  readonly events?: Readonly<Record<string, (...args: never[]) => unknown>>;
  /** Takes the changed texts of the table's boxes, by name. After an `ActionError`, none of them is applied. */
  applyBoxes?(texts: Readonly<Record<string, string>>): Awaitable<void>;
  /** Called after each event of the table, whichever feature handled it. */
  afterEvent?(): Awaitable<void>;
  /** The names of its buttons that answer with a file, and so leave the page in the browser as it is. */
  readonly downloads?: readonly string[];
}

/** Which rows a page showed: the search, and the other keys of the state that narrow. Plain JSON. */
export type TableCriteria = [search: string, others?: object];

/** The table, as its features see it in one request. */
export interface OpenTable<Options = object> {
  readonly options: Options;
  /** The flags of all features, resolved anew before each rendering, event and call of `data`. */
  readonly flags: Readonly<Record<string, boolean>>;
  /** Resolves the model and builds the query, from the present state or from the criteria of an earlier page. */
  data(criteria?: TableCriteria): Promise<TableData>;
  /** The row with this id. If it has gone, the event is refused. */
  row(rowId: string): Promise<unknown>;
  title(): Promise<string>;
  toFirstPage(): void;
}

/** A table's model, and what the table asks of it. */
export interface TableData {
  readonly rows: Rows;
  /** All of them, in the declared order. */
  readonly columns: Column[];
  readonly query: Query & Required<Pick<Query, 'where'>>;
  /** How many matching rows come before the page. */
  offset: number;
  /** The most rows in the page. */
  limit: number;
}

/** A row of data in the DOM. */
export interface TableLine {
  readonly row: unknown;
  /** The `xtr`, which gets its cells after all features have rendered. */
  readonly element: Element;
  /** An `xtd` for each visible column. Change or replace them. */
  readonly cells: Element[];
}

/** The table's DOM while it is being built. */
export interface TableView {
  readonly data: Readonly<TableData>;
  readonly page: RowPage;
  readonly offer: Offer;
  /** Plain JSON that `read` gets back. All features share it. */
  readonly shown: Record<string, unknown>;
  /** Put them in an event that acts on all matching rows, and hand them to the table's `data`. */
  readonly criteria: TableCriteria;
  readonly root: Element;
  /** An `xth` for each visible column, or none if the table has no header row. */
  readonly headers: Element[];
  readonly lines: readonly TableLine[];
  /** The buttons and boxes above the rows. */
  readonly tools: Element[];
  /** For each line, the row's id, and a name that the ids of its controls can start with. */
  ids(): readonly { rowId: string; name: string }[];
  /** Offers an event, and gives the id for its button: the table's id, a dot and `name`. */
  event(name: string, event: [kind: string, ...args: unknown[]], options?: { repeatable?: boolean }): string;
  /** A text box with a button, which calls `applyBoxes`. Until then the table keeps what was typed. */
  box(name: string, value: string, label: string, buttonLabel: string): Element;
  /** Adds a column of controls, with an `xtd` for each line. */
  addColumn(side: 'start' | 'end', header: Element, cells: Element[]): void;
  /** Adds a row with an `xtd` for each visible column. */
  addRow(kind: string, cells: Element[]): void;
  /** Adds a row with one cell that spans the table. */
  addWideRow(kind: string, content: (Element | string)[]): void;
}
