import type { TreeOptions } from './options.js';
import type { Place } from './place.js';
import { MarkIndex, refOf, without, type TreeState } from './state.js';

const DEFAULT_GROUP_SIZE = 100;
/** Marks of nodes that have gone must not pile up. */
const REFS_KEPT = 2000;

export const groupName = (start: number, span: number): string => `:${start}+${span}`;

/** Which nodes and groups are open. */
export class Opening {
  readonly #state: TreeState;
  readonly #depth: number;
  readonly #groupSize: number;
  readonly #opened: MarkIndex;
  readonly #closed: MarkIndex;

  constructor(options: TreeOptions, state: TreeState, top: Place) {
    this.#state = state;
    this.#depth = options.expanded ?? 0;
    this.#groupSize = (options.groupSize ?? DEFAULT_GROUP_SIZE) || Infinity;
    this.#opened = new MarkIndex(state.opened, top);
    this.#closed = new MarkIndex(state.closed, top);
  }

  /** As it was when this object was made. */
  isOpen(place: Place): boolean {
    return this.wasOpened(place) || (place.level < this.#depth && !this.#closed.has(place));
  }

  wasOpened(place: Place, group?: string): boolean {
    return this.#opened.has(place, group);
  }

  set(place: Place, open: boolean, group?: string): void {
    const state = this.#state;
    const ref = refOf(place, group);
    state.opened = without(state.opened, ref).slice(-REFS_KEPT);
    state.closed = without(state.closed, ref).slice(-REFS_KEPT);
    if (open !== (!group && place.level < this.#depth)) (open ? state.opened : state.closed).push(ref);
  }

  /** Opens the nodes and groups that hold it. */
  reveal(place: Place): void {
    for (const { parent, index } of place.path) {
      if (parent!.parent) this.set(parent!, true);
      for (let span = this.spanFor(parent!.nodes.length); span > 1; span /= this.#groupSize) {
        this.set(parent!, true, groupName(index - (index % span), span));
      }
    }
  }

  /** How many of `count` children each row stands for, so that the rows fit in one group. */
  spanFor(count: number): number {
    let span = 1;
    while (count > span * this.#groupSize) span *= this.#groupSize;
    return span;
  }
}
