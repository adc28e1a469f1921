// Walks over trees. None recurses, as a tree may be deep.
import { WcfError } from '../../errors.js';
import type { Forest } from '../forest.js';
import { isObject } from '../values.js';

const MAX_MEMBERS = 1_000_000;

const cyclic = (): WcfError => new WcfError('WCF_TREE_CYCLE', 'A node of the tree is its own ancestor.');

/** The roots and all below them, each before its children; or only those at one depth. */
export function membersOf(forest: Forest, roots: readonly unknown[], depth?: number): object[] {
  const members: object[] = [];
  const open = new Set<unknown>();
  const stack = [{ node: undefined as unknown, children: roots, next: 0 }];
  let visited = 0;
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    if (top.next === top.children.length) {
      open.delete(stack.pop()!.node);
      continue;
    }
    const node = top.children[top.next++];
    if (!isObject(node)) continue;
    if (open.has(node)) throw cyclic();
    if (++visited > MAX_MEMBERS)
      throw new WcfError('WCF_EL_LIMIT', `The tree is past the limit of ${MAX_MEMBERS} nodes.`);
    const isAtDepth = depth === stack.length - 1;
    if (isAtDepth || depth === undefined) members.push(node);
    if (isAtDepth) continue;
    open.add(node);
    stack.push({ node, children: forest.childrenOf(node), next: 0 });
  }
  return members;
}

/** An element of a set, or an ancestor of one. */
export interface Branch {
  node: unknown;
  /** How often the set has it. */
  count: number;
  below: Branch[];
}

/** Joins the elements into one tree, under a top that is no node. */
function branchesOf(forest: Forest, elements: readonly unknown[]): Branch {
  const top: Branch = { node: null, count: 0, below: [] };
  const branches = new Map<unknown, Branch>();
  for (const element of elements) {
    if (!isObject(element)) {
      top.below.push({ node: element, count: 1, below: [] });
      continue;
    }
    const chain = new Set<object>();
    let node: object | null = element;
    for (; node && !branches.has(node); node = forest.parentOf(node)) {
      if (chain.has(node)) throw cyclic();
      chain.add(node);
    }
    let parent = branches.get(node) ?? top;
    for (const link of [...chain].reverse()) {
      const branch: Branch = { node: link, count: 0, below: [] };
      branches.set(link, branch);
      parent.below.push(branch);
      parent = branch;
    }
    parent.count++;
  }
  return top;
}

/** Puts each element before its descendants, or with `post` after them. `sort` orders siblings. */
export function arrange(
  forest: Forest,
  elements: readonly unknown[],
  post: boolean,
  sort: (siblings: Branch[], parent: unknown) => Branch[],
): unknown[] {
  const walked: unknown[] = [];
  const stack = [branchesOf(forest, elements)];
  for (let branch = stack.pop(); branch; branch = stack.pop()) {
    for (let count = branch.count; count > 0; count--) walked.push(branch.node);
    const below = branch.below.length > 1 ? sort(branch.below, branch.node) : branch.below;
    // Children before their parent is the reverse of a walk that takes the last child first.
    for (const child of post ? below : below.reverse()) stack.push(child);
  }
  return post ? walked.reverse() : walked;
}
