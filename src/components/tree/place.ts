import type { Awaitable } from '../../core/context.js';
import { WcfError } from '../../errors.js';
import { identityOf, LONG_LIST, stepInLongList, stepsOfShortList } from './address.js';
import { after, isPending } from './awaitable.js';
import { isObject, type Model } from './model.js';
import type { NodeKey } from './options.js';

export const MAX_DEPTH = 100;

/** A node where it stands, for one request. The top place stands above the roots, and has no node. */
export class Place {
  readonly model: Model;
  readonly parent: Place | undefined;
  readonly node: unknown;
  readonly index: number;
  readonly level: number;
  readonly label: string;
  readonly key: NodeKey;
  readonly address: string = '';
  readonly identity: string = '';
  #nodes: Awaitable<readonly unknown[]> | undefined;
  #steps: string[] | undefined;
  #places: Map<number, Place> | undefined;

  constructor(model: Model, parent?: Place, index = 0, step = '') {
    this.model = model;
    this.parent = parent;
    this.index = index;
    this.level = parent ? parent.level + 1 : -1;
    this.node = parent?.nodes[index];
    this.label = parent ? model.labelOf(this.node) : '';
    this.key = (parent && model.keyOf(this.node)) ?? this.label;
    if (!parent) return;
    this.identity = `${parent.identity}/${step}`;
    this.address = `${parent.address}/${step}${parent.nodes.length > LONG_LIST ? `@${index}` : ''}`;
    this.#checkAncestors();
  }

  /** The children, once `load` has given them. */
  get nodes(): readonly unknown[] {
    return this.#nodes as readonly unknown[];
  }

  /** From its root down to itself. */
  get path(): Place[] {
    return this.parent ? [...this.parent.path, this] : [];
  }

  load(): Awaitable<readonly unknown[]> {
    return (this.#nodes ??= after(
      this.parent ? this.model.children(this.node) : this.model.roots(),
      (nodes) => (this.#nodes = nodes),
    ));
  }

  child(index: number): Place {
    this.#places ??= new Map();
    let place = this.#places.get(index);
    if (!place) this.#places.set(index, (place = new Place(this.model, this, index, this.#step(index))));
    return place;
  }

  /** The child with this key: the one at `hint`, or else the only one. */
  childWithKey(key: NodeKey, hint = -1): Place | undefined {
    const { model, nodes } = this;
    const fits = (node: unknown): boolean => (model.keyOf(node) ?? model.labelOf(node)) === key;
    if (hint >= 0 && hint < nodes.length && fits(nodes[hint])) return this.child(hint);
    const index = nodes.findIndex(fits);
    return index >= 0 && index === nodes.findLastIndex(fits) ? this.child(index) : undefined;
  }

  locate(address: string): Awaitable<Place | undefined> {
    let found: Awaitable<Place | undefined> = this as Place;
    for (const step of address.split('/').slice(1)) {
      found = after<Place | undefined, Place | undefined>(
        found,
        (place) => place && after(place.load(), () => place.#follow(step)),
      );
    }
    return found;
  }

  /** Whether the address surely leads nowhere. It asks no source. */
  lacks(address: string): boolean {
    let place: Place | undefined = this as Place;
    for (const step of address.split('/').slice(1)) {
      if (this.model.source ? !place.#nodes || isPending(place.#nodes) : !place.load()) return false;
      place = place.#follow(step);
      if (!place) return true;
    }
    return false;
  }

  /** Whether both stand for one node, perhaps in two places. A source makes new objects each time. */
  isSameNode(other: Place): boolean {
    const { source } = this.model;
    if (this.node === other.node) return source !== undefined || isObject(this.node);
    if (!source || this.key !== other.key || this.model.keyOf(this.node) === undefined) return false;
    return this.label === other.label;
  }

  #step(index: number): string {
    if (this.nodes.length > LONG_LIST) return stepInLongList(this.model, this.nodes, index);
    return (this.#steps ??= stepsOfShortList(this.model, this.nodes))[index]!;
  }

  #follow(hinted: string): Place | undefined {
    const step = identityOf(hinted);
    const { length } = this.nodes;
    const hint = Number(hinted.split('@')[1]);
    if (hint < length && this.#step(hint) === step) return this.child(hint);
    if (length > LONG_LIST && step.startsWith('.')) return undefined;
    for (let index = 0; index < length; index++) if (this.#step(index) === step) return this.child(index);
    return undefined;
  }

  #checkAncestors(): void {
    const { id } = this.model;
    for (let above = this.parent; above?.parent; above = above.parent) {
      if (!this.isSameNode(above)) continue;
      const labels = this.path.slice(above.level).map(({ label }) => `"${label}"`);
      throw new WcfError('WCF_TREE_CYCLE', `The tree "${id}" has a cycle: ${labels.join(' holds ')}`);
    }
    if (this.level >= MAX_DEPTH) {
      throw new WcfError(
        'WCF_TREE_DEPTH',
        `The tree "${id}" is more than ${MAX_DEPTH} levels deep at "${this.label}". Its data may have a cycle`,
      );
    }
  }
}
