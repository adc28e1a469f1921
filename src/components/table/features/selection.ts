import { textsOf } from '../../../core/bookmark.js';
import type { ComponentContext, Staged } from '../../../core/component.js';
import { ActionError } from '../../../core/context.js';
import type { Input } from '../../../core/input.js';
import type { RecordKey } from '../../../data/source.js';
import { element, Element } from '../../../xml/dom.js';
import { nameOfRow } from '../cells.js';
import type { OpenTable, TableCriteria, TableFeature, TableFeatureInstance, TableView } from '../feature.js';
import type { TableApi, TableOptions, TableSelection } from '../options.js';
import { elementIds, isRowId, keyOfRowId, rowIdOfSelected, textIdOf } from '../row-id.js';
import { say } from '../say.js';
import { isNarrowed } from '../view.js';

const DEFAULT_MAX_SELECTED = 10_000;

interface State {
  /** Row ids. */
  selected?: string[];
  /** The selection before the ticks that a form has not yet saved. */
  saved?: string[];
}

interface Shown {
  /** The ids of the rows that had a check box or radio button. */
  rows?: string[];
  /** The places in `rows` of those that were selected. */
  on?: number[];
}

/** Makes a link of the first plain text in the row. */
function linkRow(cells: Element[], href: string, fallback: string): void {
  const cell = cells.find(({ nodes }) => nodes[0]?.nodeType === 3);
  const link = new Element('a', ['href', href]).add(cell?.textContent ?? fallback);
  if (cell) cell.nodes = [];
  (cell ?? cells[0])?.add(link);
}

class Selection implements TableFeatureInstance<State> {
  readonly #context: ComponentContext<State>;
  readonly #table: OpenTable<TableOptions<unknown>>;
  readonly #mode: TableOptions<unknown>['selectionMode'];
  /** The rows whose box the user has changed, and how. */
  readonly #ticks = new Map<string, boolean>();

  readonly events = {
    all: (on: boolean, ...criteria: TableCriteria) =>
      this.#table.flags.selectAll && this.#setAll(on, criteria),
    none: () => this.#change([]),
    pick: async (rowId: string) =>
      this.#change([rowId], new Map([[rowId, await this.#table.row(rowId)]]), true),
    // The button only brings the ticks, which `afterRead` has applied.
    ticks() {},
  };

  constructor(context: ComponentContext<State>, table: OpenTable<TableOptions<unknown>>) {
    this.#context = context;
    this.#table = table;
    this.#mode = table.options.selectionMode ?? 'none';
  }

  get api(): Pick<TableApi<unknown, RecordKey>, 'selected' | 'selectedRows' | 'select' | 'clearSelection'> {
    const selected = (): readonly string[] => this.#selected;
    return {
      get selected() {
        return selected().map(keyOfRowId);
      },
      selectedRows: async () => {
        const rowIds = selected();
        const { rows, query } = await this.#table.data();
        const found = await rows.find(rowIds, query);
        return rowIds.filter((rowId) => found.has(rowId)).map((rowId) => found.get(rowId));
      },
      select: (keys) => {
        const rowIds = keys.flatMap((key) => rowIdOfSelected(key) ?? []);
        this.#set(this.#mode === 'multi' ? rowIds : rowIds.slice(0, 1));
      },
      clearSelection: () => this.#set([]),
    };
  }

  render(view: TableView): void {
    if (this.#mode === 'none') return;
    this.#retypeIds(view);
    const selected = new Set(this.#selected);
    const on: number[] = [];
    view.ids().forEach(({ rowId, name }, place) => {
      const { element: line, cells } = view.lines[place]!;
      if (selected.has(rowId)) {
        on.push(place);
        line.attrs.push('selected', 'true');
      }
      if (this.#mode !== 'href') return;
      line.attrs.push('hrefId', name);
      linkRow(cells, view.offer.link(name, ['pick', rowId]), say(this.#context, 'select'));
    });
    if (this.#mode === 'href') return;
    Object.assign(view.shown, { rows: view.ids().map(({ rowId }) => rowId), on } satisfies Shown);
    view.addColumn('start', this.#header(view, on.length), this.#boxes(view, selected));
    view.root.setAttribute('validId', `${this.#context.id}.rows.valid`);
    if (this.#mode === 'multi' && selected.size > 0)
      view.root.setAttribute('selection', say(this.#context, 'selected', selected.size));
    const addTool = (kind: string, label: string): number =>
      view.tools.push(element('button', { id: view.event(kind, [kind]), label: say(this.#context, label) }));
    if (view.lines.length > 0 && this.#table.options.onSelect) addTool('ticks', 'applySelection');
    if (selected.size > 0) addTool('none', 'clearSelection');
  }

  /** A binary or compound key that was stored as text gets its true id once its row is shown. */
  #retypeIds(view: TableView): void {
    if (!this.#selected.some((rowId) => rowId.startsWith('s'))) return;
    const byText = new Map<string | undefined, string | undefined>();
    for (const { rowId } of view.ids())
      byText.set(textIdOf(rowId), byText.has(textIdOf(rowId)) ? undefined : rowId);
    this.#store(
      this.#selected.map((rowId) => byText.get(rowId) ?? rowId),
      this.#context.state.saved,
    );
  }

  #header(view: TableView, selectedInPage: number): Element {
    const { lines, headers, page, criteria } = view;
    if (this.#mode !== 'multi' || !this.#table.flags.selectAll || lines.length === 0 || headers.length === 0)
      return element('xth', { label: say(this.#context, 'select') });
    const isFull = selectedInPage === lines.length && this.#selected.length >= page.total;
    return element('xth', {
      selectId: view.event('select', ['all', !isFull, ...criteria]),
      selected: isFull,
      label: say(this.#context, isFull ? 'selectNone' : 'selectAll'),
    });
  }

  #boxes(view: TableView, selected: Set<string>): Element[] {
    const { id, translator } = this.#context;
    const [before = '', after = ''] = translator.say('wcf.table.selectRow', '\0').split('\0');
    return view.ids().map(({ rowId, name }, place) => {
      const label = before + (nameOfRow(view.lines[place]!.cells) || view.data.offset + place + 1) + after;
      const attrs = ['id', name, 'selected', String(selected.has(rowId)), 'title', label];
      attrs.push('disabled', 'false', 'type', 'string');
      if (this.#mode === 'single') attrs.push('group-id', `${id}.row`);
      return new Element('xtd').add(new Element(this.#mode === 'multi' ? 'checkBox' : 'radioButton', attrs));
    });
  }

  /** Notes only what differs from the page as it was shown, so that an old page undoes nothing. */
  read(input: Input, { rows = [], on = [] }: Shown): void {
    const { id } = this.#context;
    const wasOn = new Set(on);
    const chosen = input.getAll(`${id}.row`)[0];
    const hasAll = input.has(`${id}.rows.valid`);
    elementIds(id, rows).forEach((name, place) => {
      if (!hasAll && !input.has(`${name}.valid`)) return;
      const isOn = this.#mode === 'multi' ? input.has(name) : chosen === name;
      if (isOn !== wasOn.has(place)) this.#ticks.set(rows[place]!, isOn);
    });
  }

  async afterRead(): Promise<void> {
    if (this.#ticks.size === 0) return;
    const { rows, query } = await this.#table.data();
    const ticks = new Map(this.#ticks);
    this.#ticks.clear();
    const ticked = [...ticks.keys()].filter((rowId) => ticks.get(rowId));
    const found = ticked.length > 0 ? await rows.find(ticked, query) : new Map<string, unknown>();
    const added = ticked.filter((rowId) => found.has(rowId));
    if (added.length < ticked.length) this.#context.notify(say(this.#context, 'gone'), 'error');
    const isReplaced = this.#mode === 'single' && added.length > 0;
    const kept = isReplaced ? [] : this.#selected.filter((rowId) => ticks.get(rowId) !== false);
    // Like typed text, ticks stay if the pressed button fails. With `onSelect`, they are rolled back with its work.
    if (this.#table.options.onSelect) return this.#change([...kept, ...added], found);
    this.#store([...kept, ...added], this.#toRevertTo());
  }

  check(): Staged {
    return { write() {}, done: () => (this.#context.state.saved = undefined) };
  }

  revert(): void {
    const { saved } = this.#context.state;
    if (saved) this.#set(saved);
  }

  get #selected(): readonly string[] {
    return this.#context.state.selected ?? [];
  }

  /** Selects or deselects the rows that match. */
  async #setAll(on: boolean, criteria: TableCriteria): Promise<void> {
    const data = await this.#table.data(criteria);
    if (!on && !isNarrowed(data)) return this.#change([]);
    const { maxSelected = DEFAULT_MAX_SELECTED } = this.#table.options;
    const rowIds = new Set(this.#selected);
    const tooMany = (): Error => new ActionError(say(this.#context, 'tooMany', maxSelected));
    if (on && (await data.rows.page(data.query, 0, 1)).total > maxSelected) throw tooMany();
    for await (const rowId of data.rows.rowIds(data.query)) {
      if (!on) rowIds.delete(rowId);
      else if (rowIds.add(rowId).size > maxSelected) throw tooMany();
    }
    await this.#change([...rowIds]);
  }

  /** Sets the selection as the user asked, and tells `onSelect` if it differs, or if `always`. */
  async #change(rowIds: string[], added = new Map<string, unknown>(), always = false): Promise<void> {
    const before = new Set(this.#selected);
    if (!always && new Set(rowIds).size === before.size && rowIds.every((rowId) => before.has(rowId))) return;
    this.#set(rowIds, this.#toRevertTo());
    const [rowId, row] = added.size === 1 ? [...added][0]! : [];
    const key = rowId === undefined ? undefined : keyOfRowId(rowId);
    const keys = this.#selected.map(keyOfRowId);
    await this.#table.options.onSelect?.(
      { keys, key, row } as TableSelection<unknown>,
      this.#context.page.context,
    );
  }

  /** Ticks can be reverted only by a form that holds the table or is connected to it, and only without `onSelect`. */
  #toRevertTo(): string[] | undefined {
    const { id, state, page } = this.#context;
    const hasForm = !page.components.has(id) || page.connectedTo(id).length > 1;
    const canRevert = hasForm && !this.#table.options.onSelect && this.#mode !== 'href';
    return canRevert ? (state.saved ?? [...this.#selected]) : undefined;
  }

  /** Replaces the selection, until the event is rolled back. */
  #set(rowIds: readonly string[], toRevertTo?: string[]): void {
    const { state, onRollback } = this.#context;
    const { selected, saved } = state;
    onRollback(() => Object.assign(state, { selected, saved }));
    this.#store(rowIds, toRevertTo);
  }

  #store(rowIds: readonly string[], saved: string[] | undefined): void {
    Object.assign(this.#context.state, {
      selected: rowIds.length > 0 ? [...new Set(rowIds)] : undefined,
      saved,
    });
  }
}

export const selection: TableFeature<State, TableOptions<unknown>> = {
  state: {
    selected: {
      fromBookmark(value, { selectionMode: mode = 'none' }) {
        const rowIds = mode === 'none' ? undefined : textsOf(value)?.filter(isRowId);
        return mode === 'multi' ? rowIds : rowIds?.slice(0, 1);
      },
    },
    saved: {},
  },
  flags: { selectAll: true },
  open: (context, table) => new Selection(context, table),
};
