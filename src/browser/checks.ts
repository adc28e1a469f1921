import { restingAt } from './events.js';
import { entriesOf, targetOf } from './forms.js';
import { CHECK, LEFT } from './protocol.js';
import { componentOf, regionAround } from './regions.js';
import { isFile, isOutage, request } from './send.js';
import { clearFailure, showFailure } from './status.js';
import { showUpdate } from './update.js';
import { isBox, isControl, isSelect, readValues, valueOf, type Control } from './values.js';

/** The names of the fields that were left since the last event, the latest last. */
const left = new Set<string>();
let leftAt: number | undefined;

/** The forms of the components that wait for a check, by their ids. */
const due = new Map<string, HTMLFormElement>();
let isChecking = false;
let hasFailed = false;
let valueOnEntry: string | undefined;

/** While a pointer is down, nothing may move: the click would miss its button. */
let pointerUp: Promise<void> | undefined;

async function check(id: string, form: HTMLFormElement): Promise<void> {
  const at = restingAt();
  const url = targetOf(form);
  if (at === undefined || at !== leftAt || !url) return;
  const sent = readValues();
  const entries = entriesOf(form).filter(([, value]) => !isFile(value));
  entries.push([CHECK, id], ...[...left].map((name): [string, string] => [LEFT, name]));
  const answer = await request(url, entries);
  await pointerUp;
  // An event has overtaken it, and brings its own answer.
  if (restingAt() !== at) return;
  if (hasFailed) clearFailure();
  hasFailed = isOutage(answer);
  if (hasFailed) {
    due.set(id, form);
    showFailure(() => void checkAll());
  } else if (typeof answer !== 'number' && answer.token) showUpdate(answer, sent, () => true, false);
}

async function checkAll(): Promise<void> {
  if (isChecking) return;
  isChecking = true;
  try {
    await pointerUp;
    for (const [id, form] of due) {
      due.delete(id);
      await check(id, form);
      if (hasFailed) break;
    }
  } finally {
    isChecking = false;
  }
}

function leave(control: Control): void {
  const region = regionAround(control);
  if (!region?.checks || !control.form || control.type === 'file') return;
  if (leftAt !== restingAt()) left.clear();
  leftAt = restingAt();
  left.delete(control.name);
  left.add(control.name);
  due.set(componentOf(region), control.form);
  void checkAll();
}

/** Has the server check each field that the user leaves, and work out what depends on it. */
export function installChecks(): void {
  addEventListener(
    'focusin',
    ({ target }) => (valueOnEntry = isControl(target) ? valueOf(target).now : undefined),
  );
  addEventListener('change', ({ target }) => {
    if (isControl(target) && (isSelect(target) || isBox(target))) leave(target);
  });
  addEventListener('focusout', ({ target }) => {
    // The field keeps the focus while the user is in another window.
    if (!isControl(target) || isBox(target) || target === document.activeElement) return;
    const { now, given } = valueOf(target);
    const isMissing =
      !target.value && target.matches('[required],[aria-required=true]') && !left.has(target.name);
    if (isMissing || (!isSelect(target) && (now !== given || now !== (valueOnEntry ?? now)))) leave(target);
  });
  addEventListener('pointerdown', ({ target }) => {
    // A list's own popup may swallow the release.
    if ((target as Element).closest('select')) return;
    pointerUp = new Promise((resolve) => {
      // A touch gives its click a moment after the release.
      for (const type of ['pointerup', 'pointercancel', 'contextmenu'])
        addEventListener(type, () => setTimeout(resolve, 30), { once: true });
    });
  });
  addEventListener('online', () => void checkAll());
}
