import { WcfError } from '../../errors.js';
import { assertName, declarationOf, isNamespaceDeclaration, prefixOf } from '../names.js';
import {
  Attr,
  Comment,
  Document,
  Element,
  Node,
  type ParentNode,
  ProcessingInstruction,
  Text,
} from './nodes.js';

/** What is read of a node of another W3C DOM, such as @xmldom/xmldom. */
export interface ForeignNode {
  readonly nodeType: number;
  readonly nodeName: string;
  readonly nodeValue?: string | null;
  readonly namespaceURI?: string | null;
  readonly firstChild?: ForeignNode | null;
  readonly nextSibling?: ForeignNode | null;
  readonly attributes?: ArrayLike<ForeignNode> | null;
}

const [CDATA, DOCUMENT_TYPE, FRAGMENT] = [4, 10, 11];

/** Copies a node of another DOM with all that it holds; a fragment becomes a document. Ours pass through. */
export function importNode(foreign: ForeignNode): Node {
  if (foreign instanceof Node) return foreign;
  switch (foreign?.nodeType) {
    case Node.ELEMENT_NODE:
      return importElement(foreign, null);
    case Node.ATTRIBUTE_NODE:
      return new Attr(foreign.nodeName, valueOf(foreign));
    case Node.TEXT_NODE:
    case CDATA:
      return new Text(valueOf(foreign));
    case Node.PROCESSING_INSTRUCTION_NODE:
      return new ProcessingInstruction(assertName(foreign.nodeName), valueOf(foreign));
    case Node.COMMENT_NODE:
      return new Comment(valueOf(foreign));
    case Node.DOCUMENT_NODE:
    case FRAGMENT:
      return importChildren(foreign, new Document());
    default:
      throw new WcfError('WCF_XML_NODE', 'Expected a DOM document, element, attribute, text or comment');
  }
}

function valueOf(node: ForeignNode & { value?: unknown; data?: unknown }): string {
  return String(node.value ?? node.data ?? node.nodeValue ?? '');
}

/** V8 keeps one copy of each property key, and compares such strings faster than those cut from a file. */
export const sharedName = (name: string): string => Object.keys({ [assertName(name)]: 0 })[0]!;

function importElement(foreign: ForeignNode, parent: ParentNode | null): Element {
  const element = new Element(sharedName(foreign.nodeName));
  parent?.add(element);
  const attributes = Array.from(foreign.attributes ?? []);
  const isQualified = (attribute: ForeignNode): boolean =>
    Boolean(attribute.namespaceURI) && !isNamespaceDeclaration(attribute.nodeName);
  for (const attribute of attributes) {
    if (isNamespaceDeclaration(attribute.nodeName))
      element.setAttribute(attribute.nodeName, valueOf(attribute));
  }
  // A tree made with createElementNS has namespaces but no declarations.
  const namespace = foreign.namespaceURI ?? null;
  const declaration = declarationOf(prefixOf(foreign.nodeName));
  const leavesDefault = declaration === 'xmlns' && !element.hasAttribute('xmlns');
  if (element.namespaceURI !== namespace && (namespace || leavesDefault)) {
    element.setAttribute(declaration, namespace ?? '');
  }
  for (const attribute of attributes) {
    const { nodeName, namespaceURI } = attribute;
    if (isQualified(attribute)) element.setAttributeNS(namespaceURI!, nodeName, valueOf(attribute));
    else if (!isNamespaceDeclaration(nodeName)) element.attrs.push(sharedName(nodeName), valueOf(attribute));
  }
  return importChildren(foreign, element);
}

function importChildren<T extends ParentNode>(foreign: ForeignNode, parent: T): T {
  for (let child = foreign.firstChild; child; child = child.nextSibling) {
    const { nodeType, nodeName } = child;
    if (nodeType === Node.ELEMENT_NODE) importElement(child, parent);
    else if (nodeType === Node.TEXT_NODE || nodeType === CDATA) {
      const text = valueOf(child);
      if (foreign.nodeType !== Node.DOCUMENT_NODE || text.trim()) addText(parent, text);
    } else if (nodeType !== DOCUMENT_TYPE && nodeName !== 'xml') parent.add(importNode(child));
  }
  return parent;
}

/** Appends text, so that no text node is empty or follows another. */
export function addText(parent: ParentNode, text: string): void {
  const last = parent.lastChild;
  if (last instanceof Text) last.data += text;
  else if (text) parent.add(text);
}
