// A form's rules, checked once more on the locked record, which now holds another user's changes too.
import { childrenOf } from '../../../data/record-shape.js';
import { RecordError } from '../../../data/records.js';
import { readPath } from '../../../el/path.js';
import type { BoundForm } from '../bind.js';
import { candidateOf } from '../candidate.js';
import { checkModel } from '../model-check.js';
import type { OpenForm } from '../open-form.js';
import { maxRowsOf, type RepeatedList } from '../repeat/expand.js';
import { brokenConstraints } from '../validate-form.js';
import { rowOf } from './columns.js';
import { fieldsInRow } from './lost-rows.js';

/** A check may be waiting for the very connection that the transaction holds. */
const MAX_CHECK_MS = 5000;

async function inTime<Result>(work: Promise<Result>): Promise<Result> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<never>((_, reject) => {
    timer = setTimeout(() => reject(new RecordError('busy')), MAX_CHECK_MS);
  });
  return Promise.race([work, late]).finally(() => clearTimeout(timer));
}

function hasOtherRows({ model }: BoundForm, { shape, path, elements }: RepeatedList): boolean {
  if (!shape) return false;
  const rows = childrenOf(rowOf({ model, lists: [] }, path.keys.slice(0, -1)), path.keys.at(-1)!);
  return rows.length !== elements.length || rows.some((row, index) => row !== elements[index]);
}

/** An empty list has no fields that could tell. */
function mayConstrainRows(form: BoundForm, list: RepeatedList): boolean {
  const formulas = form.computing?.calculator.formulas;
  if (!formulas || list.elements.length === 0) return formulas !== undefined;
  return fieldsInRow(form, list, 0).some(({ element }) => formulas.get(element)?.constraint);
}

function hasWrongCount({ model }: BoundForm, { element, path }: RepeatedList): boolean {
  const { length } = (readPath(model, path, true) as unknown[] | undefined) ?? [];
  return length < Number(element.getAttribute('min')) || length > maxRowsOf(element);
}

/** The errors by field id. */
export async function errorsAfterMerge(open: OpenForm, form: BoundForm): Promise<Map<string, string>> {
  const { drafts, options, context } = open;
  const { model, lists } = form;
  // The form has no fields for rows that came just now, and its paths miss those that moved. The next submit has both.
  const changed = lists.filter((list) => hasOtherRows(form, list));
  const submitAgain = new Map([['', context.translator.say('wcf.records.changed')]]);
  if (changed.some((list) => mayConstrainRows(form, list) || hasWrongCount(form, list))) return submitAgain;

  const values = candidateOf(model, []);
  const fields = form.fields.map((field) =>
    field.path ? { ...field, value: readPath(model, field.path, true) } : field,
  );
  let errors = brokenConstraints({ ...form, fields }, drafts, values, context.translator);
  if (errors.size === 0) errors = await inTime(checkModel(options, values, fields, context.page.context));
  return errors.size > 0 && changed.length > 0 ? submitAgain : errors;
}
