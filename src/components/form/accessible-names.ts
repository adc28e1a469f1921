import type { Element, Node } from '../../xml/dom.js';
import { eachElement, isElement } from './elements.js';
import type { Controls } from './vocabulary.js';

const clean = (text: string | null | undefined): string => (text ?? '').replace(/\s+/g, ' ').trim();

const ownText = (element: Node): string =>
  clean((element as Element).nodes.map((node) => (node.nodeType === 3 ? node.nodeValue : ' ')).join(''));

function holdsInput(cell: Element, controls: Controls): boolean {
  return (
    controls.has(cell.nodeName) || cell.nodes.filter(isElement).some((child) => holdsInput(child, controls))
  );
}

/** The label of a cell in a row such as `Name | field | City | field`: the first text since the previous field. */
function textBefore(cell: Element, controls: Controls): string {
  let [text, isTaken] = ['', true];
  for (const other of (cell.parentNode as Element).nodes.filter(isElement)) {
    if (other === cell) break;
    const own = clean(other.textContent);
    if (holdsInput(other, controls)) [text, isTaken] = [text || own, true];
    else if (own && isTaken) [text, isTaken] = [own, false];
  }
  return text;
}

function nearbyText(control: Element, controls: Controls): string {
  for (let node: Node | null = control.parentNode; node && isElement(node); node = node.parentNode) {
    if (node.nodeName === 'label') return clean(node.getAttribute('label') ?? node.textContent);
    if (node.nodeName !== 'td' && node.nodeName !== 'th') continue;
    return textBefore(node, controls) || ownText(node);
  }
  const before = control.previousSibling;
  return before?.nodeType === 3 ? clean(before.nodeValue) : '';
}

/** In manual layout a control's label is just text near it. Messages and screen readers need it as a name. */
export function addAccessibleNames(root: Element, controls: Controls): void {
  eachElement(root, (element) => {
    if (!controls.has(element.nodeName) || element.getAttribute('label')) return;
    if (controls.get(element.parentNode!.nodeName)?.item) return;
    const name = nearbyText(element, controls).slice(0, 100) || element.getAttribute('modelReference');
    if (name) element.setAttribute('accessibleName', name);
  });
}
