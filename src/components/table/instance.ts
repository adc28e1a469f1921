import type {
  ComponentContext,
  ComponentEvent,
  ComponentInstance,
  EnterClaim,
  Staged,
} from '../../core/component.js';
import { ActionError, type Dynamic } from '../../core/context.js';
import type { Input } from '../../core/input.js';
import type { Offer } from '../../core/offer.js';
import { WcfError } from '../../errors.js';
import type { Element } from '../../xml/dom.js';
import { Boxes, dropTyped } from './boxes.js';
import { findBrokenPath, translate } from './columns.js';
import type { OpenTable, TableCriteria, TableData, TableFeature, TableFeatureInstance } from './feature.js';
import { resolveModel } from './model.js';
import type { TableApi, TableOptions } from './options.js';
import type { RowPage } from './rows.js';
import { say } from './say.js';
import type { StateKeys, TableState } from './state.js';
import { View } from './view.js';

/** Past the end, it moves `offset` back to the last page that has rows. */
async function readPage(data: TableData): Promise<RowPage> {
  const { rows, query, offset, limit } = data;
  const page = await rows.page(query, offset, limit);
  if (offset === 0 || page.rows.length > 0) return page;
  // A source that counts along with its rows gives no total past its end.
  const total = page.total || (await rows.page(query, 0, 1)).total;
  data.offset = Math.max(Math.min(Math.ceil(total / limit) * limit, offset) - limit, 0);
  return rows.page(query, data.offset, limit);
}

/** A table in one request. It hands each step to its features, in their order. */
export class TableInstance implements ComponentInstance<TableApi>, OpenTable<TableOptions<unknown>> {
  readonly flags: Record<string, boolean> = { colHeaders: true };
  readonly #keys: StateKeys;
  readonly #boxes: Boxes;
  readonly #features: TableFeatureInstance[];
  #api: TableApi | undefined;

  constructor(
    readonly options: TableOptions<unknown>,
    readonly context: ComponentContext<TableState>,
    features: readonly TableFeature[],
    keys: StateKeys,
  ) {
    this.#keys = keys;
    this.#boxes = new Boxes(context);
    for (const { flags } of features) Object.assign(this.flags, flags);
    for (const name in this.flags) {
      const option = this.#flagOption(name);
      if (typeof option === 'boolean') this.flags[name] = option;
    }
    this.#features = features.map((feature) => feature.open(context, this));
  }

  get api(): TableApi {
    return (this.#api ??= this.#features.reduce(
      (all, { api = {} }) => Object.defineProperties(all, Object.getOwnPropertyDescriptors(api)),
      { reset: () => this.#reset() } as TableApi,
    ));
  }

  /** Nothing is kept from the last call, as an action may have changed what the options give. */
  async data(criteria?: TableCriteria): Promise<TableData> {
    await this.#resolveFlags();
    return this.#load(criteria);
  }

  async #load(criteria?: TableCriteria): Promise<TableData> {
    const { rows, columns } = await resolveModel(this.options, this.context);
    const query = { sort: [], filter: '', where: [], columns };
    const data: TableData = { rows, columns, query, offset: 0, limit: Number.MAX_SAFE_INTEGER };
    const state = criteria ? this.#keys.withCriteria(this.context.state, criteria) : this.context.state;
    for (const feature of this.#features) if (feature.query) await feature.query(data, state);
    return data;
  }

  async row(rowId: string): Promise<unknown> {
    const { rows, query } = await this.data();
    const found = await rows.find([rowId], query);
    if (!found.has(rowId)) throw new ActionError(say(this.context, 'gone'));
    return found.get(rowId);
  }

  async title(): Promise<string> {
    return translate(String((await this.context.resolve(this.options.title)) ?? ''), this.context);
  }

  toFirstPage(): void {
    this.context.state.page = undefined;
    dropTyped(this.context.state, 'page');
  }

  async render(offer: Offer): Promise<Element> {
    const { context, options } = this;
    const { id, border, width, renderId } = options;
    await this.#resolveFlags();
    for (const feature of this.#features) {
      const other = feature.replace && (await feature.replace(offer));
      if (other) return other;
    }
    const view = await this.#view(offer).catch((error: unknown) => this.#fallBack(offer, error));
    for (const feature of this.#features) await feature.render?.(view);
    return view.finish({ error: context.state.error, border, width, renderId: renderId ?? id });
  }

  async #view(offer: Offer): Promise<View> {
    const { context, options } = this;
    const data = await this.#load();
    const page = await readPage(data);
    for (const column of options.columns && page.rows.length > 0 ? data.query.columns : []) {
      const broken = findBrokenPath(column, page.rows);
      if (broken) context.site.warn(`A column of the table "${options.id}" is empty. ${broken.message}`);
    }
    const criteria = this.#keys.criteria(context.state, data.query.filter);
    const head = { title: await this.title(), hasHeaders: this.flags.colHeaders! };
    return new View(context, offer, data, page, criteria, head);
  }

  /** An order or a search that fails would fail for ever, as a page of errors has no button to undo it. */
  async #fallBack(offer: Offer, err: unknown): Promise<View> {
    const { state, request } = this.context;
    const { statusCode = 500 } = (err ?? {}) as { statusCode?: number };
    if (statusCode < 500 || err instanceof ActionError) throw err;
    const before = { ...state };
    for (const fallback of this.#keys.fallbacks(state, statusCode === 503)) {
      Object.assign(state, fallback);
      const view = await this.#view(offer).catch(() => undefined);
      if (!view) continue;
      request.log.error(
        { err },
        `The table "${this.options.id}" failed in the user's state, which was dropped`,
      );
      state.error = say(this.context, 'stateDropped');
      return view;
    }
    for (const name of Object.keys(state)) state[name] = before[name];
    throw err;
  }

  async read(input: Input, shown: unknown = {}): Promise<void> {
    const { id, state } = this.context;
    // After a download the browser still shows this page, and will send its input again.
    if (this.#features.some(({ downloads }) => downloads?.some((name) => input.has(`${id}.${name}`)))) return;
    state.error = undefined;
    this.#boxes.read(input, shown as object);
    for (const feature of this.#features) await feature.read?.(input, shown);
  }

  async afterRead(): Promise<void> {
    for (const feature of this.#features) await feature.afterRead?.();
  }

  async recover(input: Input): Promise<boolean> {
    let wasShown = false;
    for (const feature of this.#features) if (await feature.recover?.(input)) wasShown = true;
    return wasShown;
  }

  get hasOwnBox(): boolean {
    return this.#boxes.wereShown || this.#features.some((feature) => feature.hasOwnBox);
  }

  async enter(): Promise<EnterClaim | undefined> {
    let best = this.#boxes.enter();
    for (const feature of this.#features) {
      const claim = await feature.enter?.();
      if (claim && claim.priority > (best?.priority ?? -1)) best = claim;
    }
    return best;
  }

  async validates(event: ComponentEvent): Promise<boolean | readonly string[]> {
    for (const feature of this.#features) {
      const needs = await feature.validates?.(event);
      if (needs) return needs;
    }
    return false;
  }

  async check(): Promise<Staged | false> {
    const results: (Staged | false)[] = [];
    for (const feature of this.#features) if (feature.check) results.push(await feature.check());
    if (!results.every((result) => result !== false)) return false;
    return {
      async write() {
        for (const staged of results) await staged.write();
      },
      done: () => results.forEach((staged) => staged.done?.()),
    };
  }

  async handle({ data }: ComponentEvent): Promise<void> {
    const [kind, ...args] = data as [string, ...never[]];
    await this.#resolveFlags();
    this.context.state.error = undefined;
    const owners = this.#features.filter(({ events = {} }) => Object.hasOwn(events, kind));
    if (owners.length > (kind === 'boxes' ? 0 : 1)) {
      const reason = `The table "${this.options.id}" has two handlers for the event "${kind}". Rename one`;
      throw new WcfError('WCF_COMPONENT_INVALID', reason);
    }
    if (kind === 'boxes') await this.#boxes.apply(this.#features);
    else await owners[0]?.events![kind]!(...args);
    for (const feature of this.#features) await feature.afterEvent?.();
  }

  async revert(): Promise<void> {
    for (const feature of this.#features) await feature.revert?.();
  }

  async child(key: string): Promise<ComponentInstance | undefined> {
    await this.#resolveFlags();
    for (const feature of this.#features) {
      const child = await feature.child?.(key);
      if (child) return child;
    }
    return undefined;
  }

  bookmark(): unknown {
    return this.#keys.bookmark(this.context.state);
  }

  restoreBookmark(data: unknown): void {
    this.#keys.restore(this.context.state, data, this.options);
  }

  showError({ message }: ActionError): void {
    this.context.state.error = message;
  }

  #reset(): void {
    const { state, onRollback } = this.context;
    const before = { ...state };
    onRollback(() => Object.assign(state, before));
    for (const name of Object.keys(state)) delete state[name];
  }

  #flagOption(name: string): Dynamic<boolean> | undefined {
    return this.options[name as 'colHeaders'];
  }

  async #resolveFlags(): Promise<void> {
    for (const name in this.flags) {
      const option = this.#flagOption(name);
      if (option !== undefined && typeof option !== 'boolean')
        this.flags[name] = Boolean(await this.context.page.context.resolve(option));
    }
  }
}
