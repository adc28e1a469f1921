import { UNREADABLE, type Input } from '../../core/input.js';
import { valueText } from '../../data/record-shape.js';
import { fingerprint } from '../../state/fingerprint.js';
import { UNCHANGED, type Field } from './field.js';
import { stampOfValue, type Draft, type FormState, type Seen, type Shown } from './state.js';

export const stampOfEntry = ({ control }: Field, entry: string): string =>
  fingerprint(control.normalize ? control.normalize(entry) : entry);

const stampInColumn = ({ column }: Field, value: unknown): string =>
  fingerprint(valueText(column?.field, value) ?? '');

/** The field as the model has it now. */
export function seenNow(field: Field, entry = field.control.entryOf(field)): Seen {
  const shown = stampOfEntry(field, entry);
  const value = field.control.secret || !field.path ? shown : stampOfValue(field.value);
  const memo = field.control.memo?.(field);
  if (memo !== undefined) return [shown, value === shown ? null : value, memo];
  return value === shown ? [shown] : [shown, value];
}

/** What the user has entered and not saved. Only a field that differs from what was shown has a draft. */
export class Drafts {
  readonly #state: FormState;
  /** Passwords, which last for this request only. */
  readonly #secrets = new Map<string, Draft>();
  /** The keys of fields that this submit changed. */
  readonly changed = new Set<string>();

  constructor(state: FormState) {
    this.#state = state;
  }

  get(field: Field): Draft | undefined {
    if (!field.editable) return undefined;
    return field.control.secret ? this.#secrets.get(field.key) : this.#state.drafts?.[field.key];
  }

  /** Puts the field's draft or value into the DOM, and gives what a submit will be compared with. */
  display(field: Field): Seen | undefined {
    const { control } = field;
    const draft = control.secret ? undefined : this.get(field);
    // An empty box in place of unreadable input would clear the value at the next submit.
    const isTyped = draft !== undefined && draft.entry !== UNREADABLE;
    const entry = isTyped ? draft.entry : control.entryOf(field);
    let seen: Seen | undefined;
    if (draft) {
      // A list may have other items by now.
      const memo = draft.seen[2] === undefined || control.normalize ? draft.seen[2] : control.memo?.(field);
      seen = memo === undefined ? draft.seen : [draft.seen[0], draft.seen[1] ?? null, memo];
    } else if (field.editable) seen = seenNow(field, entry);
    control.display(field, entry, isTyped);
    return seen;
  }

  /** Takes the fields that the page showed editable, and that still are. */
  read(fields: readonly Field[], input: Input, shown: Pick<Shown, 'fields' | 'locale' | 'timeZone'>): void {
    const seenByKey = new Map<unknown, Seen>();
    for (let at = 0; at < shown.fields.length; at += 2)
      seenByKey.set(shown.fields[at], shown.fields[at + 1] as Seen);
    const offered = fields.filter((field) => field.editable && seenByKey.has(field.key));
    const radios = new Set(offered.flatMap((field) => (field.control.group ? field.id : [])));
    // A group whose chosen button cannot be switched off must not get a second one.
    const groupOf = (field: Field): string => field.control.group!(field);
    const isHeld = (field: Field): boolean =>
      Boolean(field.control.group) && !field.editable && field.control.entryOf(field) === 'true';
    const heldGroups = new Set(radios.size > 0 ? fields.filter(isHeld).map(groupOf) : []);
    for (const field of offered) {
      if (radios.has(field.id) && heldGroups.has(groupOf(field))) continue;
      // In a form that a page shows twice, the copy that was changed wins.
      if (this.changed.has(field.key)) continue;
      // Choosing a button that was not offered must not switch the others off.
      if (radios.has(field.id) && !input.getAll(groupOf(field)).some((id) => radios.has(id))) continue;
      const seen = seenByKey.get(field.key)!;
      const entry = field.control.read(field, input, seen[2]);
      if (entry === undefined) continue;
      const before = this.get(field);
      if (entry === UNCHANGED || stampOfEntry(field, entry) === seen[0]) {
        if (!before) continue;
        this.changed.add(field.key);
        this.drop(field);
      } else if (entry === before?.entry) {
        before.seen = seen;
      } else {
        this.changed.add(field.key);
        this.#set(field, { entry, seen, locale: shown.locale, timeZone: shown.timeZone });
      }
    }
  }

  /** Stores an empty draft for each typed password, so that a later request can ask for it again. */
  noteSecrets(): void {
    for (const [key, draft] of this.#secrets) (this.#state.drafts ??= {})[key] = { ...draft, entry: '' };
  }

  /** Whether a password was typed in an earlier request, and has been neither saved nor typed again. */
  isLost({ key, control, editable }: Field): boolean {
    return Boolean(control.secret && editable && this.#state.drafts?.[key] && !this.#secrets.has(key));
  }

  noteSaved(changes: readonly { field: Field; value: unknown }[]): void {
    for (const { field, value } of changes) {
      if (field.column?.field && !field.control.secret && this.get(field))
        (this.#state.saved ??= {})[field.key] = stampInColumn(field, value);
    }
  }

  /** Whether this form itself has saved what the column holds, so that an older page of it is in no conflict. */
  hasSaved(field: Field): boolean {
    return this.#state.saved?.[field.key] === stampInColumn(field, field.value);
  }

  drop({ key }: Field): void {
    this.#secrets.delete(key);
    delete this.#state.drafts?.[key];
  }

  clear(): void {
    this.#secrets.clear();
    this.#state.drafts = undefined;
  }

  #set({ key, control }: Field, draft: Draft): void {
    if (control.secret) this.#secrets.set(key, draft);
    else (this.#state.drafts ??= {})[key] = draft;
  }
}
