// Child rows, and whole records, that another user has removed or changed while this one edited them.
import type { Input } from '../../../core/input.js';
import { childrenOf, contentText, originOf, type PlainRow } from '../../../data/record-shape.js';
import { hash } from '../../../state/fingerprint.js';
import { isElement } from '../../../xml/dom.js';
import type { BoundForm } from '../bind.js';
import { seenNow } from '../drafts.js';
import type { Field } from '../field.js';
import type { OpenForm } from '../open-form.js';
import type { RepeatedList } from '../repeat/expand.js';
import type { FormState, Row, Seen, Shown } from '../state.js';
import { rowOf } from './columns.js';

export const labelOfList = ({ element }: RepeatedList): string =>
  (element.getAttribute('label') ?? element.getAttribute('modelReference')!).replace(/(?<![\s:])[\s:]+$/, '');

interface LostRow {
  list: RepeatedList;
  row: Row;
  index: number;
  fields: Field[];
}

export function fieldsInRow({ fields }: BoundForm, list: RepeatedList, index: number): Field[] {
  const start = [...list.path.keys, String(index)];
  return fields.filter(({ path }) => path && start.every((key, at) => key === path.keys[at]));
}

function lostRowsOf(form: BoundForm): LostRow[] {
  return form.lists.flatMap((list) =>
    list.state.rows
      .filter((row) => !row.removed)
      .flatMap((row, index) =>
        row.lost ? { list, row, index, fields: fieldsInRow(form, list, index) } : [],
      ),
  );
}

/** An old page may still show lost rows that have been put away, so they come back while a submit is read. */
export function reviveLostRows({ repeats = {} }: FormState): void {
  for (const { rows } of Object.values(repeats))
    for (const row of rows) if (row.lost === 'unused') Object.assign(row, { lost: true, removed: undefined });
}

/** Takes all that these fields hold as typed text, since it now exists nowhere else. */
export function keepAllText(
  { drafts }: OpenForm,
  fields: readonly Field[],
  input: Input,
  shown: Shown,
): void {
  const blank = shown.fields.map((each): string | Seen =>
    typeof each === 'string' ? each : each[2] === undefined ? [''] : ['', null, each[2]],
  );
  drafts.read(
    fields.filter((field) => !drafts.get(field)),
    input,
    { ...shown, fields: blank },
  );
}

export function keepTextOfLostRows(open: OpenForm, form: BoundForm, input: Input, shown: Shown): void {
  for (const { fields } of lostRowsOf(form))
    if (fields.some((field) => open.drafts.get(field))) keepAllText(open, fields, input, shown);
}

/** Puts away the lost rows that nothing is typed in. Gives whether there were any, as the form must then be built again. */
export function putAwayLostRows({ drafts, record }: OpenForm, form: BoundForm): boolean {
  if (record!.trouble?.fault === 'busy') return false;
  let isChanged = false;
  for (const { list, row, fields } of lostRowsOf(form)) {
    const typed = fields.filter((field) => drafts.get(field));
    for (const field of typed) drafts.get(field)!.seen = seenNow(field);
    if (typed.length > 0) list.state.edited = true;
    else isChanged = Boolean(Object.assign(row, { lost: 'unused', removed: true }));
  }
  return isChanged;
}

/**
 * A child keeps the name of an added row once it is saved, so an expired page brings it back as one. It shows itself
 * by text that the page had shown as stored. With no other text in it, it is dropped again.
 */
export function dropSavedRows({ drafts }: OpenForm, form: BoundForm, untouched: ReadonlySet<Field>): void {
  for (const list of form.lists) {
    const isSaved = (row: Row, index: number): boolean => {
      const fields = list.shape && row.stamp === undefined ? fieldsInRow(form, list, index) : [];
      return fields.some((field) => untouched.has(field)) && !fields.some((field) => drafts.get(field));
    };
    const saved = list.state.rows.filter((row) => !row.removed).filter(isSaved);
    list.state.rows = list.state.rows.filter((row) => !saved.includes(row));
  }
}

const stampOfContent = ({ shape }: RepeatedList, row: unknown): string =>
  hash(contentText(shape!, row as PlainRow));

/** Notes what each child row holds as the user gets to see it. */
export function noteShownRows({ lists }: BoundForm): void {
  for (const list of lists) {
    if (!list.shape) continue;
    list.state.rows
      .filter((row) => !row.removed)
      .forEach((row, index) => {
        if (list.places.has(row)) row.seen = stampOfContent(list, list.elements[index]);
      });
  }
}

/** Tells, once, of each row that the user changed and another removed, or that they removed and another changed. */
export function rowConflicts(
  { context: { translator }, record }: OpenForm,
  form: BoundForm,
): Map<string, string> {
  const errors = new Map<string, string>();
  for (const { list, row, index, fields } of lostRowsOf(form)) {
    const label = list.element.nodes.filter(isElement)[index]!.getAttribute('label')!;
    const id = fields.find(({ editable }) => editable)?.id ?? list.element.getAttribute('id')!;
    errors.set(id, translator.say('wcf.records.rowRemoved', label));
    Object.assign(row, { lost: undefined, stamp: undefined, seen: undefined });
  }
  for (const list of form.lists) {
    if (!list.shape || !record!.stored) continue;
    const owner = rowOf(form, list.path.keys.slice(0, -1));
    const stored = childrenOf(owner && originOf(owner), list.path.keys.at(-1)!);
    for (const row of list.state.rows) {
      const now = row.removed && row.seen && stored[list.places.get(row) ?? -1];
      if (!now || stampOfContent(list, now) === row.seen) continue;
      row.removed = undefined;
      errors.set(
        list.element.getAttribute('id')!,
        translator.say('wcf.records.rowChanged', labelOfList(list)),
      );
    }
  }
  return errors;
}
