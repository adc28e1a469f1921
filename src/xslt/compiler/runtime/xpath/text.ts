// A handler may leave text nodes that are empty or next to each other. XPath's data model has neither.
import { type Document, Element, isElement, type ParentNode, type Text } from '../../../../xml/dom.js';

/** The document itself if its text is tidy, or else a copy in which it is. */
export function withWholeText(document: Document): Document {
  return isTidy(document) ? document : copyInto(document.cloneNode(), document);
}

function isTidy({ nodes }: ParentNode): boolean {
  for (let i = 0; i < nodes.length; i++) {
    const node = nodes[i]!;
    if (node.nodeType === 3) {
      if ((node as Text).data === '' || (i > 0 && nodes[i - 1]!.nodeType === 3)) return false;
    } else if (isElement(node) && !isTidy(node)) return false;
  }
  return true;
}

function copyInto<T extends ParentNode>(copy: T, source: ParentNode): T {
  for (const node of source.nodes) {
    if (isElement(node)) copy.add(copyInto(new Element(node.nodeName, node.attrs), node));
    else if (node.nodeType !== 3) copy.add(node.cloneNode());
    else if (copy.lastChild?.nodeType === 3) copy.lastChild.textContent += node.textContent;
    else if (node.textContent) copy.add(node.textContent);
  }
  return copy;
}
