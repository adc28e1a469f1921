import {
  Comment,
  Document,
  Element,
  isElement,
  type Node,
  type ParentNode,
  ProcessingInstruction,
  Text,
} from '../../../xml/dom.js';
import {
  declarationOf,
  isNamespaceDeclaration,
  isQualifiedName,
  localNameOf,
  prefixOf,
  XML_NAMESPACE,
  XMLNS_NAMESPACE,
} from '../../../xml/names.js';
import { isNodes, stringValue, toStr, type Value } from './xpath/index.js';

// Builds result trees. Each function declares the namespaces that its node needs.

export const NAMESPACE_NODE = 13;

/** Text whose escaping is disabled. */
export class RawText extends Text {}

export interface ResultName {
  name: string;
  /** Empty for no namespace. */
  uri: string;
}

export class Fragment {
  readonly fragment = true;

  constructor(private content: string | Document) {}

  text(): string {
    return typeof this.content === 'string' ? this.content : this.content.textContent;
  }

  root(): Document {
    if (typeof this.content !== 'string') return this.content;
    const root = new Document();
    addText(root, this.content);
    return (this.content = root);
  }

  get isText(): boolean {
    return typeof this.content === 'string';
  }
}

export const newRoot = (): Document => new Document();

export function addText(parent: ParentNode, text: string): void {
  if (!text) return;
  const last = parent.lastChild;
  if (last instanceof Text && !(last instanceof RawText)) last.data += text;
  else parent.add(text);
}

export function addRawText(parent: ParentNode, text: string): void {
  if (text) parent.add(new RawText(text));
}

export function addComment(parent: ParentNode, text: string): void {
  parent.add(new Comment(text));
}

export function addInstruction(parent: ParentNode, target: string, text: string): void {
  if (isQualifiedName(target) && !target.includes(':') && target.toLowerCase() !== 'xml') {
    parent.add(new ProcessingInstruction(target, text));
  }
}

/** `namespaces` holds prefixes and URIs in turn. */
export function addElement(parent: ParentNode, name: string, uri: string, namespaces?: string[]): Element {
  const element = new Element(name);
  parent.add(element);
  if ((element.namespaceURI ?? '') !== uri) element.attrs.push(declarationOf(element.prefix), uri);
  for (let i = 0; namespaces && i < namespaces.length; i += 2) {
    addNamespace(element, namespaces[i]!, namespaces[i + 1]!);
  }
  return element;
}

const takesAttributes = (node: ParentNode): node is Element => isElement(node) && node.nodes.length === 0;

/** An attribute that comes after a child, or has no element, is left out. */
export function addAttribute(parent: ParentNode, name: string, uri: string, value: string): void {
  if (!takesAttributes(parent)) return;
  if (uri) parent.setAttributeNS(uri, name, value);
  else parent.setAttribute(name, value);
}

function addNamespace(parent: ParentNode, prefix: string, uri: string): void {
  if (!takesAttributes(parent) || (parent.lookupNamespaceURI(prefix) ?? '') === uri) return;
  const declaration = declarationOf(prefix);
  const isTaken =
    (parent.prefix ?? '') === prefix ||
    parent.getAttributeNames().some((name) => name === declaration || prefixOf(name) === prefix);
  if (!isTaken) parent.attrs.push(declaration, uri);
}

/**
 * The name for `xsl:element` or `xsl:attribute`, if it is a valid one.
 * `scope` is the instruction, whose namespaces apply where `uri` is not given.
 */
export function resultName(
  name: string,
  uri: string | undefined,
  scope: Element,
  isAttribute: boolean,
): ResultName | undefined {
  if (!isQualifiedName(name) || (isAttribute && name === 'xmlns')) return undefined;
  const prefix = prefixOf(name);
  uri ??= prefix ? (scope.lookupNamespaceURI(prefix) ?? undefined) : undefined;
  uri ??= prefix ? undefined : (!isAttribute && scope.lookupNamespaceURI(null)) || '';
  if (uri === undefined || uri === XMLNS_NAMESPACE) return undefined;
  if (uri === XML_NAMESPACE) return { name: `xml:${localNameOf(name)}`, uri };
  return { name: !uri || prefix === 'xml' || prefix === 'xmlns' ? localNameOf(name) : name, uri };
}

/** Prefixes and URIs in turn. */
export function namespacesOf(element: Element): string[] {
  const found = new Map<string, string>();
  for (let node: Element | null = element; node; node = node.parentElement) {
    for (let i = 0; i < node.attrs.length; i += 2) {
      const name = node.attrs[i]!;
      if (isNamespaceDeclaration(name) && !found.has(name.slice(6)))
        found.set(name.slice(6), node.attrs[i + 1]!);
    }
  }
  return found.size ? [...found].filter(([, uri]) => uri).flat() : [];
}

export function copyTag(parent: ParentNode, source: Element): Element {
  return addElement(parent, source.nodeName, source.namespaceURI ?? '', namespacesOf(source));
}

export function copyNode(parent: ParentNode, node: Node): void {
  switch (node.nodeType) {
    case 1:
      return copyContent(copyTag(parent, node as Element), node as Element);
    case 2:
      return addAttribute(parent, node.nodeName, node.namespaceURI ?? '', stringValue(node));
    case 3:
      return (node instanceof RawText ? addRawText : addText)(parent, node.textContent);
    case 9:
      return (node as Document).nodes.forEach((child) => copyNode(parent, child));
    case NAMESPACE_NODE:
      return addNamespace(parent, node.nodeName, stringValue(node));
    default:
      parent.add(node.cloneNode());
  }
}

/** Copies attributes and children. `copyTag` has declared the namespaces already. */
function copyContent(copy: Element, source: Element): void {
  const { attrs } = source;
  for (let i = 0; i < attrs.length; i += 2) {
    if (!isNamespaceDeclaration(attrs[i]!)) copy.attrs.push(attrs[i]!, attrs[i + 1]!);
  }
  for (const child of source.nodes) copyNode(copy, child);
}

export function copyValue(parent: ParentNode, value: unknown): void {
  if (Array.isArray(value)) for (const node of value as Node[]) copyNode(parent, node);
  else if (value instanceof Fragment && !value.isText) copyNode(parent, value.root());
  else addText(parent, toStr(value as string));
}

/** What a copy of the node adds to the text of a result. */
export function textOfNode(node: Node): string {
  return node.nodeType === 1 || node.nodeType === 3 || node.nodeType === 9 ? stringValue(node) : '';
}

export function textOfValue(value: unknown): string {
  return Array.isArray(value) ? (value as Node[]).map(textOfNode).join('') : toStr(value as string);
}

export function nodeSet(value: Value): readonly Node[] {
  if (isNodes(value)) return value;
  return typeof value === 'object' ? [value.root()] : new Fragment(toStr(value)).root().nodes;
}

export function objectType(value: Value): string {
  if (isNodes(value)) return 'node-set';
  return typeof value === 'object' ? 'RTF' : typeof value;
}
