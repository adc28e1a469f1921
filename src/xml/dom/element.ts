import { type SourceLocation, WcfError } from '../../errors.js';
import {
  checkName,
  declarationOf,
  isNamespaceDeclaration,
  localNameOf,
  prefixOf,
  XML_NAMESPACE,
  XMLNS_NAMESPACE,
} from '../names.js';
import { Attr, type NamedNodeMap, toNamedNodeMap } from './attr.js';
import { type Document, documentOfDetached } from './document.js';
import { isElement, ParentNode } from './parent.js';

/** Shared by all elements that have no children yet. Whatever adds a first child replaces it. */
const NO_NODES: Element['nodes'] = [];

export class Element extends ParentNode {
  declare readonly nodeName: string;
  /** @internal Names and values in turn. Namespace declarations are `xmlns` attributes among them. */
  declare attrs: string[];
  /** Where the start tag is, if the element was parsed. */
  declare location: SourceLocation | undefined;
  declare private attrNodes: Map<string, Attr> | undefined;

  /** @internal Checks nothing, and keeps `attrs` as its own. */
  constructor(name: string, attrs: string[] = []) {
    super();
    this.parentNode = null;
    this.index = 0;
    this.nodeName = name;
    this.attrs = attrs;
    this.nodes = NO_NODES;
    this.location = undefined;
    this.attrNodes = undefined;
  }

  get nodeType(): 1 {
    return 1;
  }

  get tagName(): string {
    return this.nodeName;
  }

  override get localName(): string {
    return localNameOf(this.nodeName);
  }

  override get prefix(): string | null {
    return prefixOf(this.nodeName);
  }

  override get namespaceURI(): string | null {
    return this.lookupNamespaceURI(this.prefix);
  }

  override get ownerDocument(): Document {
    return super.ownerDocument ?? documentOfDetached(this);
  }

  get attributes(): NamedNodeMap {
    return toNamedNodeMap(this.getAttributeNames().map((name) => this.attrNode(name)));
  }

  /** @internal Where a name is in `attrs`, or -1. */
  attributeIndex(name: string): number {
    const attrs = this.attrs;
    for (let i = 0; i < attrs.length; i += 2) if (attrs[i] === name) return i;
    return -1;
  }

  getAttributeNames(): string[] {
    return this.attrs.filter((_, i) => i % 2 === 0);
  }

  hasAttributes(): boolean {
    return this.attrs.length > 0;
  }

  hasAttribute(name: string): boolean {
    return this.attributeIndex(name) >= 0;
  }

  getAttribute(name: string): string | null {
    const index = this.attributeIndex(name);
    return index < 0 ? null : this.attrs[index + 1]!;
  }

  getAttributeNode(name: string): Attr | null {
    return this.hasAttribute(name) ? this.attrNode(name) : null;
  }

  setAttribute(name: string, value: string | number | boolean): void {
    const index = this.attributeIndex(name);
    if (index < 0) this.attrs.push(checkName(name), String(value));
    else this.attrs[index + 1] = String(value);
  }

  removeAttribute(name: string): void {
    const index = this.attributeIndex(name);
    if (index < 0) return;
    this.attrNodes?.get(name)?.detach();
    this.attrNodes?.delete(name);
    this.attrs.splice(index, 2);
  }

  hasAttributeNS(namespace: string | null, localName: string): boolean {
    return this.getAttributeNodeNS(namespace, localName) !== null;
  }

  getAttributeNS(namespace: string | null, localName: string): string | null {
    return this.getAttributeNodeNS(namespace, localName)?.value ?? null;
  }

  getAttributeNodeNS(namespace: string | null, localName: string): Attr | null {
    for (let i = 0; i < this.attrs.length; i += 2) {
      if (localNameOf(this.attrs[i]!) !== localName) continue;
      const attribute = this.attrNode(this.attrs[i]!);
      if (attribute.namespaceURI === (namespace || null)) return attribute;
    }
    return null;
  }

  setAttributeNS(namespace: string | null, name: string, value: string | number | boolean): void {
    const existing = this.getAttributeNodeNS(namespace, localNameOf(checkName(name)));
    if (existing) return this.setAttribute(existing.name, value);
    if (!namespace || isNamespaceDeclaration(name)) return this.setAttribute(name, value);
    this.setAttribute(`${this.bindPrefix(prefixOf(name), namespace)}:${localNameOf(name)}`, value);
  }

  removeAttributeNS(namespace: string | null, localName: string): void {
    const attribute = this.getAttributeNodeNS(namespace, localName);
    if (attribute) this.removeAttribute(attribute.name);
  }

  override lookupNamespaceURI(prefix: string | null): string | null {
    if (prefix === 'xml') return XML_NAMESPACE;
    if (prefix === 'xmlns') return XMLNS_NAMESPACE;
    const declared = this.getAttribute(declarationOf(prefix));
    return declared === null ? super.lookupNamespaceURI(prefix) : declared || null;
  }

  cloneNode(deep = false): Element {
    const copy = deep ? copyTree(this) : copyTag(this);
    if (this.parentNode) copy.inheritNamespaces(this.parentNode);
    return copy;
  }

  /** @internal Declares those of a former parent's namespaces that this tree's names use. */
  inheritNamespaces(parent: ParentNode | null): void {
    for (; parent && isElement(parent); parent = parent.parentNode) {
      const { attrs } = parent;
      for (let i = 0; i < attrs.length; i += 2) {
        const name = attrs[i]!;
        if (isNamespaceDeclaration(name) && reliesOn(this, name)) this.attrs.push(name, attrs[i + 1]!);
      }
    }
  }

  /** Declares the wanted prefix, or another where that one means something else here. */
  private bindPrefix(wanted: string | null, namespace: string): string {
    if (namespace === XML_NAMESPACE) return 'xml';
    if (namespace === XMLNS_NAMESPACE) {
      throw new WcfError('WCF_XML_NAME', `Only "xmlns" attributes can be in the namespace ${namespace}`);
    }
    for (let count = 1, prefix = wanted ?? 'ns'; ; prefix = `ns${count++}`) {
      const bound = this.lookupNamespaceURI(prefix);
      if (bound === null) this.attrs.push(declarationOf(prefix), namespace);
      if (bound === null || bound === namespace) return prefix;
    }
  }

  /** @internal The one node for a name that is in `attrs`. */
  attrNode(name: string): Attr {
    this.attrNodes ??= new Map();
    let node = this.attrNodes.get(name);
    if (!node) this.attrNodes.set(name, (node = new Attr(name, '', this)));
    return node;
  }
}

function copyTag(source: Element): Element {
  const copy = new Element(source.nodeName, source.attrs.slice());
  copy.location = source.location;
  return copy;
}

function copyTree(source: Element): Element {
  const copy = copyTag(source);
  for (const node of source.nodes) copy.add(isElement(node) ? copyTree(node) : node.cloneNode());
  return copy;
}

function reliesOn(element: Element, declaration: string): boolean {
  if (element.hasAttribute(declaration)) return false;
  const prefix = declaration.slice('xmlns:'.length) || null;
  return (
    element.prefix === prefix ||
    (prefix !== null && element.getAttributeNames().some((name) => prefixOf(name) === prefix)) ||
    element.nodes.some((node) => isElement(node) && reliesOn(node, declaration))
  );
}
