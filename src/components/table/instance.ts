import type {
  Component,
  ComponentContext,
  ComponentEvent,
  ComponentInstance,
  EnterClaim,
  Staged,
} from '../../core/component.js';
import type { Offer } from '../../core/offer.js';
import { ActionError } from '../../core/context.js';
import type { Input } from '../../core/input.js';
import type { Element } from '../../xml/dom.js';
import { bookmarkOf, stateFrom } from './bookmark.js';
import { createApi } from './api.js';
import { isActionVisible } from './body.js';
import { Boxes } from './boxes.js';
import { findBrokenPath, translate, type Column } from './columns.js';
import { writeCsv } from './csv.js';
import { buildTable } from './dom.js';
import { limitOf, queryOf, resolveFlags, resolveModel, type Flags, type Model } from './model.js';
import type { TableApi, TableOptions } from './options.js';
import type { Editable } from './properties.js';
import type { Query } from './rows.js';
import { Selection } from './selection.js';
import type { Shown, TableEvent, TableState } from './state.js';
import { buildTotals, hasTotals } from './totals.js';

/** The flag that must still hold when an event arrives. */
const NEEDS: Partial<Record<TableEvent[0], keyof Flags>> = {
  sort: 'sortable',
  all: 'selectAll',
  csv: 'csv',
  close: 'closable',
  edit: 'editable',
};

/** A table in one request. */
export class TableInstance implements ComponentInstance<TableApi>, Editable {
  hasOwnBox = false;
  #api: TableApi | undefined;
  readonly #options: TableOptions<unknown>;
  readonly #context: ComponentContext<TableState>;
  readonly #selection: Selection;
  readonly #boxes: Boxes;
  /** The form that stands in for the table, where the page declares none. */
  readonly #editor: Component | undefined;
  /** As the option was last resolved. */
  #pageable: boolean;

  constructor(options: TableOptions<unknown>, context: ComponentContext<TableState>, editor?: Component) {
    this.#editor = editor;
    this.#pageable = options.pageable !== false;
    this.#options = options;
    this.#context = context;
    this.#selection = new Selection(options, context);
    this.#boxes = new Boxes(context);
  }

  get api(): TableApi {
    return (this.#api ??= createApi(
      this.#options,
      this.#context,
      this.#selection,
      (rowIds) => this.#find(rowIds),
      () => this.#pageable,
    ));
  }

  async render(offer: Offer): Promise<Element> {
    const options = this.#options;
    const context = this.#context;
    const { state } = context;
    if (state.editing && (await this.child())) return offer.embed('properties');
    const { rows, flags, query } = await this.#load();
    const limit = limitOf(options, flags, state);
    let page = limit === Number.MAX_SAFE_INTEGER ? 0 : (state.page ?? 0);
    let found = await rows.page(query, page * limit, limit);
    // A source that counts along with its rows gives no total past its end.
    if (page > 0 && found.rows.length === 0) {
      const total = found.total || (await rows.page(query, 0, 1)).total;
      page = Math.max(Math.min(Math.ceil(total / limit), page) - 1, 0);
      found = await rows.page(query, page * limit, limit);
    }
    state.page = page || undefined;
    for (const column of options.columns && found.rows.length > 0 ? query.columns : []) {
      const broken = findBrokenPath(column, found.rows);
      if (broken) context.site.warn(`A column of the table "${options.id}" is empty. ${broken.message}`);
    }
    const shown: Shown = (offer.shown = {});
    const title = await this.#title();
    const footer = hasTotals(query, found) ? await buildTotals(rows, query, found, context) : undefined;
    // Written out, as Node.js 20 is slow to spread into a larger object.
    const { rows: shownRows, total, totals } = found;
    return buildTable({
      rows: shownRows,
      total,
      totals,
      rowIds: () => found.rowIds(),
      options,
      context,
      offer,
      shown,
      flags,
      query,
      title,
      footer,
      page,
      limit,
    });
  }

  read(input: Input, shown: unknown = {}): void {
    // After a download the browser still shows this page, and will send its boxes again.
    if (input.has(`${this.#options.id}.csv`)) return;
    this.#context.state.error = undefined;
    this.hasOwnBox ||= (shown as Shown).boxes !== undefined;
    this.#boxes.read(input, (shown as Shown).boxes);
    this.#selection.read(input, shown as Shown);
  }

  async afterRead(): Promise<void> {
    if (!this.#selection.hasTicks) return;
    const { rows, query } = await this.#load();
    await this.#selection.applyTicks(rows, query);
  }

  check(): Staged {
    return { write() {}, done: () => this.#selection.accept() };
  }

  revert(): void {
    this.#selection.revert();
  }

  bookmark(): unknown {
    return bookmarkOf(this.#context.state);
  }

  restoreBookmark(data: unknown): void {
    Object.assign(this.#context.state, stateFrom(data, this.#options));
  }

  enter(): EnterClaim | undefined {
    return this.#boxes.enter();
  }

  async handle({ data }: ComponentEvent): Promise<void> {
    const event = data as TableEvent;
    const { id, state, page } = this.#context;
    const flags = await this.#flags();
    const needed = NEEDS[event[0]];
    if (needed && !flags[needed]) return;
    state.error = undefined;
    switch (event[0]) {
      case 'sort':
        state.sort = [[event[1], event[2]], ...(state.sort ?? []).filter(([key]) => key !== event[1])];
        return this.#goTo(0);
      case 'page':
        return this.#goTo(event[1]);
      case 'boxes':
        return this.#boxes.apply(limitOf(this.#options, flags, state));
      case 'unfilter':
        state.filter = undefined;
        this.#boxes.drop('filter');
        return this.#goTo(0);
      case 'all': {
        const { rows, query } = await this.#load(event[2]);
        return this.#selection.setAll(event[1], rows, query);
      }
      case 'none':
        return this.#selection.change([]);
      case 'pick':
        return this.#selection.change([event[1]], new Map([[event[1], await this.#row(event[1])]]), true);
      case 'action':
        return this.#act(event[1], event[2]);
      case 'csv':
        return this.#export(event[1]);
      case 'close':
        return page.setVisible(id, false);
      case 'edit': {
        const declared = this.#declaredEditor();
        if (declared) page.setVisible(declared.id, true);
        else state.editing = true;
      }
    }
  }

  async child(): Promise<ComponentInstance | undefined> {
    const isOpen = this.#context.state.editing && (await this.#flags()).editable;
    return isOpen && this.#editor ? this.#context.open(this.#editor) : undefined;
  }

  async editing(): Promise<{ columns: Column[]; state: TableState }> {
    return { columns: (await this.#load()).columns, state: this.#context.state };
  }

  showError({ message }: ActionError): void {
    this.#context.state.error = message;
  }

  #declaredEditor(): Component | undefined {
    const { id, page } = this.#context;
    return [...page.components.values()].find(
      (found) => 'propertiesOf' in found && found.propertiesOf === id,
    );
  }

  async #flags(): Promise<Flags> {
    const { page } = this.#context;
    const flags = await resolveFlags(this.#options, page.context);
    const declared = this.#declaredEditor();
    if (declared) {
      flags.editable =
        (flags.editable || this.#options.editable === undefined) && (await page.isAllowed(declared));
    }
    this.#pageable = flags.pageable;
    return flags;
  }

  /** Asked anew each time, as an action may have changed what the options give. */
  async #load(filter?: string): Promise<Model & { flags: Flags; query: Query }> {
    const flags = await this.#flags();
    const model = await resolveModel(this.#options, this.#context);
    return {
      columns: model.columns,
      rows: model.rows,
      flags,
      query: queryOf(model, flags, this.#context.state, filter),
    };
  }

  async #title(): Promise<string> {
    const { resolve } = this.#context;
    return translate(String((await resolve(this.#options.title)) ?? ''), this.#context);
  }

  #goTo(page: number): void {
    this.#context.state.page = page || undefined;
    this.#boxes.drop('page');
  }

  async #find(rowIds: readonly string[]): Promise<Map<string, unknown>> {
    const { rows, query } = await this.#load();
    return rows.find(rowIds, query);
  }

  async #row(rowId: string): Promise<unknown> {
    const found = await this.#find([rowId]);
    if (!found.has(rowId)) throw this.#gone();
    return found.get(rowId);
  }

  #gone(): ActionError {
    return new ActionError(this.#context.translator.say('wcf.table.gone'));
  }

  async #act(rowId: string, index: number): Promise<void> {
    const { context } = this.#context.page;
    const action = this.#options.rowActions?.[index];
    const row = await this.#row(rowId);
    if (!action || !isActionVisible(action, row, context)) throw this.#gone();
    await action.action(row, context);
  }

  async #export(filter: string): Promise<void> {
    const { id, locale, page } = this.#context;
    const { rows, query } = await this.#load(filter);
    const columns = query.columns.filter(
      ({ path, title, isComputed }) => path !== undefined || title || isComputed,
    );
    page.download = {
      name: `${(await this.#title()) || id}.csv`,
      type: 'text/csv; charset=utf-8',
      body: writeCsv(rows.all(query), columns, locale),
    };
  }
}
