import { WcfError } from '../../errors.js';
import type { Document } from './document.js';
import type { Element } from './element.js';
import type { ParentNode } from './parent.js';

/** A snapshot, not a live list: it is safe to change the tree while looping over it. */
export type NodeList<T extends Node = Node> = T[] & { item(index: number): T | null };

function item(this: Node[], index: number): Node | null {
  return this[index] ?? null;
}

export function toNodeList<T extends Node>(nodes: T[]): NodeList<T> {
  const list = nodes as NodeList<T>;
  return Object.defineProperty(list, 'item', { value: item });
}

export function hierarchyError(reason: string): WcfError {
  return new WcfError('WCF_XML_HIERARCHY', reason);
}

// Nodes are made by the thousand for each request. So fields are only `declare`d, and each concrete
// class stores them itself, in one order: stores in a shared constructor would be polymorphic.
export abstract class Node {
  static readonly ELEMENT_NODE = 1;
  static readonly ATTRIBUTE_NODE = 2;
  static readonly TEXT_NODE = 3;
  static readonly PROCESSING_INSTRUCTION_NODE = 7;
  static readonly COMMENT_NODE = 8;
  static readonly DOCUMENT_NODE = 9;
  static readonly DOCUMENT_POSITION_DISCONNECTED = 1;
  static readonly DOCUMENT_POSITION_PRECEDING = 2;
  static readonly DOCUMENT_POSITION_FOLLOWING = 4;
  static readonly DOCUMENT_POSITION_CONTAINS = 8;
  static readonly DOCUMENT_POSITION_CONTAINED_BY = 16;

  declare parentNode: ParentNode | null;
  /** @internal Where this node last was in its parent's `nodes`. Only a hint: use `position()`. */
  declare index: number;

  abstract get nodeType(): number;
  abstract readonly nodeName: string;
  abstract get textContent(): string;
  abstract set textContent(value: string);
  abstract cloneNode(deep?: boolean): Node;

  get nodeValue(): string | null {
    return null;
  }

  get localName(): string | null {
    return null;
  }

  get prefix(): string | null {
    return null;
  }

  get namespaceURI(): string | null {
    return null;
  }

  get ownerDocument(): Document | null {
    const parent = this.parentNode;
    return parent?.nodeType === 9 ? (parent as Document) : (parent?.ownerDocument ?? null);
  }

  get parentElement(): Element | null {
    return this.parentNode?.nodeType === 1 ? (this.parentNode as Element) : null;
  }

  get childNodes(): NodeList {
    return toNodeList([]);
  }

  get firstChild(): Node | null {
    return null;
  }

  get lastChild(): Node | null {
    return null;
  }

  get previousSibling(): Node | null {
    return this.parentNode?.nodes[this.position() - 1] ?? null;
  }

  get nextSibling(): Node | null {
    return this.parentNode?.nodes[this.position() + 1] ?? null;
  }

  get previousElementSibling(): Element | null {
    let node = this.previousSibling;
    while (node && node.nodeType !== 1) node = node.previousSibling;
    return node as Element | null;
  }

  get nextElementSibling(): Element | null {
    let node = this.nextSibling;
    while (node && node.nodeType !== 1) node = node.nextSibling;
    return node as Element | null;
  }

  /** @internal The index of this node in its parent's `nodes`. */
  position(): number {
    const siblings = this.parentNode?.nodes;
    if (!siblings) return 0;
    if (siblings[this.index] !== this) {
      for (let i = 0; i < siblings.length; i++) siblings[i]!.index = i;
    }
    return this.index;
  }

  hasChildNodes(): boolean {
    return this.firstChild !== null;
  }

  getRootNode(): Node {
    return this.parentNode?.getRootNode() ?? this;
  }

  contains(other: Node | null): boolean {
    while (other && other !== this) other = other.parentNode;
    return other === this;
  }

  lookupNamespaceURI(prefix: string | null): string | null {
    return this.parentElement?.lookupNamespaceURI(prefix) ?? null;
  }

  remove(): void {
    this.parentNode?.removeChild(this);
  }

  before(...nodes: (Node | string)[]): void {
    this.parentNode?.insertAll(nodes, this);
  }

  after(...nodes: (Node | string)[]): void {
    this.parentNode?.insertAll(nodes, this.nextSibling);
  }

  replaceWith(...nodes: (Node | string)[]): void {
    this.after(...nodes);
    if (!nodes.includes(this)) this.remove();
  }

  compareDocumentPosition(other: Node): number {
    if (other === this) return 0;
    const mine = lineage(this);
    const theirs = lineage(other);
    if (mine[0] !== theirs[0]) return compareTrees(mine[0]!, theirs[0]!);
    let level = 1;
    while (mine[level] === theirs[level]) level++;
    const [a, b] = [mine[level], theirs[level]];
    if (!a) return CONTAINED_BY | FOLLOWING;
    if (!b) return CONTAINS | PRECEDING;
    const attributeFirst = Number(b.nodeType === 2) - Number(a.nodeType === 2);
    return (attributeFirst || a.position() - b.position()) < 0 ? FOLLOWING : PRECEDING;
  }
}

const [DISCONNECTED, PRECEDING, FOLLOWING, CONTAINS, CONTAINED_BY, ARBITRARY] = [1, 2, 4, 8, 16, 32];

function lineage(start: Node): Node[] {
  const nodes: Node[] = [];
  let node: Node | null = start;
  while (node) {
    nodes.push(node);
    node = node.parentNode ?? (node as { ownerElement?: Node | null }).ownerElement ?? null;
  }
  return nodes.reverse();
}

const treeRanks = new WeakMap<Node, number>();
let treeCount = 0;

function rankOf(root: Node): number {
  if (!treeRanks.has(root)) treeRanks.set(root, treeCount++);
  return treeRanks.get(root)!;
}

function compareTrees(a: Node, b: Node): number {
  // The document of a detached element lists it as a child, without being its parent.
  if (a.firstChild === b) return CONTAINED_BY | FOLLOWING;
  if (b.firstChild === a) return CONTAINS | PRECEDING;
  return DISCONNECTED | ARBITRARY | (rankOf(a) < rankOf(b) ? FOLLOWING : PRECEDING);
}
