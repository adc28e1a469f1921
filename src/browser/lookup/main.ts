// Makes a combobox of each lookup, after the WAI-ARIA pattern: the focus stays in the box, and keys move in its list.
import { BOX, boxAround, chipsOf, choicesOf, drawChips, isEditable, setChoices } from './box.js';
import type { Box, Choice } from './box.js';
import * as popup from './popup.js';
import { search } from './search.js';
import type { Services } from './services.js';

/** How long the keys must rest before a search is sent. */
const PAUSE = 120;

let services: Services;
/** The search that waits or is under way. Any other's answer is late. */
let pending: AbortController | undefined;
/** Enter was pressed while the list still showed the matches of older text. */
let takesFirst = false;
/** The text of the box as its list was asked for. */
let askedAt = '';

function stop(): void {
  pending?.abort();
  pending = undefined;
  takesFirst = false;
}

function dismiss(): void {
  stop();
  popup.close();
}

async function ask(box: Box, text: string, pause = 0, onOpen?: () => void): Promise<void> {
  stop();
  askedAt = box.value;
  const { signal } = (pending = new AbortController());
  await new Promise((resolve) => setTimeout(resolve, pause));
  if (signal.aborted) return;
  const note = services.notAnswered();
  const answer = await search(box, services.componentAround(box), text, signal).catch(() => ({
    items: [],
    note,
    said: note,
  }));
  if (signal.aborted) return;
  pending = undefined;
  if (!answer || box !== document.activeElement || box.value !== askedAt) return dismiss();
  popup.open(box, answer.items, answer.note);
  services.say(answer.said);
  if (takesFirst) takeFirst(box);
  else if (answer.items.length > 0) onOpen?.();
}

/** A box that shows its choice lists all rows, so that another can be picked. */
function browse(box: Box, onOpen?: () => void): void {
  const showsChoice = !chipsOf(box) && choicesOf(box)[0]?.[1] === box.value;
  void ask(box, showsChoice ? '' : box.value, 0, onOpen);
}

const matchesOf = (box: Box): HTMLInputElement[] => [
  ...box.parentElement!.querySelectorAll<HTMLInputElement>('.wcf-lookup-matches input'),
];

/** The server's matches only set the box. As unsent input of their own, they would be listed when they go. */
function tickMatches(box: Box): void {
  const chosen = choicesOf(box).filter(([, label]) => chipsOf(box) ?? label === box.value);
  for (const match of matchesOf(box)) {
    const [own] = JSON.parse(match.value) as Choice;
    match.checked = match.defaultChecked = chosen.some(([value]) => value === own);
  }
}

function hold(box: Box, choices: Choice[], text: string): void {
  dismiss();
  box.value = text;
  setChoices(box, choices);
  tickMatches(box);
  box.dispatchEvent(new Event('change', { bubbles: true }));
}

const without = (box: Box, value: string): Choice[] => choicesOf(box).filter(([other]) => other !== value);

function add(box: Box, choice: Choice): void {
  if (!chipsOf(box)) return hold(box, [choice], choice[1]);
  const isNew = without(box, choice[0]).length === choicesOf(box).length;
  hold(box, isNew ? [...choicesOf(box), choice] : choicesOf(box), '');
  services.say(choice[1]);
}

function choose(box: Box, { value, label }: { value: string; label: string }): void {
  add(box, [value, label]);
  services.check(box);
}

/** Among rows of the same label, only the user can say which is meant. */
function takeFirst(box: Box): void {
  const [first] = popup.items;
  takesFirst = false;
  if (first?.detail) popup.activate(0);
  else if (first) choose(box, first);
}

function onEnter(box: Box): void {
  const item = popup.items[popup.active];
  const isUntouched = box.value === '' || (!chipsOf(box) && choicesOf(box)[0]?.[1] === box.value);
  if (item) choose(box, item);
  else if (isUntouched) dismiss();
  else if (pending) takesFirst = true;
  else takeFirst(box);
}

/** Gives whether the key was the list's. */
function handleKey(box: Box, { key, altKey }: KeyboardEvent): boolean {
  const count = popup.owner === box ? popup.items.length : 0;
  if (key === 'ArrowDown' || key === 'ArrowUp') {
    const step = key === 'ArrowDown' ? 1 : -1;
    const move = (): void => {
      const from = popup.active < 0 && step < 0 ? 0 : popup.active;
      popup.activate((from + step + popup.items.length) % popup.items.length);
    };
    if (altKey && step < 0) dismiss();
    else if (count === 0 || pending) browse(box, altKey ? undefined : move);
    else if (!altKey) move();
    return true;
  }
  if (key === 'Enter' && count > 0) return (onEnter(box), true);
  if (key === 'Tab' && popup.items[popup.active]) choose(box, popup.items[popup.active]!);
  const wasOpen = popup.owner === box;
  if (/^(Enter|Escape|Tab)$/.test(key)) dismiss();
  else if (count > 0 && /^(ArrowLeft|ArrowRight|Home|End)$/.test(key)) popup.activate(-1);
  return key === 'Escape' && wasOpen;
}

function onKey(event: KeyboardEvent): void {
  const { target, isComposing, ctrlKey, metaKey } = event;
  if (isEditable(target) && !isComposing && !ctrlKey && !metaKey && handleKey(target, event))
    event.preventDefault();
}

function onInput({ target: box }: Event): void {
  if (!isEditable(box)) return;
  tickMatches(box);
  if (popup.owner === box) popup.activate(-1);
  // With no list in the way, Enter saves the box that was cleared.
  if (box.value.trim() === '') dismiss();
  else void ask(box, box.value, PAUSE);
}

function onClick(event: MouseEvent): void {
  const target = event.target as HTMLElement;
  const box = boxAround(target);
  if (!isEditable(box)) return;
  const remove = target.closest<HTMLButtonElement>('.wcf-chip button');
  if (popup.isInPopup(target)) {
    // A label around the box would click that too.
    event.preventDefault();
    const item = popup.itemAt(target);
    if (item) choose(box, item);
  } else if (remove) {
    box.focus();
    hold(box, without(box, remove.value), box.value);
    services.check(box);
  } else if (target === box && popup.owner !== box) browse(box);
}

function onMatch(event: Event): void {
  const match = event.target as HTMLInputElement;
  const box = match.closest('.wcf-lookup-matches') && boxAround(match);
  if (!box) return;
  // A check would take the matches away, while the arrow keys may only be passing through them.
  event.stopPropagation();
  const [value, label] = JSON.parse(match.value) as Choice;
  if (match.checked) add(box, [value, label]);
  else hold(box, without(box, value), box.value);
}

function onLeave({ target, relatedTarget }: FocusEvent): void {
  const box = target instanceof Element && boxAround(target);
  if (!box) return;
  if (target === box) dismiss();
  const isLeft = !box.parentNode!.contains(relatedTarget as Node | null);
  const matches = matchesOf(box);
  if (isLeft && matches.includes(target as Box) && matches.some(({ checked }) => checked))
    services.check(box);
}

function enhance(): void {
  const { owner } = popup;
  // The update has shown another record, or taken the field away.
  if (owner && (owner !== document.activeElement || !isEditable(owner) || owner.value !== askedAt)) dismiss();
  for (const box of document.querySelectorAll<Box>(BOX)) {
    drawChips(box);
    tickMatches(box);
    if (isEditable(box)) popup.describe(box);
  }
  popup.attach();
}

export function install(given: Services): void {
  services = given;
  addEventListener('keydown', onKey, true);
  addEventListener('input', onInput);
  addEventListener('click', onClick);
  addEventListener('change', onMatch, true);
  addEventListener('focusout', onLeave);
  addEventListener('submit', dismiss);
  addEventListener('mousedown', (event) => popup.isInPopup(event.target) && event.preventDefault());
  addEventListener('scroll', popup.place, true);
  for (const view of [window, visualViewport]) view?.addEventListener('resize', popup.place);
  document.addEventListener('wcf:update', enhance);
  enhance();
  // The user may have begun to type before this code had come.
  const box = document.activeElement;
  if (isEditable(box) && box.value !== box.defaultValue && box.value !== '') browse(box);
}
