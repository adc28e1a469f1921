import type { Element } from '../../xml/dom.js';
import { eachElement, isElement } from './elements.js';
import { isOurs, type Controls } from './vocabulary.js';

const isLaidOutInRows = (element: Element, controls: Controls): boolean =>
  controls.get(element.nodeName)?.item === 'listItem' ||
  /^(twocolumn|column|repeat)$/.test(element.nodeName) ||
  (element.nodeName === 'xform' && /^(twocolumn|nested)/.test(element.getAttribute('style') ?? ''));

/** Drops the indentation between rows and between list items, which every request would copy and no page shows. */
export function dropIndentation(root: Element, controls: Controls): void {
  eachElement(root, (element) => {
    if (!isLaidOutInRows(element, controls)) return;
    const isPlain = element.nodes.every((node) =>
      isElement(node)
        ? isOurs(node.nodeName, controls)
        : node.nodeType !== 3 || !/[^ \t\n]/.test(node.nodeValue!),
    );
    if (!isPlain) return;
    const children = element.nodes.filter(isElement);
    element.textContent = '';
    for (const child of children) element.appendChild(child);
  });
}
