// Finds a place for the focus when its element has gone: after a dialog, a deleted node or the last page.
import { DIALOG } from './dialog.js';
import { closest, first, tabStops } from './dom.js';

/** Selectors for the element that last had the focus outside a dialog, and for the parts of components around it. */
let trail: string[] = [];
/** A field that a link of the error summary leads to, once its tab has opened. */
let awaitedId: string | undefined;

export function rememberFocus({ type, target }: Event): void {
  if (closest(target, DIALOG)) return;
  trail = [];
  // Safari gives a clicked button no focus.
  let element = closest(target, type === 'focusin' ? '*' : 'button');
  for (; element; element = closest(element.parentNode, '[class^=wcf-]:not(form)')) {
    const name = element.id ? 'id' : 'name';
    const value = element.getAttribute(name);
    if (value) trail.push(`[${name}="${CSS.escape(value)}"]`);
  }
}

export function restoreFocus(): void {
  const field = document.getElementById(awaitedId ?? '');
  awaitedId = undefined;
  field?.focus();
  for (const selector of trail) {
    const element = document.activeElement!.matches('body,:disabled') && first(selector);
    if (element) (element.tabIndex < 0 ? tabStops(element)[0] : element)?.focus({ preventScroll: true });
  }
}

/** Leaves the address and the history alone, which the link by itself would not. */
export function summaryClick(event: Event): void {
  const link = closest(event.target, '.wcf-summary a');
  const target = document.getElementById(link?.getAttribute('href')?.slice(1) ?? '');
  if (!link || !target) return;
  event.preventDefault();
  target.focus();
  awaitedId = link.dataset.field;
  if (awaitedId) target.click();
}
