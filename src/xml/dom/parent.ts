import type { Element } from './element.js';
import { hierarchyError, Node, type NodeList, toNodeList } from './node.js';
import { Text } from './text.js';

/** What elements and documents share. */
export abstract class ParentNode extends Node {
  /** @internal The children themselves, not a copy. */
  declare nodes: Node[];

  /** @internal Appends a node that has no parent, with no checks. */
  add(child: Node | string): this {
    const node = typeof child === 'string' ? new Text(child) : child;
    const nodes = this.nodes;
    node.parentNode = this;
    node.index = nodes.length;
    // A first push would reserve room for 17 nodes, and most elements have one.
    if (nodes.length === 0) this.nodes = [node];
    else nodes.push(node);
    return this;
  }

  override get childNodes(): NodeList {
    return toNodeList(this.nodes.slice());
  }

  get children(): NodeList<Element> {
    return toNodeList(this.nodes.filter(isElement));
  }

  get childElementCount(): number {
    return this.children.length;
  }

  override get firstChild(): Node | null {
    return this.nodes[0] ?? null;
  }

  override get lastChild(): Node | null {
    return this.nodes.at(-1) ?? null;
  }

  get firstElementChild(): Element | null {
    return this.nodes.find(isElement) ?? null;
  }

  get lastElementChild(): Element | null {
    return this.nodes.findLast(isElement) ?? null;
  }

  get textContent(): string {
    let text = '';
    for (const node of this.nodes) if (node.nodeType <= 3) text += node.textContent;
    return text;
  }

  set textContent(value: string) {
    const text = String(value ?? '');
    this.replaceChildren(...(text ? [text] : []));
  }

  appendChild<T extends Node>(child: T): T {
    return this.insertBefore(child, null);
  }

  insertBefore<T extends Node>(child: T, reference: Node | null): T {
    if (reference) this.checkIsChild(reference);
    this.checkInsertion(child);
    if (child === reference) return child;
    child.remove();
    if (reference) {
      child.index = reference.position();
      child.parentNode = this;
      this.nodes.splice(child.index, 0, child);
      reference.index++;
    } else {
      this.add(child);
    }
    return child;
  }

  removeChild<T extends Node>(child: T): T {
    this.checkIsChild(child);
    if (isElement(child)) child.inheritNamespaces(this);
    this.nodes.splice(this.nodes.indexOf(child), 1);
    child.parentNode = null;
    return child;
  }

  replaceChild<T extends Node>(replacement: Node, child: T): T {
    this.checkIsChild(child);
    this.checkInsertion(replacement, child);
    if (replacement === child) return child;
    const next = child.nextSibling;
    this.removeChild(child);
    this.insertBefore(replacement, next);
    return child;
  }

  append(...nodes: (Node | string)[]): void {
    this.insertAll(nodes, null);
  }

  prepend(...nodes: (Node | string)[]): void {
    this.insertAll(nodes, this.firstChild);
  }

  replaceChildren(...nodes: (Node | string)[]): void {
    for (const node of this.nodes) {
      if (isElement(node)) node.inheritNamespaces(this);
      if (node.parentNode === this) node.parentNode = null;
    }
    this.nodes = [];
    this.insertAll(nodes, null);
  }

  /** @internal */
  insertAll(nodes: readonly (Node | string)[], reference: Node | null): void {
    while (reference && nodes.includes(reference)) reference = reference.nextSibling;
    for (const node of nodes) {
      this.insertBefore(typeof node === 'object' ? node : new Text(String(node)), reference);
    }
  }

  getElementsByTagName(name: string): NodeList<Element> {
    return this.descendantsWhere((element) => name === '*' || element.nodeName === name);
  }

  getElementsByTagNameNS(namespace: string | null, localName: string): NodeList<Element> {
    return this.descendantsWhere(
      (element) =>
        (localName === '*' || element.localName === localName) &&
        (namespace === '*' || element.namespaceURI === (namespace || null)),
    );
  }

  /** The first descendant with this `id` attribute. */
  getElementById(id: string): Element | null {
    return this.findDescendant((element) => element.getAttribute('id') === id);
  }

  /** @internal */
  protected findDescendant(matches: (element: Element) => boolean): Element | null {
    for (const node of this.nodes) {
      if (!isElement(node)) continue;
      const found = matches(node) ? node : node.findDescendant(matches);
      if (found) return found;
    }
    return null;
  }

  private descendantsWhere(matches: (element: Element) => boolean): NodeList<Element> {
    const found: Element[] = [];
    this.findDescendant((element) => {
      if (matches(element)) found.push(element);
      return false;
    });
    return toNodeList(found);
  }

  private checkIsChild(node: Node): void {
    if (node?.parentNode !== this) throw hierarchyError(`The node is not a child of <${this.nodeName}>`);
  }

  /** @internal */
  protected checkInsertion(child: Node, replaced?: Node): void;
  /** @internal */
  protected checkInsertion(child: Node): void {
    if (!(child instanceof Node)) {
      throw hierarchyError('Expected a node of this DOM: convert a node of another with importNode()');
    }
    if (child.nodeType === 2 || child.nodeType === 9) {
      throw hierarchyError('An attribute or a document cannot be the child of a node');
    }
    if (child.contains(this)) throw hierarchyError(`<${child.nodeName}> cannot be put inside itself`);
  }
}

export function isElement(node: Node): node is Element {
  return node.nodeType === 1;
}
