import { WcfError } from '../../errors.js';
import { fold } from '../../data/fold.js';
import type { Opening } from './opening.js';
import type { NodeKey } from './options.js';
import { MAX_DEPTH, type Place } from './place.js';

const MAX_MATCHES = 200;
/** Shared subtrees can make few objects into a tree with no practical end. */
const MAX_SEARCHED = 5_000_000;

type Test = (node: unknown) => boolean;

function findNested(start: Place, test: Test, limit: number): Place[] {
  const { model } = start;
  const found: Place[] = [];
  const indexes: number[] = [];
  const here = (): Place => indexes.reduce((place, index) => (void place.load(), place.child(index)), start);
  let searched = 0;
  const search = (nodes: readonly unknown[]): void => {
    if ((searched += nodes.length) > MAX_SEARCHED) {
      throw new WcfError(
        'WCF_LIMIT_ROWS',
        `The tree "${model.id}" has more than ${MAX_SEARCHED} nodes to search. Give it a source with search()`,
      );
    }
    for (let index = 0; index < nodes.length && found.length < limit; index++) {
      indexes.push(index);
      // A place that deep cannot be made, and its error tells a cycle from depth.
      if (indexes.length > MAX_DEPTH || test(nodes[index])) found.push(here());
      search(model.nested(nodes[index]));
      indexes.pop();
    }
  };
  search(start.load() as readonly unknown[]);
  return found;
}

async function findOpen(start: Place, test: Test, limit: number, opening: Opening): Promise<Place[]> {
  const found: Place[] = [];
  const search = async (parent: Place): Promise<void> => {
    const nodes = await parent.load();
    for (let index = 0; index < nodes.length && found.length < limit; index++) {
      const place = parent.child(index);
      if (test(place.node)) found.push(place);
      if (opening.isOpen(place) && (await place.model.hasChildren(place.node))) await search(place);
    }
  };
  await search(start);
  return found;
}

/** Searches below a place: all of a model in memory, and what is open of a source. */
export async function find(start: Place, test: Test, limit: number, opening: Opening): Promise<Place[]> {
  return start.model.source ? findOpen(start, test, limit, opening) : findNested(start, test, limit);
}

/** The first node with each key, by the key as text. */
export async function findKeys(top: Place, keys: NodeKey[], opening: Opening): Promise<Map<string, Place>> {
  const { model } = top;
  const wanted = new Set(keys.map(String));
  const test: Test = (node) => wanted.delete(String(model.keyOf(node) ?? model.labelOf(node)));
  const places = wanted.size > 0 ? await find(top, test, wanted.size, opening) : [];
  return new Map(places.map((place) => [String(place.key), place]));
}

/** Case and accents make no difference. */
async function askSource(top: Place, start: Place, text: string): Promise<Place[]> {
  const { model } = top;
  const found = new Set<Place>();
  for (const path of await model.source!.search!(text)) {
    if (!Array.isArray(path)) {
      throw new WcfError(
        'WCF_MODEL_INVALID',
        `search() of the tree "${model.id}" must give an array for each match: the nodes from its root to itself`,
      );
    }
    let place: Place | undefined = top;
    for (const node of path) {
      const hint: number = (await place.load()).indexOf(node);
      place = place.childWithKey(model.keyOf(node) ?? model.labelOf(node), hint);
      if (!place) break;
    }
    if (place?.identity.startsWith(`${start.identity}/`)) found.add(place);
    if (found.size > MAX_MATCHES) break;
  }
  return [...found];
}

export interface Matches {
  places: Set<Place>;
  /** For each place above a match, the children that are or hold one. */
  branches: Map<Place, Set<Place>>;
  hasMore: boolean;
}

export async function filterTree(top: Place, start: Place, text: string, opening: Opening): Promise<Matches> {
  const { model } = top;
  const words = fold(text).split(/\s+/);
  const test: Test = (node) => {
    const label = fold(model.labelOf(node));
    return words.every((word) => label.includes(word));
  };
  const found = await (model.source?.search
    ? askSource(top, start, text)
    : find(start, test, MAX_MATCHES + 1, opening));
  const places = new Set(found.slice(0, MAX_MATCHES));
  const branches = new Map([[start, new Set<Place>()]]);
  for (const match of places) {
    for (let place = match; place !== start; place = place.parent!) {
      branches.set(place.parent!, (branches.get(place.parent!) ?? new Set<Place>()).add(place));
    }
  }
  return { places, branches, hasMore: found.length > MAX_MATCHES };
}
