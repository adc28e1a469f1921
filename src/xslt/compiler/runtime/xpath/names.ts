import { type Element, Node } from '../../../../xml/dom.js';
import { isNamespaceDeclaration, localNameOf, XML_NAMESPACE } from '../../../../xml/names.js';
import { lastAsked, memo } from './memo.js';

/** A node of the namespace axis. Its name is the prefix, which is empty for the default namespace. */
export class NamespaceNode extends Node {
  constructor(
    readonly ownerElement: Element,
    readonly nodeName: string,
    readonly uri: string,
    index: number,
  ) {
    super();
    this.parentNode = null;
    this.index = index;
  }

  get nodeType(): 13 {
    return 13;
  }

  get textContent(): string {
    return this.uri;
  }

  override position(): number {
    return this.index;
  }

  cloneNode(): NamespaceNode {
    return new NamespaceNode(this.ownerElement, this.nodeName, this.uri, this.index);
  }
}

export function attribute(attrs: readonly string[] | undefined, name: string): string | undefined {
  if (attrs === undefined) return undefined;
  for (let i = 0; i < attrs.length; i += 2) if (attrs[i] === name) return attrs[i + 1];
  return undefined;
}

/** The value on the nearest element that has the attribute. */
export function inheritedAttribute(start: Node | null, name: string): string | undefined {
  for (let node = start; node !== null; node = node.parentNode) {
    const value = attribute((node as Element).attrs, name);
    if (value !== undefined) return value;
  }
  return undefined;
}

export function defaultNamespace(element: Element): string {
  const own = attribute(element.attrs, 'xmlns');
  if (own !== undefined) return own;
  // Siblings are asked about one after the other.
  if (lastAsked.parent !== element.parentNode) {
    lastAsked.parent = element.parentNode;
    lastAsked.namespace = inheritedAttribute(element.parentNode, 'xmlns') ?? '';
  }
  return lastAsked.namespace;
}

export function qualifiedName(node: Node | null): string {
  if (node === null) return '';
  const type = node.nodeType;
  return type === 3 || type === 8 || type === 9 ? '' : node.nodeName;
}

export function localName(node: Node | null): string {
  return localNameOf(qualifiedName(node));
}

export function namespaceUri(node: Node | null): string {
  if (node === null || node.nodeType > 2) return '';
  if (node.nodeName.includes(':')) return node.namespaceURI ?? '';
  return node.nodeType === 1 ? defaultNamespace(node as Element) : '';
}

/** URIs by prefix, outermost first. It has `xml`, and `''` if there is a default namespace. */
export function inScopeNamespaces(element: Element): Map<string, string> {
  const lineage: Element[] = [];
  for (let next: Element | null = element; next; next = next.parentElement) lineage.push(next);
  const namespaces = new Map([['xml', XML_NAMESPACE]]);
  for (const { attrs } of lineage.reverse()) {
    for (let i = 0; i < attrs.length; i += 2) {
      if (!isNamespaceDeclaration(attrs[i]!)) continue;
      const prefix = attrs[i]!.slice('xmlns:'.length);
      if (attrs[i + 1]) namespaces.set(prefix, attrs[i + 1]!);
      else namespaces.delete(prefix);
    }
  }
  return namespaces;
}

function createNamespaceNodes(element: Element): NamespaceNode[] {
  return [...inScopeNamespaces(element)].map(
    ([prefix, uri], i) => new NamespaceNode(element, prefix, uri, i),
  );
}

export function namespaceNodes(node: Node): NamespaceNode[] {
  return node.nodeType === 1 ? memo(createNamespaceNodes, node as Element) : [];
}
