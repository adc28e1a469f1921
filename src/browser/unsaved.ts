import { differs, isSameRecord, type Aside } from './carry.js';
import { UNREADABLE } from './protocol.js';
import { readLayout } from './regions.js';
import { showUnsaved } from './status.js';
import { controlsByKey, put, readValues, wordsFor, type Control, type Values } from './values.js';

/** Text that the server does not have, and whose field the page does not show. */
let aside: Aside[] = [];
/** The browser is taking these values to the server. */
let leavingWith: Values | undefined;
/** The browser has taken over, and the user has typed and pressed nothing since. */
let hasHandedOver = false;
/** The page says "Saved" of text that the user has changed since. */
let isAmended = false;
let onReturn: (control: Control) => void;

export const isLeaving = (): boolean => hasHandedOver;

export function leaveWith(sent: Values | undefined): void {
  leavingWith = sent;
  hasHandedOver = !!sent;
}

const canKeep = ({ type, now }: Aside): boolean => type !== 'password' && now !== UNREADABLE;

export function setAside(values: Aside[]): void {
  aside.push(...values.filter(canKeep));
}

/** Puts text back whose field has come again, and lists the rest for the user. */
export function settleAside(amends = isAmended): void {
  isAmended = amends;
  if (aside.length > 0) {
    const [controls, values] = [controlsByKey(), readValues()];
    aside = aside.filter(({ key, region, now, files, over }) => {
      const value = values.get(key);
      if (!value || !isSameRecord(region, value.region)) return true;
      if (value.now === now) return false;
      if (value.now !== value.given || !over.includes(value.given)) return true;
      put(controls.get(key)!, now, files);
      onReturn(controls.get(key)!);
      return false;
    });
  }
  // Choosing a radio button also switches one off, which is no news.
  const listed = aside.filter(({ type, now }) => type !== 'radio' || now === 'true');
  showUnsaved(
    listed.map((value) => [value.label ?? '', wordsFor(value)]),
    isAmended,
    () => ((aside = []), settleAside()),
  );
  remember();
}

/** All text in forms that would be lost with the page. */
function unsent(): Aside[] {
  const typed = [...readValues()].filter(([key, value]) => {
    const sent = leavingWith?.get(key);
    return value.region?.form && value.now !== value.given && (!sent || differs(sent, value));
  });
  return [...aside, ...typed.map(([key, value]) => ({ ...value, key, over: [value.given] }))];
}

/** The history entry holds the text for Back. A browser's own memory knows no records, and no field that a check revealed. */
function remember(): Aside[] {
  const all = unsent();
  const state = (history.state ?? {}) as { wcf?: string };
  const kept = all.filter((value) => canKeep(value) && !value.files);
  const wcf = kept.length > 0 ? JSON.stringify(kept) : undefined;
  try {
    if (typeof state === 'object' && state.wcf !== wcf) history.replaceState({ ...state, wcf }, '');
  } catch {
    // Browsers limit how much and how often.
  }
  return all;
}

function askFirst(event: BeforeUnloadEvent): void {
  if (remember().length > 0 || (!leavingWith && readLayout().regions.some(({ unsaved }) => unsaved)))
    event.preventDefault();
  // The answer may be a file, and the page then stays.
  leavingWith = undefined;
}

/** After Back, a browser would also restore saved values, which hide later changes to the model. */
function stopRestoring({ persisted }: PageTransitionEvent): void {
  if (persisted) return;
  const controls = controlsByKey();
  const values = [...readValues()];
  // A radio group is restored whole or not at all.
  const changed = new Set(
    values.map(([key, { now, given, region }]) => now !== given && !region?.form && controls.get(key)!.name),
  );
  for (const control of controls.values()) if (!changed.has(control.name)) control.autocomplete = 'off';
}

export function restoreAfterBack(): void {
  const [navigation] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  const kept = (history.state as { wcf?: string } | null)?.wcf;
  if (!kept || !readLayout().page) return;
  if (navigation?.type === 'back_forward') aside = JSON.parse(kept) as Aside[];
  settleAside();
}

/** `returned` hears of each control that got its text back. */
export function installUnsaved(returned: typeof onReturn): void {
  onReturn = returned;
  addEventListener('input', () => leaveWith(undefined));
  // Phones do not say that a page is about to be left.
  addEventListener('change', () => remember());
  addEventListener('beforeunload', askFirst);
  addEventListener('pagehide', stopRestoring);
}
