import { barKeys, enhanceBars } from './bars.js';
import { dialogKeys, enhanceDialog } from './dialog.js';
import { all, closest, first, isRightToLeft } from './dom.js';
import { rememberFocus, restoreFocus, summaryClick } from './focus.js';
import { closeMenusAwayFrom, enhanceMenus, menuClick, menuKeys } from './menu.js';
import type { KeyHandler } from './moves.js';
import { enhanceTrees, treeKeys } from './tree.js';

const MIRRORED: Record<string, string> = { ArrowLeft: 'ArrowRight', ArrowRight: 'ArrowLeft' };

/** Enter in a table's or tree's box presses the button in that box, also where the table stands in a form. */
const boxKeys: KeyHandler = (key, target) => {
  const box = key === 'Enter' && target.matches('input') && closest(target, '.wcf-joined');
  const button = box && first('button', box);
  if (!button) return;
  button.click();
  return true;
};

function onKey(event: KeyboardEvent): void {
  if (event.defaultPrevented || event.isComposing || event.altKey || event.ctrlKey || event.metaKey) return;
  const target = event.target as HTMLElement;
  const key = (isRightToLeft(target) && MIRRORED[event.key]) || event.key;
  for (const handler of [dialogKeys, menuKeys, treeKeys, barKeys, boxKeys]) {
    const result = handler(key, target, event.shiftKey);
    if (!result) continue;
    if (result !== true) result.focus();
    return event.preventDefault();
  }
}

function enhanceWidgets(): void {
  enhanceTrees();
  enhanceBars();
  enhanceDialog();
}

/** Listens for the keys of trees, tabs, toolbars, menus and dialogs. Called once. */
export function installKeys(): void {
  const listen = (type: string, ...listeners: ((event: never) => void)[]): void => {
    for (const listener of listeners) document.addEventListener(type, listener as EventListener);
  };
  listen('keydown', onKey);
  listen('click', menuClick, summaryClick);
  listen('pointerdown', rememberFocus, closeMenusAwayFrom);
  listen('focusin', rememberFocus, closeMenusAwayFrom, enhanceWidgets);
  listen('change', enhanceWidgets);
}

/** Gives the page the roles and tab stops that those keys need. Called at load and after each update. */
export function enhance(): void {
  // The browser's own check is for users without the script.
  for (const form of all('form[data-wcf-novalidate]')) form.setAttribute('novalidate', '');
  enhanceMenus();
  enhanceWidgets();
  restoreFocus();
}
