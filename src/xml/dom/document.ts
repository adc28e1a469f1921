import { checkName, declarationOf, prefixOf } from '../names.js';
import { Element } from './element.js';
import { hierarchyError, type Node } from './node.js';
import { isElement, ParentNode } from './parent.js';
import { Comment, ProcessingInstruction, Text } from './text.js';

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
    const element = new Element(checkName(name));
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
    return new ProcessingInstruction(checkName(target), String(data));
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
export function documentOfDetached(root: Element): Document {
  let document = owners.get(root);
  if (!document) {
    document = new Document();
    document.nodes.push(root);
    owners.set(root, document);
  }
  return document;
}
