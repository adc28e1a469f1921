import { holdFocus } from './focus.js';
import { enhance } from './keys/index.js';
import { patch } from './morph.js';
import type { Update } from './protocol.js';
import { revealNotices, say } from './status.js';
import { readValues, settleValues, type IsUnseen, type Values } from './values.js';

/** Shows an update, and keeps what the user was in the middle of. `sent` is what the controls held when it was asked for. */
export function showUpdate(update: Update, sent: Values, isUnseen: IsUnseen, isEvent: boolean): void {
  const before = readValues();
  const restoreFocus = holdFocus();
  patch(update);
  settleValues(sent, before, isUnseen);
  enhance();
  restoreFocus(isEvent);
  if (update.said) say(update.said);
  if (update.said && isEvent) revealNotices();
  document.dispatchEvent(new Event('wcf:update'));
}
