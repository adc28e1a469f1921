import type { Attr, Node, ParentNode } from '../../../../xml/dom.js';

export const NONE: readonly Node[] = [];

export function isChild(node: Node): boolean {
  const type = node.nodeType;
  return type !== 2 && type < 9;
}

/** Unlike `parentNode`, it also leads from an attribute to its element, and from a detached root to its document. */
export function parentOf(node: Node): Node | null {
  if (node.parentNode !== null) return node.parentNode;
  if (node.nodeType !== 1) return (node as Attr).ownerElement ?? null;
  const document = node.ownerDocument!;
  return document.nodes.includes(node) ? document : null;
}

export function rootOf(start: Node): Node {
  let node = start;
  for (let parent = parentOf(node); parent !== null; parent = parentOf(node)) node = parent;
  return node;
}

export function sibling(node: Node, direction: 1 | -1): Node | null {
  const parent = node.parentNode;
  if (parent === null) return null;
  const siblings = parent.nodes;
  const index = (siblings[node.index] === node ? node.index : node.position()) + direction;
  return index >= 0 && index < siblings.length ? siblings[index]! : null;
}

/** The next node in document order, attributes aside, that is still inside `top`. */
export function nextInTree(node: Node, top: Node | null): Node | null {
  const children = (node as ParentNode).nodes as Node[] | undefined;
  return children !== undefined && children.length > 0 ? children[0]! : nextAfterTree(node, top);
}

function nextAfterTree(start: Node, top: Node | null): Node | null {
  for (let node: Node | null = start; node !== top && node !== null; node = node.parentNode) {
    const next = sibling(node, 1);
    if (next !== null) return next;
  }
  return null;
}

export function firstFollowing(node: Node): Node | null {
  const owner = (node as Attr).ownerElement;
  return owner ? nextInTree(owner, null) : nextAfterTree(node, null);
}

/** The node before in document order, attributes aside. It may be an ancestor. */
export function previousInTree(start: Node): Node | null {
  let node = sibling(start, -1);
  if (node === null) return parentOf(start);
  for (let last = node.lastChild; last !== null; last = node.lastChild) node = last;
  return node;
}

function isInside(start: Node, ancestor: Node): boolean {
  let node = parentOf(start);
  while (node !== null && node !== ancestor) node = parentOf(node);
  return node !== null;
}

/** Of nodes in document order, the few from which an axis reaches all that it reaches from any. */
export function covering(axis: string, nodes: readonly Node[]): Node[] {
  if (axis === 'descendant') {
    let outer: Node | undefined;
    return nodes.filter((node) => !(outer && isInside(node, outer)) && (outer = node));
  }
  const chosen = new Map<Node | null, Node>();
  for (const node of nodes) {
    const group = axis.endsWith('sibling') ? node.parentNode : rootOf(node);
    const earlier = chosen.get(group);
    const isBetter =
      !earlier || axis.startsWith('preceding') || (axis === 'following' && isInside(node, earlier));
    if (isBetter) chosen.set(group, node);
  }
  return [...chosen.values()];
}
