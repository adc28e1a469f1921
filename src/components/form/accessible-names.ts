import type { Element, Node } from '../../xml/dom.js';
import { eachElement, isElement } from './elements.js';
import { CHOICES, INPUTS } from './vocabulary.js';

const clean = (text: string | null | undefined): string => (text ?? '').replace(/\s+/g, ' ').trim();

const ownText = (element: Node): string =>
  clean((element as Element).nodes.map((node) => (node.nodeType === 3 ? node.nodeValue : ' ')).join(''));

function nearbyText(control: Element): string {
  for (let node: Node | null = control.parentNode; node && isElement(node); node = node.parentNode) {
    if (node.nodeName === 'label') return clean(node.getAttribute('label') ?? node.textContent);
    if (node.nodeName !== 'td' && node.nodeName !== 'th') continue;
    const first = (node.parentNode as Element).nodes.find(isElement)!;
    return first === node ? ownText(node) : clean(first.textContent) || ownText(node);
  }
  const before = control.previousSibling;
  return before?.nodeType === 3 ? clean(before.nodeValue) : '';
}

/** In manual layout a control's label is just text near it. Messages and screen readers need it as a name. */
export function addAccessibleNames(root: Element): void {
  eachElement(root, (element) => {
    if (!INPUTS.has(element.nodeName) || element.getAttribute('label')) return;
    if (CHOICES.has(element.parentNode!.nodeName)) return;
    const name = nearbyText(element).slice(0, 100) || element.getAttribute('modelReference');
    if (name) element.setAttribute('accessibleName', name);
  });
}
