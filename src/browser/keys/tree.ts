import { all, closest, describe, first } from './dom.js';
import { rove, step, typeAhead, type KeyHandler } from './moves.js';

/** The item is the row and not its `li`, whose text and size take in all that is below it. */
const ROW = '.wcf-tree-row';
const TOGGLE = '.wcf-tree-toggle';
const LABEL = '.wcf-tree-label';
/** The row's own keys stand in for these. Tab leads on to its other buttons. */
const PARTS = `${TOGGLE},${LABEL},.wcf-check`;

const parentOf = (row: Element): HTMLElement | undefined => closest(closest(row, 'ul')!.previousSibling, ROW);

export function enhanceTrees(): void {
  for (const tree of all('.wcf-tree>ul')) {
    const rows = all(ROW, tree);
    const stop = rove(tree, rows, first('.wcf-tree-selected', tree));
    describe(tree, 'tree');
    for (const part of all('ul,li', tree)) describe(part, 'none');
    for (const row of rows) {
      const label = first(LABEL, row)!;
      describe(row, 'treeitem', {
        label: label.textContent,
        level: Number(parentOf(row)?.ariaLevel ?? 0) + 1,
        expanded: row.nextSibling ? true : first(TOGGLE, row)?.ariaExpanded,
        checked: (first('.wcf-check', row) as HTMLInputElement | undefined)?.checked,
        selected: label.matches('a,button') ? !!label.ariaCurrent : null,
      });
      for (const control of all('a,button,input', row))
        control.tabIndex = row === stop && !control.matches(PARTS) ? 0 : -1;
    }
  }
  closest(closest(document.activeElement, PARTS), ROW)?.focus();
}

export const treeKeys: KeyHandler = (key, target) => {
  const row = closest(target, ROW);
  if (!row) return;
  const rows = all(ROW, closest(row, '.wcf-tree'));
  const at = rows.indexOf(row);
  const toggle = first(TOGGLE, row);
  const isOpen = row.nextSibling;
  const press = (control?: HTMLElement): true => (control?.click(), true);

  if (key === 'ArrowRight') return isOpen ? rows[at + 1] : press(toggle);
  if (key === 'ArrowLeft') return isOpen && toggle ? press(toggle) : parentOf(row);
  if (key === 'ArrowDown') return rows[at + 1] ?? row;
  if (key === 'ArrowUp') return rows[at - 1] ?? row;
  if (key === 'Enter' || key === ' ')
    return target === row && press(first(`${LABEL}:not(span)`, row) ?? toggle);
  return step(rows, row, key) ?? typeAhead(rows, row, key);
};
