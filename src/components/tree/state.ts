import { fingerprint } from '../../state/fingerprint.js';
import { endsInKey, identityOf } from './address.js';
import type { NodeKey } from './options.js';
import type { Place } from './place.js';

/** Stands for a node between requests. */
export interface NodeRef {
  key: NodeKey;
  /** Its address. Absent while only the key is known. */
  at?: string;
  /** The fingerprint of its label, if it has a key of its own. */
  label?: string;
  /** It stands for this group of the node's children. */
  group?: string;
}

export interface TreeState {
  /** Nodes that differ from what `expanded` says, and open groups. */
  opened?: NodeRef[];
  closed?: NodeRef[];
  /** Nodes that were closed while this filter was on. */
  folded?: NodeRef[];
  selected?: NodeRef[];
  /** The selection before the boxes changed, until the application has heard of it. */
  agreed?: NodeRef[];
  narrowed?: NodeRef;
  cut?: NodeRef;
  filter?: string;
  /** What the filter box holds, if that is not the filter. */
  typed?: string;
  /** How many changes this view has made to the model. */
  revision?: number;
  /** For each of the last changes, the name of a node that left its parent, or ''. */
  departed?: string[];
  /** The id that gets the focus on the next page, which also scrolls to it. */
  focus?: string;
}

export const refOf = (place: Place, group?: string): NodeRef => ({
  key: place.key,
  at: place.address,
  label: endsInKey(place.identity) ? fingerprint(place.label) : undefined,
  group,
});

/** Whether a ref that leads nowhere may go to a place with its key. Keys may repeat, so the label must fit too. */
export const mayPassTo = ({ at, label }: NodeRef, place: Place): boolean =>
  at === undefined || (label === fingerprint(place.label) && endsInKey(place.identity));

/** Tells refs apart. */
export const signOf = ({ key, at, group = '' }: NodeRef): string =>
  at === undefined ? `=${key}` : identityOf(at) + group;

export const without = (refs: NodeRef[] | undefined, ref: NodeRef): NodeRef[] => {
  const sign = signOf(ref);
  return (refs ?? []).filter((other) => signOf(other) !== sign);
};

/** Says quickly whether a ref leads to a place. A ref that has lost its node goes to one with the same key. */
export class MarkIndex {
  readonly #top: Place;
  readonly #signs = new Set<string>();
  readonly #byKey = new Map<string, NodeRef[]>();

  constructor(refs: readonly NodeRef[] | undefined, top: Place) {
    this.#top = top;
    for (const ref of refs ?? []) {
      this.#signs.add(signOf(ref));
      if (ref.group || (ref.at !== undefined && ref.label === undefined)) continue;
      const key = String(ref.key);
      if (!this.#byKey.get(key)?.push(ref)) this.#byKey.set(key, [ref]);
    }
  }

  has(place: Place, group = ''): boolean {
    if (this.#signs.size === 0) return false;
    if (this.#signs.has(place.identity + group)) return true;
    const ref = group
      ? undefined
      : this.#byKey
          .get(String(place.key))
          ?.find((other) => mayPassTo(other, place) && (other.at === undefined || this.#top.lacks(other.at)));
    if (!ref) return false;
    Object.assign(ref, refOf(place));
    this.#signs.add(place.identity);
    return true;
  }
}

const DEPARTURES_KEPT = 16;

export function noteChange(state: TreeState, departed = ''): void {
  state.revision = (state.revision ?? 0) + 1;
  state.departed = [...(state.departed ?? []), departed].slice(-DEPARTURES_KEPT);
}

/** Whether a change since that revision may have given the address to a node with the same label. */
export function isInDoubt({ revision = 0, departed = [] }: TreeState, address: string, shown = 0): boolean {
  const changes = revision - shown;
  if (changes === 0 || !/[.~]/.test(address)) return false;
  if (address.includes('~') || changes > departed.length) return true;
  return departed.slice(-changes).some((name) => name.startsWith('.') && address.includes(name));
}
