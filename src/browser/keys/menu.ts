import { all, closest, describe, first } from './dom.js';
import { step, typeAhead, type KeyHandler } from './moves.js';

const MENU = '.wcf-menu';
const ITEM = '.wcf-menu-item';

export function enhanceMenus(): void {
  for (const menu of all(MENU)) {
    const button = first('summary', menu)!;
    describe(button, '', { haspopup: 'menu' });
    describe(first('ul', menu), 'menu', { labelledby: button.id });
    for (const group of all('ul ul', menu)) describe(group, 'group');
    for (const line of all('li', menu)) describe(line, 'none');
    for (const heading of all('.wcf-menu-heading', menu)) describe(heading, '', { hidden: true });
    for (const item of all(ITEM, menu)) {
      describe(item, 'menuitem');
      item.tabIndex = -1;
    }
  }
}

/** Gives what should then have the focus. */
function setOpen(menu: HTMLElement, isOpen: boolean, index = 0): HTMLElement | undefined {
  menu.toggleAttribute('open', isOpen);
  return isOpen ? all(ITEM, menu).at(index) : first('summary', menu);
}

export function closeMenusAwayFrom({ target }: Event): void {
  for (const menu of all(`${MENU}[open]`)) if (menu !== closest(target, MENU)) setOpen(menu, false);
}

export function menuClick(event: Event): void {
  const menu = closest(event.target, MENU);
  if (!menu) return;
  if (closest(event.target, 'summary')) {
    event.preventDefault();
    setOpen(menu, !menu.matches('[open]'))?.focus();
  } else if (closest(event.target, `${ITEM}:not([aria-disabled])`)) setOpen(menu, false)?.focus();
}

export const menuKeys: KeyHandler = (key, target) => {
  const menu = closest(target, MENU);
  if (!menu) return;
  const items = all(ITEM, menu);
  if (!menu.matches('[open]'))
    return (key === 'ArrowDown' || key === 'ArrowUp') && setOpen(menu, true, key === 'ArrowUp' ? -1 : 0);
  if (key === 'Escape') return setOpen(menu, false);
  // The browser then moves on from the menu's button.
  if (key === 'Tab') setOpen(menu, false)?.focus();
  if (key === ' ') return (target.click(), true);
  return step(items, target, key, true) ?? typeAhead(items, target, key);
};
