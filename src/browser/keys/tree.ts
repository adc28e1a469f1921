import { all, closest, describe, first } from './dom.js';
import { rove, step, typeAhead, type KeyHandler } from './moves.js';

const NODE = '.wcf-tree-node';
/** The node's own keys stand in for these. Tab leads on to its other buttons. */
const PARTS = '.wcf-tree-toggle,.wcf-tree-label,.wcf-check';

const partOf = (node: Element, selector: string): HTMLElement | undefined =>
  first(selector, node.firstElementChild!);

export function enhanceTrees(): void {
  for (const tree of all('.wcf-tree')) {
    const nodes = all(NODE, tree);
    const stop = rove(tree, nodes, NODE, closest(first('.wcf-tree-selected', tree), NODE));
    all('.wcf-tree-list', tree).forEach((list, index) => describe(list, index ? 'group' : 'tree'));
    for (const node of nodes) {
      const label = partOf(node, '.wcf-tree-label')!;
      describe(node, 'treeitem', {
        label: label.textContent,
        expanded: node.matches('.wcf-tree-leaf') ? null : !node.matches('.wcf-tree-collapsed'),
        checked: (partOf(node, '.wcf-check') as HTMLInputElement | undefined)?.checked,
        selected: label.matches('a,button') ? label.matches('[aria-current]') : null,
      });
      for (const control of all('a,button,.wcf-check', node.firstElementChild!))
        control.tabIndex = node === stop && !control.matches(PARTS) ? 0 : -1;
    }
  }
  const focused = document.activeElement;
  if (focused?.matches(PARTS)) closest(focused, NODE)?.focus({ preventScroll: true });
}

export const treeKeys: KeyHandler = (key, target) => {
  const node = closest(target, NODE);
  if (!node) return;
  const nodes = all(NODE, closest(node, '.wcf-tree'));
  const toggle = partOf(node, '.wcf-tree-toggle');
  const isOpen = node.ariaExpanded === 'true';
  const press = (control?: HTMLElement): true => (control?.click(), true);

  if (key === 'ArrowRight') return isOpen ? first(NODE, node) : press(toggle);
  if (key === 'ArrowLeft') return isOpen && toggle ? press(toggle) : closest(node.parentNode, NODE);
  if (key === 'ArrowUp' || key === 'ArrowDown')
    return nodes[nodes.indexOf(node) + (key === 'ArrowUp' ? -1 : 1)] ?? node;
  if (key === 'Enter' || key === ' ')
    return target === node && press(partOf(node, ':is(a,button,label).wcf-tree-label') ?? toggle);
  return step(nodes, node, key) ?? typeAhead(nodes, node, key);
};
