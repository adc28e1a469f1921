import type { ComponentContext } from '../../core/component.js';
import { ActionError } from '../../core/context.js';
import type { Input } from '../../core/input.js';
import { keyOfRowId, elementIds } from './row-id.js';
import type { TableOptions } from './options.js';
import type { Query, Rows } from './rows.js';
import type { Shown, TableState } from './state.js';

const DEFAULT_MAX_SELECTED = 10_000;

export class Selection {
  readonly #options: TableOptions<unknown>;
  readonly #context: ComponentContext<TableState>;
  /** The rows whose box the user has changed, and how. */
  readonly #ticks = new Map<string, boolean>();

  constructor(options: TableOptions<unknown>, context: ComponentContext<TableState>) {
    this.#options = options;
    this.#context = context;
  }

  get rowIds(): readonly string[] {
    return this.#context.state.selected ?? [];
  }

  get hasTicks(): boolean {
    return this.#ticks.size > 0;
  }

  /** Replaces the selection, until the event is rolled back. */
  set(rowIds: readonly string[]): void {
    const { state, onRollback } = this.#context;
    const { selected, saved } = state;
    onRollback(() => Object.assign(state, { selected, saved }));
    this.#store(rowIds);
    this.accept();
  }

  /** Makes the selection the one that `revert` goes back to. */
  accept(): void {
    this.#context.state.saved = undefined;
  }

  revert(): void {
    const { saved } = this.#context.state;
    if (saved) this.set(saved);
  }

  /** Notes only what differs from the page as it was shown, so that an old page undoes nothing. */
  read(input: Input, { rows = [], on = [] }: Shown): void {
    const { id, selmode } = this.#options;
    const wasOn = new Set(on);
    const chosen = input.getAll(`${id}.row`)[0];
    const hasAll = input.has(`${id}.rows.valid`);
    elementIds(id, rows).forEach((elementId, place) => {
      if (!hasAll && !input.has(`${elementId}.valid`)) return;
      const isOn = selmode === 'multi' ? input.has(elementId) : chosen === elementId;
      if (isOn !== wasOn.has(place)) this.#ticks.set(rows[place]!, isOn);
    });
  }

  async applyTicks(rows: Rows, query: Query): Promise<void> {
    const ticks = new Map(this.#ticks);
    this.#ticks.clear();
    const ticked = [...ticks.keys()].filter((rowId) => ticks.get(rowId));
    const found = ticked.length > 0 ? await rows.find(ticked, query) : new Map<string, unknown>();
    const added = ticked.filter((rowId) => found.has(rowId));
    if (added.length < ticked.length) this.#context.notify(this.#say('wcf.table.gone'), 'error');
    const isReplaced = this.#options.selmode === 'single' && added.length > 0;
    const kept = isReplaced ? [] : this.rowIds.filter((rowId) => ticks.get(rowId) !== false);
    // Ticks are input: like typed text, they outlast the failure of the button that was pressed.
    // With `onSelect` they go back together with what it did.
    if (this.#options.onSelect) return this.change([...kept, ...added], found);
    this.#context.state.saved = this.#toRevertTo();
    this.#store([...kept, ...added]);
  }

  /** Selects or deselects the rows that match the filter. */
  async setAll(on: boolean, rows: Rows, query: Query): Promise<void> {
    const { maxSelected = DEFAULT_MAX_SELECTED } = this.#options;
    const rowIds = new Set(on || query.filter ? this.rowIds : []);
    const tooMany = (): Error => new ActionError(this.#say('wcf.table.tooMany', maxSelected));
    if (on && (await rows.page(query, 0, 1)).total > maxSelected) throw tooMany();
    if (on || query.filter) {
      for await (const rowId of rows.rowIds(query)) {
        if (!on) rowIds.delete(rowId);
        else if (rowIds.add(rowId).size > maxSelected) throw tooMany();
      }
    }
    await this.change([...rowIds]);
  }

  /** Sets the selection as the user asked, and tells `onSelect` if it differs, or if `always`. */
  async change(rowIds: string[], added = new Map<string, unknown>(), always = false): Promise<void> {
    const before = new Set(this.rowIds);
    if (!always && new Set(rowIds).size === before.size && rowIds.every((rowId) => before.has(rowId))) return;
    const saved = this.#toRevertTo();
    this.set(rowIds);
    this.#context.state.saved = saved;
    const [rowId, row] = added.size === 1 ? [...added][0]! : [];
    const key = rowId === undefined ? undefined : keyOfRowId(rowId);
    await this.#options.onSelect?.(
      { keys: this.rowIds.map(keyOfRowId), key, row },
      this.#context.page.context,
    );
  }

  /** Only a form around the table, or connected to it, can take ticks back, and none that `onSelect` heard of. */
  #toRevertTo(): string[] | undefined {
    const { id, state, page } = this.#context;
    const hasForm = !page.components.has(id) || page.connectedTo(id).length > 1;
    const { onSelect, selmode } = this.#options;
    return hasForm && !onSelect && selmode !== 'href' ? (state.saved ?? [...this.rowIds]) : undefined;
  }

  #store(rowIds: readonly string[]): void {
    this.#context.state.selected = rowIds.length > 0 ? [...new Set(rowIds)] : undefined;
  }

  #say(message: string, ...numbers: number[]): string {
    const { translator, locale } = this.#context;
    return translator.say(message, ...numbers.map((number) => number.toLocaleString(locale)));
  }
}
