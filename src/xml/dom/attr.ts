import { isNamespaceDeclaration, localNameOf, prefixOf, XMLNS_NAMESPACE } from '../names.js';
import type { Document } from './document.js';
import type { Element } from './element.js';
import { Node, type NodeList, toNodeList } from './node.js';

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

export function toNamedNodeMap(attributes: Attr[]): NamedNodeMap {
  return Object.defineProperty(toNodeList(attributes) as NamedNodeMap, 'getNamedItem', {
    value: getNamedItem,
  });
}
