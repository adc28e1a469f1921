import type { Element, Node } from '../../xml/dom.js';
import { eachElement, isElement } from './elements.js';
import { CHOICES, INPUTS } from './vocabulary.js';

const clean = (text: string | null | undefined): string => (text ?? '').replace(/\s+/g, ' ').trim();

const ownText = (element: Node): string =>
  clean((element as Element).nodes.map((node) => (node.nodeType === 3 ? node.nodeValue : ' ')).join(''));

function holdsInput(cell: Element): boolean {
  return INPUTS.has(cell.nodeName) || cell.nodes.filter(isElement).some(holdsInput);
}

/** A row may hold several labels, each before its fields. This is the first text after the fields of the last one. */
function textBefore(cell: Element): string {
  let [text, isTaken] = ['', true];
  for (const other of (cell.parentNode as Element).nodes.filter(isElement)) {
    if (other === cell) break;
    const own = clean(other.textContent);
    if (holdsInput(other)) [text, isTaken] = [text || own, true];
    else if (own && isTaken) [text, isTaken] = [own, false];
  }
  return text;
}

function nearbyText(control: Element): string {
  for (let node: Node | null = control.parentNode; node && isElement(node); node = node.parentNode) {
    if (node.nodeName === 'label') return clean(node.getAttribute('label') ?? node.textContent);
    if (node.nodeName !== 'td' && node.nodeName !== 'th') continue;
    return textBefore(node) || ownText(node);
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
