import { type Document, Element, isElement, type ParentNode } from '../../../xml/dom.js';
import { isBlank } from '../../../xml/names.js';

/** A name test of `xsl:strip-space` or `xsl:preserve-space`. What it leaves out may be anything. */
export interface SpaceRule {
  uri?: string;
  localName?: string;
  strips: boolean;
}

/** Copies the document without the white space that the rules strip. The first rule that matches wins. */
export function stripSpace(document: Document, rules: SpaceRule[]): Document {
  if (!rules.some((rule) => rule.strips)) return document;

  const strips = (element: Element): boolean =>
    rules.find(
      ({ uri, localName }) =>
        (localName === undefined || localName === element.localName) &&
        (uri === undefined || uri === (element.namespaceURI ?? '')),
    )?.strips ?? false;

  function fill<T extends ParentNode>(copy: T, source: ParentNode, preserves: boolean): T {
    for (const node of source.nodes) {
      if (isElement(node)) {
        const space = node.getAttribute('xml:space');
        const child = new Element(node.nodeName, node.attrs);
        child.location = node.location;
        copy.add(fill(child, node, space === null ? preserves : space === 'preserve'));
        continue;
      }
      const isSpace = node.nodeType === 3 && isBlank(node.textContent);
      if (!isSpace || preserves || !isElement(source) || !strips(source)) copy.add(node.cloneNode());
    }
    return copy;
  }

  return fill(document.cloneNode(), document, false);
}
