import { targetOf } from './forms.js';
import { isRepeatable, type Press } from './press.js';
import { ENTER, ENTER_IN, TOKEN, type Entries } from './protocol.js';
import { add, clearQueue, resume } from './queue.js';
import { componentOf, heldToken, readLayout, regionAround } from './regions.js';
import { leaveWith } from './unsaved.js';
import { keyOf, readValues } from './values.js';

const DOUBLE_CLICK_TIME = 500;

let pressedAt = -Infinity;
/** The name of the last button, if it may be pressed again at once. */
let repeatable: string | null | undefined;
let lastClick: MouseEvent | undefined;

const pressOn = (url: string, form?: HTMLFormElement): Press => ({
  id: Math.random().toString(36).slice(2),
  url,
  form: [...document.forms].indexOf(form!),
  token: heldToken(),
  values: readValues(),
});

function press(url: string, form: HTMLFormElement, own: Entries, button: Element | undefined): void {
  const isEnter = !button || button.getAttribute('name') === ENTER;
  const region = regionAround(isEnter ? document.activeElement : button);
  for (const entry of own) if (entry[0] === ENTER && region) entry[1] = ENTER_IN + componentOf(region);
  const enteredIn = isEnter ? keyOf(document.activeElement) : undefined;
  const made = { ...pressOn(url, form), own, button, region, enteredIn };
  pressedAt = performance.now();
  repeatable = isRepeatable(made) ? button?.getAttribute('name') : undefined;
  add(made);
}

function onSubmit(event: SubmitEvent): void {
  const form = event.target as HTMLFormElement;
  const { submitter } = event;
  const url = targetOf(form, submitter);
  if (event.defaultPrevented) return;
  if (!url) {
    const index = [...document.forms].indexOf(form);
    return leaveWith(new Map([...readValues()].filter(([, value]) => value.form === index)));
  }
  event.preventDefault();
  const name = submitter?.getAttribute('name');
  const own = [...new FormData(form, submitter)].filter(
    ([other]) => name && [name, `${name}.x`, `${name}.y`].includes(other),
  );
  press(url, form, own, submitter ?? undefined);
}

function onClick(event: MouseEvent): void {
  const link = (event.target as Element).closest<HTMLAnchorElement>(`a[href^="?${TOKEN}="]`);
  const form = link?.closest('form');
  const url = targetOf(form, link);
  const isPlain = !(event.button || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey);
  if (!link || !url || !isPlain || event.defaultPrevented || link.target || link.download) return;
  event.preventDefault();
  // It goes as a submit, so that text typed elsewhere in the page is kept.
  const own = [...new URLSearchParams(link.search)].filter(([name]) => name !== TOKEN);
  press(url, form!, own, link);
}

/** An answer can come between the two clicks of a double click, and the second would then be a new event. */
function stopDoubleClick(event: MouseEvent): void {
  const isEcho = event.detail > 1 && performance.now() - pressedAt < DOUBLE_CLICK_TIME;
  const button = (event.target as Element).closest('button,a,input[type=submit],input[type=image]');
  if (isEcho && button && button.getAttribute('name') !== repeatable) event.preventDefault();
}

/** An answer may move Next from under a pointer that goes on clicking it. */
function followButton(event: MouseEvent): void {
  const { detail, screenX, screenY } = event;
  if (!detail) return;
  const isSamePlace = !!lastClick && Math.hypot(screenX - lastClick.screenX, screenY - lastClick.screenY) < 5;
  lastClick = event;
  if (!repeatable || !isSamePlace || performance.now() - pressedAt >= DOUBLE_CLICK_TIME) return;
  const hit = (event.target as Element).closest('a,button,input,label,select,summary,textarea');
  if (hit && (detail < 2 || hit.getAttribute('name') === repeatable)) return;
  event.preventDefault();
  event.stopImmediatePropagation();
  document.getElementsByName(repeatable)[0]?.click();
}

/** A page that loads takes the focus away, but one that stays would be sent again and again. */
function stopHeldEnter(event: KeyboardEvent): void {
  const isPress =
    event.key === 'Enter' && (event.target as Element).matches('a,button,input,select,[role=treeitem]');
  if (event.repeat && isPress) event.preventDefault();
}

/** Sends the page's events in the background. The listeners are on the window, so that those of the page come first. */
export function installEvents(): void {
  addEventListener('keydown', stopHeldEnter, true);
  addEventListener('submit', onSubmit);
  addEventListener('click', followButton, true);
  addEventListener('click', stopDoubleClick, true);
  addEventListener('click', onClick);
  addEventListener('online', resume);
  // A page that the browser kept for Back may be out of date.
  addEventListener('pageshow', ({ persisted }) => {
    if (!persisted || !readLayout().page) return;
    clearQueue();
    add(pressOn(location.href.split('#')[0]!));
  });
}
