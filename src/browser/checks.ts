import { entriesOf, targetOf } from './forms.js';
import { pointerUp } from './pointer.js';
import { CHECK, LEFT } from './protocol.js';
import { isResting } from './queue.js';
import { componentOf, regionAround } from './regions.js';
import { isFile, isOutage, request } from './send.js';
import { clearFailure, showFailure } from './status.js';
import { settleAside } from './unsaved.js';
import { announceUpdate, isUpdating, showUpdate } from './update.js';
import { isBox, isControl, isSelect, readValues, valueOf, type Control } from './values.js';

/** The names of the fields that were left since the last event, the latest last. */
const left = new Set<string>();
let events = 0;

/** The forms of the components that wait for a check, by their ids. */
const due = new Map<string, HTMLFormElement>();
let isChecking = false;
let hasFailed = false;
let valueOnEntry: string | undefined;

/** An event takes the text along, and brings its own answer. */
export function forgetChecks(): void {
  events++;
  left.clear();
  due.clear();
}

async function check(id: string, form: HTMLFormElement): Promise<void> {
  const at = events;
  const url = targetOf(form);
  if (!url || !form.isConnected) return;
  const sent = readValues();
  const entries = entriesOf(form, sent).filter(([, value]) => !isFile(value));
  entries.push([CHECK, id], ...[...left].map((name): [string, string] => [LEFT, name]));
  const answer = await request(url, entries);
  await pointerUp;
  if (events !== at) return;
  if (hasFailed) clearFailure();
  hasFailed = isOutage(answer);
  if (hasFailed) {
    due.set(id, form);
    showFailure(() => void checkAll());
  } else if (typeof answer !== 'number' && answer.token) {
    showUpdate(answer, { sent });
    settleAside();
    announceUpdate();
  }
}

export async function checkAll(): Promise<void> {
  if (isChecking) return;
  isChecking = true;
  try {
    await pointerUp;
    for (const [id, form] of due) {
      if (!isResting()) break;
      due.delete(id);
      await check(id, form);
      if (hasFailed) break;
    }
  } finally {
    isChecking = false;
  }
}

export function leave(control: Control): void {
  const region = regionAround(control);
  if (!region?.checks || !control.form || control.type === 'file') return;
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
    if (isUpdating || !isControl(target) || isBox(target) || target === document.activeElement) return;
    const { now, given } = valueOf(target);
    const isMissing = !target.value && target.matches('[required],[aria-required=true]');
    const isUnchecked = (isMissing || now !== given) && !left.has(target.name);
    if (isUnchecked || (!isSelect(target) && now !== (valueOnEntry ?? now))) leave(target);
  });
  addEventListener('online', () => void checkAll());
}
