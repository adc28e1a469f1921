import { holdFocus } from './focus.js';
import { enhance } from './keys/index.js';
import { patch } from './morph.js';
import type { Update } from './protocol.js';
import { revealNotices, say } from './status.js';
import { keepDefaults, readValues, settleValues, type IsUnseen, type Values } from './values.js';

/** The focus may move meanwhile, which is not the user's doing. */
export let isUpdating = false;

/** Shows an update, and keeps what the user was in the middle of. `sent` is what the controls held when it was asked for. */
export function showUpdate(update: Update, sent: Values, isUnseen: IsUnseen, isEvent: boolean): void {
  const before = readValues();
  const [returnFocus, moveFocus] = holdFocus(sent);
  isUpdating = true;
  patch(update);
  settleValues(sent, before, isUnseen);
  if (!isEvent) keepDefaults(before);
  returnFocus();
  enhance();
  if (isEvent) moveFocus();
  isUpdating = false;
  if (update.said) say(update.said);
  if (update.said && isEvent) revealNotices();
  document.dispatchEvent(new Event('wcf:update'));
}
