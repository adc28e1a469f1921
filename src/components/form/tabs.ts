import type { Element, Node } from '../../xml/dom.js';
import type { BoundForm } from './bind.js';
import { eachElement, isElement, isSet } from './elements.js';
import type { FormState } from './state.js';

const idOf = (element: Element): string => element.getAttribute('id')!;

function tabbedOf(panel: Element): Element {
  let node = panel.parentNode as Element;
  while (node.nodeName === 'skip') node = node.parentNode as Element;
  return node;
}

function hasError(panel: Element): boolean {
  let found = false;
  eachElement(panel, (element) => (found ||= element.hasAttribute('error')));
  return found;
}

/** Sets `current` on one panel of each `xtabbed`. After a failed submit, that is one with an error in it. */
export function markCurrentPanels({ panels }: BoundForm, state: FormState): void {
  if (panels.size === 0) return;
  const groups = new Map<Element, Element[]>();
  for (const panel of panels.values())
    groups.set(tabbedOf(panel), [...(groups.get(tabbedOf(panel)) ?? []), panel]);
  for (const [tabbed, group] of groups) {
    const chosen = state.tabs?.[idOf(tabbed)];
    let current =
      group.find((panel) => idOf(panel) === chosen) ??
      group.find((panel) => isSet(panel, 'current')) ??
      group[0]!;
    const faulty = state.errors ? group.filter(hasError) : [];
    for (const panel of faulty) panel.setAttribute('hasError', 'true');
    if (state.errorsAreNew && faulty[0] && !faulty.includes(current))
      choosePanel((current = faulty[0]), state);
    for (const panel of [...tabbed.nodes.filter(isElement), ...group]) panel.removeAttribute('current');
    current.setAttribute('current', 'true');
  }
}

export function choosePanel(panel: Element, state: FormState): void {
  state.tabs = { ...state.tabs, [idOf(tabbedOf(panel))]: idOf(panel) };
}

export const validatesOnChange = (panel: Element): boolean => isSet(tabbedOf(panel), 'validate');

export function isInView(element: Element): boolean {
  for (let node: Node | null = element; node && isElement(node); node = node.parentNode) {
    if (node.nodeName === 'xpanel' && !isSet(node, 'current')) return false;
  }
  return true;
}
