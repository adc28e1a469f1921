// The classes of the DOM. Each refers to the others, so they share a file.
import { type SourceLocation, WcfError } from '../../errors.js';
import {
  assertName,
  declarationOf,
  isNamespaceDeclaration,
  localNameOf,
  prefixOf,
  XML_NAMESPACE,
  XMLNS_NAMESPACE,
} from '../names.js';

/** A snapshot, not a live list: it is safe to change the tree while looping over it. */
export type NodeList<T extends Node = Node> = T[] & { item(index: number): T | null };

function item(this: Node[], index: number): Node | null {
  return this[index] ?? null;
}

function toNodeList<T extends Node>(nodes: T[]): NodeList<T> {
  const list = nodes as NodeList<T>;
  return Object.defineProperty(list, 'item', { value: item });
}

function hierarchyError(reason: string): WcfError {
  return new WcfError('WCF_XML_HIERARCHY', reason);
}

// Nodes are made by the thousand for each request. V8 is fastest when a constructor only ever sees one
// class, so fields are only `declare`d here, and each concrete class sets them itself, in the same order.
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

export abstract class CharacterData extends Node {
  declare data: string;

  override get nodeValue(): string {
    return this.data;
  }

  override set nodeValue(value: string) {
    this.textContent = value;
  }

  get textContent(): string {
    return this.data;
  }

  set textContent(value: string) {
    this.data = String(value ?? '');
  }
}

export class Text extends CharacterData {
  /** @internal */
  constructor(data: string) {
    super();
    this.parentNode = null;
    this.index = 0;
    this.data = data;
  }

  get nodeType(): 3 {
    return 3;
  }

  get nodeName(): string {
    return '#text';
  }

  cloneNode(): Text {
    return new Text(this.data);
  }
}

export class Comment extends CharacterData {
  /** @internal */
  constructor(data: string) {
    super();
    this.parentNode = null;
    this.index = 0;
    this.data = data;
  }

  get nodeType(): 8 {
    return 8;
  }

  get nodeName(): string {
    return '#comment';
  }

  cloneNode(): Comment {
    return new Comment(this.data);
  }
}

export class ProcessingInstruction extends CharacterData {
  declare readonly target: string;

  /** @internal */
  constructor(target: string, data: string) {
    super();
    this.parentNode = null;
    this.index = 0;
    this.data = data;
    this.target = target;
  }

  get nodeType(): 7 {
    return 7;
  }

  get nodeName(): string {
    return this.target;
  }

  cloneNode(): ProcessingInstruction {
    return new ProcessingInstruction(this.target, this.data);
  }
}

/** A view of one pair in its element's `attrs`. */
export class Attr extends Node {
  declare readonly nodeName: string;
  declare ownerElement: Element | null;
  declare private lastValue: string;

  /** @internal */
  constructor(name: string, value: string, ownerElement: Element | null = null) {
    super();
    this.parentNode = null;
    this.index = 0;
    this.nodeName = name;
    this.ownerElement = ownerElement;
    this.lastValue = value;
  }

  get nodeType(): 2 {
    return 2;
  }

  get name(): string {
    return this.nodeName;
  }

  get value(): string {
    return this.ownerElement?.getAttribute(this.nodeName) ?? this.lastValue;
  }

  set value(value: string) {
    this.lastValue = String(value);
    this.ownerElement?.setAttribute(this.nodeName, value);
  }

  override get nodeValue(): string {
    return this.value;
  }

  override set nodeValue(value: string) {
    this.value = value;
  }

  get textContent(): string {
    return this.value;
  }

  set textContent(value: string) {
    this.value = value;
  }

  override get localName(): string {
    return localNameOf(this.nodeName);
  }

  override get prefix(): string | null {
    return prefixOf(this.nodeName);
  }

  override get namespaceURI(): string | null {
    if (isNamespaceDeclaration(this.nodeName)) return XMLNS_NAMESPACE;
    return this.prefix && this.lookupNamespaceURI(this.prefix);
  }

  override get ownerDocument(): Document | null {
    return this.ownerElement?.ownerDocument ?? null;
  }

  override lookupNamespaceURI(prefix: string | null): string | null {
    return this.ownerElement?.lookupNamespaceURI(prefix) ?? null;
  }

  /** @internal */
  override position(): number {
    return (this.ownerElement?.attributeIndex(this.nodeName) ?? 0) / 2;
  }

  /** @internal */
  detach(): void {
    this.lastValue = this.value;
    this.ownerElement = null;
  }

  cloneNode(): Attr {
    return new Attr(this.nodeName, this.value);
  }
}

export type NamedNodeMap = NodeList<Attr> & { getNamedItem(name: string): Attr | null };

function getNamedItem(this: Attr[], name: string): Attr | null {
  return this.find((attribute) => attribute.nodeName === name) ?? null;
}

function toNamedNodeMap(attributes: Attr[]): NamedNodeMap {
  return Object.defineProperty(toNodeList(attributes) as NamedNodeMap, 'getNamedItem', {
    value: getNamedItem,
  });
}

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
    if (index < 0) this.attrs.push(assertName(name), String(value));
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
    const existing = this.getAttributeNodeNS(namespace, localNameOf(assertName(name)));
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

const NONE: ReadonlyMap<string, never> = new Map<string, never>();
const owners = new WeakMap<Element, Document>();

export class Document extends ParentNode {
  /** @internal The file that it was parsed from. */
  declare file: string | undefined;
  /** @internal Every file that was read to make it: its own, its DTD and its external entities. */
  declare sources: string[];
  /** @internal By element name, the attribute that the DTD declares with the type ID. */
  declare idAttributes: ReadonlyMap<string, string>;
  /** @internal By name, the URI of each unparsed entity that the DTD declares. */
  declare unparsedEntities: ReadonlyMap<string, string>;

  /** @internal */
  constructor() {
    super();
    this.parentNode = null;
    this.index = 0;
    this.nodes = [];
    this.file = undefined;
    this.sources = [];
    this.idAttributes = NONE;
    this.unparsedEntities = NONE;
  }

  get nodeType(): 9 {
    return 9;
  }

  get nodeName(): string {
    return '#document';
  }

  get documentElement(): Element | null {
    return this.firstElementChild;
  }

  createElement(name: string): Element {
    const element = new Element(assertName(name));
    owners.set(element, this);
    return element;
  }

  createElementNS(namespace: string | null, name: string): Element {
    const element = this.createElement(name);
    if (namespace) element.attrs.push(declarationOf(prefixOf(name)), namespace);
    return element;
  }

  createTextNode(data: string): Text {
    return new Text(String(data));
  }

  createComment(data: string): Comment {
    return new Comment(String(data));
  }

  createProcessingInstruction(target: string, data: string): ProcessingInstruction {
    return new ProcessingInstruction(assertName(target), String(data));
  }

  importNode<T extends Node>(node: T, deep = false): T {
    return node.cloneNode(deep) as T;
  }

  /** Looks at the attribute that the DTD declares as an element's ID, or else at `id`. */
  override getElementById(id: string): Element | null {
    return this.findDescendant(
      (element) => element.getAttribute(this.idAttributes.get(element.nodeName) ?? 'id') === id,
    );
  }

  override lookupNamespaceURI(prefix: string | null): string | null {
    return this.documentElement?.lookupNamespaceURI(prefix) ?? null;
  }

  cloneNode(deep = false): Document {
    const copy = new Document();
    copy.file = this.file;
    copy.sources = this.sources.slice();
    copy.idAttributes = this.idAttributes;
    copy.unparsedEntities = this.unparsedEntities;
    if (deep) for (const node of this.nodes) copy.add(node.cloneNode(true));
    return copy;
  }

  /** @internal */
  protected override checkInsertion(child: Node, replaced?: Node): void {
    super.checkInsertion(child);
    if (child.nodeType === 3) throw hierarchyError('Text belongs in an element, not directly in a document');
    this.nodes = this.nodes.filter((node) => node.parentNode === this);
    const root = this.documentElement;
    if (isElement(child) && root && root !== child && root !== replaced) {
      throw hierarchyError(`The document already has the root element <${root.nodeName}>`);
    }
  }
}

/**
 * The document that created an element, or else one of its own. That one lists the element as its root
 * without becoming its parent, so that look-ups and absolute XPaths work on a detached tree.
 */
function documentOfDetached(root: Element): Document {
  let document = owners.get(root);
  if (!document) {
    document = new Document();
    document.nodes.push(root);
    owners.set(root, document);
  }
  return document;
}
