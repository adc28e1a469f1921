import { types } from 'node:util';
import { WcfError } from '../errors.js';
import { isMap } from './members.js';
import { categoryOf, isObject, Level, propertyOf, toList } from './values.js';

const MAX_OBJECTS = 1_000_000;

function childrenOf(node: object): readonly object[] {
  const children = propertyOf(node, 'children');
  return categoryOf(children) === 'set' ? toList(children).filter(isObject) : [];
}

/** What an object holds, without running its getters. */
function contentsOf(owner: object): Iterable<unknown> {
  if (Array.isArray(owner) || types.isSet(owner)) return owner;
  if (ArrayBuffer.isView(owner)) return [];
  if (isMap(owner)) return owner.values();
  return Object.keys(owner).map((key) => Object.getOwnPropertyDescriptor(owner, key)?.value as unknown);
}

/**
 * The trees that one evaluation sees. Nodes are the application's own objects, which need no link to
 * their parent: the scope is searched for it, once, when a parent is first asked for.
 */
export class Forest {
  readonly #parents = new Map<object, object>();
  readonly #seen = new Map<object, number>();
  readonly #queue: object[] = [];
  #next = 0;

  /** @internal */
  constructor(starts: Iterable<unknown>) {
    for (const start of starts) this.#meet(start);
  }

  childrenOf(node: object): readonly object[] {
    const children = childrenOf(node);
    for (const child of children) if (!this.#parents.has(child)) this.#parents.set(child, node);
    return children;
  }

  parentOf(node: object): object | null {
    while (!this.#parents.has(node) && this.#next < this.#queue.length) {
      const owner = this.#queue[this.#next++]!;
      for (const child of this.childrenOf(owner)) this.#meet(child);
      for (const value of contentsOf(owner)) this.#meet(value);
    }
    return this.#parents.get(node) ?? null;
  }

  /** The root, and each node down to this one. */
  lineOf(node: object): object[] {
    const line = new Set([node]);
    for (let parent = this.parentOf(node); parent; parent = this.parentOf(parent)) {
      if (line.has(parent)) throw new WcfError('WCF_TREE_CYCLE', 'A node of the tree is its own ancestor.');
      line.add(parent);
    }
    return [...line].reverse();
  }

  rootOf(node: object): object {
    return this.lineOf(node)[0]!;
  }

  levelOf(node: object): Level {
    const line = this.lineOf(node);
    return new Level(line[0]!, line.length - 1);
  }

  /** @internal Orders roots as the scope holds them. */
  placeOfRoot(root: object): number {
    return this.#seen.get(root) ?? MAX_OBJECTS;
  }

  /** @internal Makes a value a place to search, such as one that came from a getter. */
  add(value: unknown): void {
    this.#meet(value);
  }

  #meet(value: unknown): void {
    if (!isObject(value) || this.#seen.has(value)) return;
    if (this.#seen.size >= MAX_OBJECTS) {
      throw new WcfError('WCF_EL_LIMIT', `The search for a node's parent passed ${MAX_OBJECTS} objects.`);
    }
    this.#seen.set(value, this.#seen.size);
    this.#queue.push(value);
  }
}
