import type { Node } from '../../../../xml/dom.js';
import { parentOf } from './axes.js';
import { LONG_LIST } from './memo.js';

const treeRanks = new WeakMap<Node, number>();
let treeCount = 0;

/** Documents are in the order in which they were first compared. */
function rankOf(root: Node): number {
  if (!treeRanks.has(root)) treeRanks.set(root, treeCount++);
  return treeRanks.get(root)!;
}

function depthOf(node: Node): number {
  let depth = 0;
  for (let parent = parentOf(node); parent !== null; parent = parentOf(parent)) depth++;
  return depth;
}

/** An element's namespaces come first, then its attributes, then its children. */
function groupOf(node: Node): number {
  const type = node.nodeType;
  return type === 13 ? 0 : type === 2 ? 1 : 2;
}

function compareOrder(a: Node, b: Node): number {
  if (a === b) return 0;
  if (a.parentNode !== null && a.parentNode === b.parentNode) return a.position() - b.position();
  const deeper = depthOf(a) - depthOf(b);
  for (let i = deeper; i > 0; i--) a = parentOf(a)!;
  for (let i = deeper; i < 0; i++) b = parentOf(b)!;
  if (a === b) return deeper;
  for (;;) {
    const aboveA = parentOf(a);
    const aboveB = parentOf(b);
    if (aboveA === null) return rankOf(a) - rankOf(b);
    if (aboveA === aboveB) return groupOf(a) - groupOf(b) || a.position() - b.position();
    a = aboveA;
    b = aboveB!;
  }
}

/** Sorted, and each node once. The array is not changed, and is itself the result if it is in order. */
export function inDocumentOrder<T extends readonly Node[]>(nodes: T): T | Node[] {
  for (let i = 1; i < nodes.length; i++) {
    if (compareOrder(nodes[i - 1]!, nodes[i]!) >= 0) return [...new Set(nodes)].sort(compareOrder);
  }
  return nodes;
}

export function union(...sets: (readonly Node[])[]): readonly Node[] {
  return sets.reduce(merge);
}

function merge(a: readonly Node[], b: readonly Node[]): readonly Node[] {
  if (a.length === 0 || b.length === 0) return a.length === 0 ? b : a;
  // `count(. | $set)` is how XPath 1.0 asks whether a set has a node.
  if (a.length === 1 && includes(b, a[0]!)) return b;
  if (b.length === 1 && includes(a, b[0]!)) return a;
  const merged: Node[] = [];
  let [i, j] = [0, 0];
  while (i < a.length && j < b.length) {
    const order = compareOrder(a[i]!, b[j]!);
    merged.push(order <= 0 ? a[i]! : b[j]!);
    if (order <= 0) i++;
    if (order >= 0) j++;
  }
  return merged.concat(i < a.length ? a.slice(i) : b.slice(j));
}

/** How many of the nodes, which are in document order, come before `node`. */
function countBefore(nodes: readonly Node[], node: Node): number {
  let low = 0;
  for (let high = nodes.length; low < high;) {
    const middle = (low + high) >> 1;
    if (compareOrder(nodes[middle]!, node) < 0) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Searches nodes that are in document order. */
export function includes(nodes: readonly Node[], node: Node): boolean {
  return nodes.length < LONG_LIST ? nodes.includes(node) : nodes[countBefore(nodes, node)] === node;
}

/** How many of some of a node's siblings, which may have the node among them, are on a sibling axis. */
export function countBeside(siblings: readonly Node[], node: Node, axis: string): number {
  const before = countBefore(siblings, node);
  return axis === 'preceding-sibling' ? before : siblings.length - before - Number(siblings[before] === node);
}
