import { WcfError } from '../../../../errors.js';
import { type Document, isElement, type Node } from '../../../../xml/dom.js';
import { nextInTree, parentOf, rootOf } from './axes.js';
import { memo } from './memo.js';
import { attribute, inheritedAttribute } from './names.js';
import { inDocumentOrder } from './order.js';
import { isNodes, stringValue, toStr, type Value } from './values.js';

function indexIds(root: Node): Map<string, Node> {
  const index = new Map<string, Node>();
  const declared = (root as Partial<Document>).idAttributes;
  for (let node: Node | null = root; node !== null; node = nextInTree(node, root)) {
    if (!isElement(node)) continue;
    const value = attribute(node.attrs, declared?.get(node.nodeName) ?? 'xml:id');
    if (value && !index.has(value)) index.set(value, node);
  }
  return index;
}

export function id(context: Node, value: Value): Node[] {
  const index = memo(indexIds, rootOf(context));
  const names = isNodes(value) ? value.map(stringValue).join(' ') : toStr(value);
  return inDocumentOrder(names.split(/[ \t\r\n]+/).flatMap((name) => index.get(name) ?? []));
}

export function lang(context: Node, wanted: string): boolean {
  const language = inheritedAttribute(isElement(context) ? context : parentOf(context), 'xml:lang');
  return language !== undefined && `${language.toLowerCase()}-`.startsWith(`${wanted.toLowerCase()}-`);
}

export function badCall(message: string): never {
  throw new WcfError('WCF_XSLT_TRANSFORM', message);
}
