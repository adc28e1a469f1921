import { describeInputError, InputError } from '../../format/index.js';
import type { Translator } from '../../i18n/bundles.js';
import { checkConstraints } from './constraints.js';
import { isStale } from './controls/choice.js';
import { items } from './controls/items.js';
import { seenNow, type Drafts } from './drafts.js';
import { isRequired, labelOf, type Field } from './field.js';
import { valueForColumn } from './records/values.js';
import { Refusal } from './refusal.js';
import { seenValue, stampOfValue, type Draft } from './state.js';

export interface Change {
  field: Field;
  value: unknown;
}

export interface Verdict {
  changes: Change[];
  /** Nothing may be written yet, though the user may go on. */
  withheld?: true;
  /** By field id. */
  errors: Map<string, string>;
}

/** The value of a draft, read in the language and time zone that it was typed in. */
export function parseDraft(field: Field, { entry, locale, timeZone }: Draft): unknown {
  return field.control.parse(field, entry, { ...field.format, locale, timeZone });
}

/** Parses and checks every editable field. It writes nothing. A conflict is reported once, so only a submit may look for one. */
export function validateFields(
  fields: readonly Field[],
  drafts: Drafts,
  translator: Translator,
  { conflicts } = { conflicts: true },
): Verdict {
  const verdict: Verdict = { changes: [], errors: new Map() };
  const byPath = new Map<string, Change>();
  for (const field of fields) {
    if (!field.editable) continue;
    try {
      if (conflicts) mergeDraft(field, drafts.get(field));
      if (isRequired(field)) checkRequired(field, fields, drafts);
      if (drafts.isLost(field)) throw new Refusal('wcf.form.passwordAgain');
      const draft = drafts.get(field);
      const change = { field, value: draft ? valueForColumn(field, parseDraft(field, draft)) : field.value };
      if (field.control.kind === 'text') checkEntry(change, draft);
      if (!draft && isStale(field)) verdict.changes.push(dropStale(field));
      if (!draft) continue;
      if (conflicts) checkConflict(change, draft, drafts);
      checkTwin(change, byPath);
      verdict.changes.push(change);
    } catch (error) {
      verdict.errors.set(field.id, describe(error, field, translator));
      // A file box comes back empty, so the user would have no way to take a refused file away.
      if (field.control.kind === 'file' && (error as Refusal).template !== 'wcf.form.conflict')
        drafts.drop(field);
    }
  }
  return verdict;
}

/** Adds a hint to each password that must be typed again. */
export function askForLostPasswords(fields: readonly Field[], drafts: Drafts, translator: Translator): void {
  for (const field of fields) {
    const { element } = field;
    if (!drafts.isLost(field) || element.hasAttribute('error')) continue;
    const hint = `${element.getAttribute('hint') ?? ''} ${translator.say('wcf.form.passwordHint')}`;
    element.setAttribute('hint', hint.trim());
  }
}

/** A single choice must be made again. A multiple one loses the values that are no longer among its items. */
function dropStale(field: Field): Change {
  const { control } = field;
  if (control.kind !== 'choice' || !control.item)
    return { field, value: control.parse(field, control.entryOf(field), field.format) };
  if (items(field).length > 0 || isRequired(field)) throw new Refusal('wcf.form.notOffered');
  return { field, value: null };
}

/** A value that the user left alone must meet the constraints too, or a default could pass them by. */
function checkEntry({ field, value }: Change, draft: Draft | undefined): void {
  const { control, path } = field;
  const entry = draft?.entry ?? control.entryOf(field);
  const isEmpty = typeof value === 'string' ? value === '' : control.isBlank(entry);
  if (entry === '' || isEmpty) return;
  checkConstraints(field, draft || path ? value : control.parse(field, entry, field.format), entry);
}

export function describe(error: unknown, field: Field, translator: Translator): string {
  if (error instanceof Refusal && error.authorText) {
    const args = [labelOf(field), ...error.args];
    return error.authorText.replace(/\{(\d)\}/g, (whole, index: string) => args[Number(index)] ?? whole);
  }
  if (error instanceof Refusal) return translator.say(error.template, labelOf(field), ...error.args);
  if (error instanceof InputError) return describeInputError(error, labelOf(field), translator);
  throw error;
}

function isBlank(field: Field, drafts: Drafts): boolean {
  const { control } = field;
  const entry = drafts.get(field)?.entry;
  // An empty password keeps the old one.
  if (entry === undefined && control.secret) return !field.value;
  return control.isBlank(entry ?? control.entryOf(field));
}

function checkRequired(field: Field, fields: readonly Field[], drafts: Drafts): void {
  if (!isBlank(field, drafts)) return;
  const { kind } = field.control;
  const group = field.control.group?.(field);
  if (group && fields.some((other) => other.control.group?.(other) === group && !isBlank(other, drafts)))
    return;
  if (kind === 'text') throw new Refusal('wcf.form.required');
  throw new Refusal(kind === 'flag' && !group ? 'wcf.form.requiredTick' : 'wcf.form.requiredChoice');
}

function mergeDraft(field: Field, draft: Draft | undefined): void {
  const memo = draft?.seen[2];
  if (!draft || memo === undefined || !field.control.merge) return;
  draft.entry = field.control.merge(field, draft.entry, memo);
  draft.seen = seenNow(field);
}

/** Refuses, once, to overwrite a value that has changed since the user saw it. */
function checkConflict({ field, value }: Change, draft: Draft, drafts: Drafts): void {
  if (!field.path || field.control.secret) return;
  const now = stampOfValue(field.value);
  if (now === seenValue(draft.seen)) return;
  // In a column even an equal value is a conflict: two users who each add 1 to a count come to the same number.
  if (field.column?.field ? drafts.hasSaved(field) : now === stampOfValue(value)) return;
  draft.seen = seenNow(field);
  throw conflictIn(field);
}

export function conflictIn(field: Field): Refusal {
  const entry = field.control.entryOf(field);
  return new Refusal('wcf.form.conflict', field.control.describe?.(field, entry) ?? entry);
}

/** Refuses different values from two fields for one property. */
function checkTwin(change: Change, byPath: Map<string, Change>): void {
  const path = change.field.path?.keys.join('\n');
  if (path === undefined) return;
  const twin = byPath.get(path);
  if (twin && stampOfValue(twin.value) !== stampOfValue(change.value)) {
    throw new Refusal('wcf.form.twin', labelOf(twin.field));
  }
  byPath.set(path, change);
}

/** What the field holds now, typed or not. */
export function currentValue(field: Field, drafts: Drafts): unknown {
  const { control } = field;
  const draft = drafts.get(field);
  if (draft) return parseDraft(field, draft);
  if (field.path || control.kind === 'file') return field.value;
  const entry = control.entryOf(field);
  return control.kind === 'choice' && entry === '' ? null : control.parse(field, entry, field.format);
}
