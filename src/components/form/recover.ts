import type { Input } from '../../core/input.js';
import type { Translator } from '../../i18n/bundles.js';
import { hash } from '../../state/fingerprint.js';
import { MARK_LENGTH } from '../../state/token.js';
import type { BoundForm } from './bind.js';
import { seenNow, stampOfEntry, type Drafts } from './drafts.js';
import type { Field } from './field.js';
import { loadFields } from './load.js';
import type { OpenForm } from './open-form.js';
import { buildToShow } from './record-change.js';
import { dropSavedRows } from './records/lost-rows.js';
import { savedMark, troubleOf } from './records/trouble.js';
import { conflictIn, describe } from './validate.js';

/** Enough for nested repeats, and for sections and lists that depend on each other in a chain. */
const MAX_ROUNDS = 5;

const wasSent = (field: Field, input: Input): boolean =>
  field.control.read(field, input, undefined) !== undefined;

/** Brings back the elements that the user had added. Gives whether there were any. */
async function restoreAddedRows(
  form: BoundForm,
  input: Input,
  build: () => Promise<BoundForm>,
): Promise<boolean> {
  const numbers = [
    ...new Set(
      input
        .names()
        .flatMap((name) => [...name.matchAll(/:n(\d{1,3})\b/g)].map(([, number]) => Number(number))),
    ),
  ].slice(0, 100);
  const tried = form.lists.flatMap(({ state, element }) => {
    const missing =
      element.getAttribute('addable') === 'false'
        ? []
        : numbers.filter((number) => !state.rows.some(({ name }) => name === `n${number}`));
    const room = Number(element.getAttribute('max') || 1000) - state.rows.length;
    return missing.map((number) => ({
      state,
      number,
      room,
      id: `${element.getAttribute('id')}:n${number}`,
      wasEdited: state.edited,
    }));
  });
  if (tried.length === 0) return false;
  for (const { state, number } of tried)
    Object.assign(state, { edited: true }).rows.push({ name: `n${number}` });
  const sent = new Set<string | null>();
  for (const field of (await build()).fields.filter((field) => wasSent(field, input))) {
    for (let node = field.element.parentElement; node; node = node.parentElement)
      sent.add(node.getAttribute('id'));
  }
  for (const { state, number, wasEdited } of tried) {
    state.rows = state.rows.filter(({ name }) => name !== `n${number}`);
    state.edited = wasEdited;
  }
  const kept = tried
    .filter(({ id }) => sent.has(id))
    .filter(
      ({ state, room }, index, all) =>
        all.slice(0, index).filter((other) => other.state === state).length < room,
    );
  for (const { state, number } of kept) {
    Object.assign(state, { edited: true, added: Math.max(state.added ?? 0, number) }).rows.push({
      name: `n${number}`,
    });
  }
  return kept.length > 0;
}

/** A digest of a field and its entry. The page carries it, so it tells what was shown even after expiry. */
export const markOf = (formId: string, { key }: Field, entryStamp: string): string =>
  hash(`${formId} ${key} ${entryStamp}`).slice(0, MARK_LENGTH);

/** Tells what the user typed from what someone else has changed since the page was shown. */
function sortOutDrafts(open: OpenForm, form: BoundForm): void {
  const { context, drafts, errors } = open;
  const { translator, page } = context;
  const { marks, beans } = page;
  // A stored bean expired with the session. Its old values may now exist only in this page, so all are kept.
  const canTell = marks.size > 0 && !beans.anyStored;
  const untouched = new Set<Field>();
  for (const field of form.fields) {
    const draft = drafts.get(field);
    if (!draft || !field.path || field.control.secret) continue;
    if (!canTell) draft.recovered = true;
    else if (marks.has(markOf(context.id, field, stampOfEntry(field, draft.entry)))) untouched.add(field);
    else if (!marks.has(markOf(context.id, field, draft.seen[0])))
      errors.add(field.id, describe(conflictIn(field), field, translator));
  }
  for (const field of untouched) drafts.drop(field);
  if (open.record) dropSavedRows(open, form, untouched);
}

/** Takes the text of a page that we have no record of, as if the form had just been shown. Gives whether it was in that page. */
export async function recoverDrafts(open: OpenForm, input: Input): Promise<boolean> {
  const { drafts } = open;
  const { locale, timeZone } = open.context;
  const build = (): Promise<BoundForm> => open.build();
  // A view that is still known may hold text of another record.
  let form = await (open.options.records ? buildToShow(open, open.settingNow()) : build());
  for (let round = 0; round < MAX_ROUNDS && form.lists.length > 0; round++) {
    const added = await restoreAddedRows(form, input, build);
    form = await build();
    if (!added) break;
  }
  for (let round = 0; round < (form.computing ? MAX_ROUNDS : 1); round++) {
    if (round > 0) form = await build();
    drafts.changed.clear();
    drafts.read(form.fields, input, {
      locale,
      timeZone,
      fields: form.fields.flatMap((field) => [field.key, seenNow(field)]),
    });
  }
  await loadFields(form, drafts, open.context);
  const [{ record, context }, wasShown] = [open, form.fields.some((field) => wasSent(field, input))];
  if (record && wasShown) {
    if (record.isMissing) record.slot.fate = 'lost';
    // The key is not taken from the page, where the user could put in any other.
    if (record.key === undefined && context.page.marks.has(savedMark(context.id)))
      record.slot.fate = 'forgotten';
  }
  // With no record to compare it with, all text is kept.
  if (!troubleOf(open)) sortOutDrafts(open, form);
  return wasShown;
}

/** Shows the saved value beside recovered text, so that nobody overwrites another's change unawares. */
export function showSavedValues({ fields }: BoundForm, drafts: Drafts, translator: Translator): void {
  for (const field of fields) {
    const { control, element } = field;
    if (!field.path || control.secret || !drafts.get(field)?.recovered) continue;
    const entry = control.entryOf(field);
    if (entry === '') continue;
    const note = translator.say('wcf.form.savedValue', control.describe?.(field, entry) ?? entry);
    element.setAttribute('hint', `${element.getAttribute('hint') ?? ''} ${note}`.trim());
  }
}
