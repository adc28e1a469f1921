import { carry, isSameRecord, type Carried, type Request } from './carry.js';
import { holdFocus } from './focus.js';
import { DIALOG } from './keys/dialog.js';
import { enhance } from './keys/index.js';
import { patch } from './morph.js';
import { pointerUp } from './pointer.js';
import type { Update } from './protocol.js';
import { regionAround, regionIn } from './regions.js';
import { revealNotices, say } from './status.js';
import { setAside } from './unsaved.js';
import {
  choicesBeside,
  controlsByKey,
  keyOf,
  LOOKUP,
  put,
  putGiven,
  readValues,
  valueOf,
  type Values,
} from './values.js';

/** How long the keys must rest before a word counts as finished. */
const PAUSE = 600;

/** The focus may move meanwhile, which is not the user's doing. */
export let isUpdating = false;

let typedAt = -Infinity;

export function watchTyping(): void {
  addEventListener('beforeinput', () => (typedAt = performance.now()));
}

/** Waits while the update would take a button from under the pointer, or a record or field from under the keys. */
export async function goodMoment({ page, regions }: Update, { event }: Request): Promise<void> {
  const hasDialog = [page, ...Object.values(regions ?? {})].some((html) => html?.includes(DIALOG.slice(1)));
  for (;;) {
    await pointerUp;
    const region = regionAround(document.activeElement);
    const fresh = region?.form ? regionIn(page ?? regions?.[region.key], region.key) : undefined;
    const mayChange =
      fresh && (!isSameRecord(region, fresh) || (!fresh.record && event && event.region !== fresh.key));
    const rest = typedAt + PAUSE - performance.now();
    if (!(mayChange || hasDialog) || rest <= 0) return;
    await new Promise((resolve) => setTimeout(resolve, rest));
  }
}

function putAll(values: Values): void {
  for (const [key, control] of controlsByKey()) {
    const { now, given, files } = values.get(key)!;
    put(control, now, files);
    // A list may have lost the item.
    if (valueOf(control).now !== now) put(control, given);
  }
}

/** A check sends the user's text back as if it were the server's, which does not keep it. It must go on counting as changed. */
function keepGiven(before: Values, values: Values): void {
  for (const [key, control] of controlsByKey()) {
    const [old, value] = [before.get(key), values.get(key)!];
    // A check turns a lookup's text into the choice that it means.
    const isUsers = old?.now === value.now || choicesBeside(control);
    if (old && isUsers && old.given !== old.now && isSameRecord(old.region, value.region))
      putGiven(control, old.given);
  }
}

/** A check of another field may bring along half a word in a lookup, and must not complete that under the user's fingers. */
function keepUnfinished(key = '', before: Values, values: Values): void {
  const [old, value] = [before.get(key), values.get(key)];
  if (old && value && old.now !== old.given && isSameRecord(old.region, value.region)) value.now = old.now;
}

/** Shows an update, and keeps what the user was in the middle of. Also gives the controls as the server sent them. */
export function showUpdate(update: Update, request: Request): Carried & { fresh: Values } {
  const { sent, event } = request;
  const typed = readValues();
  const [returnFocus, moveFocus] = holdFocus(sent);
  const typedIn = document.activeElement?.matches(LOOKUP) ? keyOf(document.activeElement) : undefined;
  isUpdating = true;
  patch(update);
  const fresh = readValues();
  const carried = carry(request, typed, fresh);
  if (!event) keepUnfinished(typedIn, typed, carried.values);
  if (!event) keepGiven(typed, carried.values);
  putAll(carried.values);
  setAside(carried.aside);
  returnFocus(carried.aside.map(({ key }) => key));
  enhance();
  if (event) moveFocus();
  isUpdating = false;
  if (update.said) say(update.said);
  if (update.said && event) revealNotices();
  return { ...carried, fresh };
}

export const announceUpdate = (): void => void document.dispatchEvent(new Event('wcf:update'));
