import { Attr, type Element, isElement, type Node } from '../../../xml/dom.js';
import {
  isNamespaceDeclaration,
  isQualifiedName,
  localNameOf,
  prefixOf,
  XML_NAMESPACE,
} from '../../../xml/names.js';
import { htmlText, htmlValue } from './escape.js';
import { elementKind, htmlAttribute, remembering } from './html.js';
import { expandedName, htmlContent, htmlNode } from './serialize.js';
import { copyNode, Fragment, NAMESPACE_NODE, newRoot } from './tree.js';
import { stringValue, toStr } from './xpath/index.js';

// Writes HTML with no tree in between. `content` is what the open element holds so far, so an attribute
// is in time while that is empty.

/** The attributes of an open start tag: expanded names and their written form, in turn. */
export type Tag = string[];

export function put(tag: Tag, key: string, written: string): void {
  for (let i = 0; i < tag.length; i += 2) {
    if (tag[i] !== key) continue;
    tag[i + 1] = written;
    return;
  }
  tag.push(key, written);
}

export function written(tag: Tag): string {
  let text = '';
  for (let i = 1; i < tag.length; i += 2) text += tag[i]!;
  return text;
}

export function putAttribute(tag: Tag, name: string, uri: string, value: string): void {
  if (!uri) return put(tag, name, htmlAttribute(name, value));
  const local = localNameOf(name);
  let prefix = uri === XML_NAMESPACE ? 'xml' : (prefixOf(name) ?? 'ns');
  for (let count = 1; !declare(tag, prefix, uri); count++) prefix = `ns${count}`;
  put(tag, expandedName(uri, local), htmlAttribute(`${prefix}:${local}`, value));
}

function declare(tag: Tag, prefix: string, uri: string): boolean {
  if (prefix === 'xml' || !prefix) return true;
  const key = `xmlns:${prefix}`;
  const declaration = ` ${key}="${htmlValue(uri)}"`;
  if (!tag.includes(key)) tag.push(key, declaration);
  return tag.includes(declaration);
}

type NameFilter = (name: string) => boolean;

/** For a condition on an attribute that looks at nothing but its name. */
export function nameFilter(holds: (attribute: Attr) => boolean): NameFilter {
  return remembering((name) => holds(new Attr(name, '')));
}

const hasNoNamespace = remembering((name) => name !== 'xmlns' && !name.includes(':'));

/** Copies the node's attributes, or those that are `wanted`, without making nodes of them. */
export function putAttributesOf(tag: Tag, node: Node, wanted?: NameFilter): void {
  if (!isElement(node)) return;
  const { attrs } = node;
  for (let i = 0; i < attrs.length; i += 2) {
    const name = attrs[i]!;
    if (wanted && !wanted(name)) continue;
    if (hasNoNamespace(name)) put(tag, name, htmlAttribute(name, attrs[i + 1]!));
    else if (!isNamespaceDeclaration(name)) {
      putAttribute(tag, name, node.lookupNamespaceURI(prefixOf(name)) ?? '', attrs[i + 1]!);
    }
  }
}

/** The same, for a start tag that has no other attributes. */
export function attributesOf(node: Node, wanted?: NameFilter): string {
  if (!isElement(node)) return '';
  const { attrs } = node;
  let text = '';
  for (let i = 0; i < attrs.length; i += 2) {
    const name = attrs[i]!;
    if (wanted && !wanted(name)) continue;
    if (!hasNoNamespace(name)) {
      const tag: Tag = [];
      putAttributesOf(tag, node, wanted);
      return written(tag);
    }
    text += htmlAttribute(name, attrs[i + 1]!);
  }
  return text;
}

/** Whether an element of this name, in no namespace, can be written without seeing its content first. */
export const isPlainName = remembering((name) => {
  if (!isQualifiedName(name) || name.includes(':')) return false;
  return elementKind(name) !== 'raw' && elementKind(name) !== 'head';
});

export function isPlainElement(element: Element): boolean {
  for (let node: Element | null = element; node; node = node.parentElement) {
    for (let i = 0; i < node.attrs.length; i += 2) if (isNamespaceDeclaration(node.attrs[i]!)) return false;
  }
  return isPlainName(element.nodeName);
}

export function writeNode(content: string, tag: Tag | null, node: Node): string {
  const type = node.nodeType;
  if (type === 2 || type === NAMESPACE_NODE) {
    if (!tag || content) return content;
    if (type === 2) putAttribute(tag, node.nodeName, node.namespaceURI ?? '', stringValue(node));
    else declare(tag, node.nodeName, stringValue(node));
    return content;
  }
  if (type !== 1 && type !== 9) return content + htmlNode(node);
  if (type === 1 && isPlainElement(node as Element)) return content + htmlNode(node);
  const root = newRoot();
  copyNode(root, node);
  return content + htmlContent(root);
}

export function writeValue(content: string, tag: Tag | null, value: unknown): string {
  if (value instanceof Fragment && !value.isText) return content + htmlContent(value.root());
  if (!Array.isArray(value)) return content + htmlText(toStr(value as string));
  for (const node of value as Node[]) content = writeNode(content, tag, node);
  return content;
}
