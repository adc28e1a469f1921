import { all, describe, first, tabStops } from './dom.js';
import type { KeyHandler } from './moves.js';

export const DIALOG = '.wcf-dialog';

export function enhanceDialog(): void {
  const dialog = first(DIALOG);
  describe(dialog, 'alertdialog', { modal: true });
  // The offer to try again must stay within reach.
  if (!document.activeElement?.closest(`${DIALOG},.wcf-offline`)) dialog?.focus();
}

export const dialogKeys: KeyHandler = (key, target, shift) => {
  const dialog = first(DIALOG);
  if (!dialog) return;
  if (key === 'Escape') first('[name$=".cancel"]', dialog)?.click();
  if (key !== 'Tab') return;
  const stops = [...tabStops(dialog), ...all('.wcf-offline button')];
  const at = stops.indexOf(target);
  return shift ? stops.at(Math.max(at, 0) - 1) : stops[(at + 1) % stops.length];
};
