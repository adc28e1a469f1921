import type { ComponentContext } from '../../core/component.js';
import type { Input } from '../../core/input.js';
import { WcfError } from '../../errors.js';
import { hash } from '../../state/fingerprint.js';
import { identityOf } from './address.js';
import { mapAll } from './awaitable.js';
import { isObject } from './model.js';
import { Opening } from './opening.js';
import type { NodeKey, TreeOptions } from './options.js';
import type { Place } from './place.js';
import { findKeys } from './search.js';
import { isInDoubt, mayPassTo, signOf, without, type NodeRef, type TreeState } from './state.js';

/** A check box or radio button that a page showed. */
export type Box = [address: string, key: NodeKey, label: string | null, selected: 0 | 1];

type Holder = NodeKey[] | Set<NodeKey>;

export const nodeId = (treeId: string, identity: string): string => `${treeId}.${hash(identity)}`;

const keysOf = (refs: readonly NodeRef[]): Set<string> => new Set(refs.map(({ key }) => String(key)));

function fill(holder: Holder, keys: readonly NodeKey[]): void {
  if (Array.isArray(holder)) holder.length = 0;
  else holder.clear();
  for (const key of keys) void (Array.isArray(holder) ? holder.push(key) : holder.add(key));
}

/** The selection: changed in the state first, then agreed with the `selectionModel` and `onSelect`. */
export class Selection {
  readonly #options: TreeOptions;
  readonly #context: ComponentContext<TreeState>;
  readonly #state: TreeState;
  readonly #top: () => Promise<Place>;

  constructor(options: TreeOptions, context: ComponentContext<TreeState>, top: () => Promise<Place>) {
    this.#options = options;
    this.#context = context;
    this.#state = context.state;
    this.#top = top;
  }

  get refs(): NodeRef[] {
    return this.#state.selected ?? [];
  }

  change(refs: NodeRef[]): void {
    this.#state.agreed ??= this.refs.map((ref) => ({ ...ref }));
    this.#state.selected = refs;
  }

  revert(): void {
    this.#state.selected = this.#state.agreed ?? this.#state.selected;
    this.#state.agreed = undefined;
  }

  /** Takes only the boxes that the user changed, so that an old page undoes nothing. */
  read(input: Input, boxes: readonly Box[], revision: number | undefined): void {
    const { id, selectionMode } = this.#options;
    const [chosen] = input.getAll(`${id}.choice`);
    for (const [at, key, label, was] of boxes) {
      const name = `${nodeId(id, identityOf(at))}.box`;
      const isOn = selectionMode === 'single' ? chosen === name : input.has(name);
      if (!input.has(`${name}.valid`) || isOn === Boolean(was)) continue;
      const ref = { key, at, label: label ?? undefined };
      if (isInDoubt(this.#state, at, revision)) this.#sayGone();
      else if (selectionMode === 'multi') this.change([...without(this.refs, ref), ...(isOn ? [ref] : [])]);
      else if (isOn) this.change([ref]);
    }
  }

  /** Follows what the application has put into the `selectionModel`. */
  async pull(): Promise<void> {
    const holder = await this.#holder();
    if (!holder || this.#state.agreed) return;
    const held = new Set([...holder].map(String));
    const kept = this.refs.filter(({ key }) => held.has(String(key)));
    const known = keysOf(kept);
    const added = [...holder].filter((key) => !known.has(String(key))).map((key) => ({ key }));
    this.#state.selected = [...kept, ...added];
  }

  /** The place of each ref, if it can be found. */
  async places(refs: readonly NodeRef[]): Promise<(Place | undefined)[]> {
    if (refs.length === 0) return [];
    const top = await this.#top();
    const places = await mapAll(refs, ({ at }) => (at === undefined ? undefined : top.locate(at)));
    const lost = refs.filter(
      ({ at, label }, index) => !places[index] && (at === undefined || label !== undefined),
    );
    const keys = lost.map(({ key }) => key);
    const byKey = await findKeys(top, keys, new Opening(this.#options, this.#state, top));
    return refs.map((ref, index) => {
      const heir = byKey.get(String(ref.key));
      return places[index] ?? (heir && mayPassTo(ref, heir) ? heir : undefined);
    });
  }

  /** Tells the application of a change. With `always`, a node that is chosen again counts as one. */
  async commit(always = false): Promise<void> {
    const { agreed } = this.#state;
    if (!agreed) return;
    const before = new Set(agreed.map(signOf));
    const { refs } = this;
    if (!always && refs.length === before.size && refs.every((ref) => before.has(signOf(ref)))) {
      this.#state.agreed = undefined;
      return;
    }
    const places = await this.places(refs);
    let node: unknown;
    this.#state.selected = refs.filter((ref, index) => {
      const place = places[index];
      if (!always && before.has(signOf(ref))) return place !== undefined || ref.at === undefined;
      if (!place || this.#options.selectable?.(place.node) === false) return this.#sayGone();
      node = place.node;
      return true;
    });
    await this.push();
    if (!this.#options.onSelect) return;
    const keys = this.refs.map(({ key }) => key);
    await this.#options.onSelect({ keys, nodes: await this.nodes(), node }, this.#context);
  }

  async nodes(): Promise<unknown[]> {
    return (await this.places(this.refs)).flatMap((place) => (place ? [place.node] : []));
  }

  /** Writes the change into the `selectionModel`, and keeps what others have put there. */
  async push(replace = this.#options.selectionMode !== 'multi'): Promise<void> {
    const { refs } = this;
    const [was, now] = [keysOf(this.#state.agreed ?? []), keysOf(refs)];
    const holder = await this.#holder();
    this.#state.agreed = undefined;
    if (!holder) return;
    const old = [...holder];
    const kept = old.filter((key) => now.has(String(key)) || !(replace || was.has(String(key))));
    const added = refs.map(({ key }) => key).filter((key) => replace || !was.has(String(key)));
    fill(holder, [...new Map([...kept, ...added].map((key) => [String(key), key])).values()]);
    this.#context.onRollback(() => fill(holder, old));
    await this.pull();
  }

  async #holder(): Promise<Holder | undefined> {
    const { selectionModel, id } = this.#options;
    if (selectionModel === undefined) return undefined;
    const holder = await this.#context.resolve<unknown>(selectionModel);
    const isHolder = Array.isArray(holder) || (isObject(holder) && typeof holder.add === 'function');
    if (isHolder && ![...(holder as Holder)].some(isObject)) return holder as Holder;
    throw new WcfError(
      'WCF_MODEL_INVALID',
      `The selectionModel of the tree "${id}" must be an array or a Set of keys: texts or numbers`,
    );
  }

  #sayGone(): false {
    this.#context.notify(this.#context.translator.say('wcf.tree.gone'), 'error');
    return false;
  }
}
