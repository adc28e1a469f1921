import type { ComponentContext } from '../../core/component.js';
import type { Translator } from '../../i18n/bundles.js';
import type { Element } from '../../xml/dom.js';
import type { BoundForm } from './bind.js';
import { candidateOf } from './candidate.js';
import { computedChanges } from './compute.js';
import type { Drafts } from './drafts.js';
import { isSet } from './elements.js';
import { controlContext, loadFields } from './load.js';
import { checkModel, type Checks } from './model-check.js';
import { Refusal } from './refusal.js';
import { currentValue, describe, validateFields, type Verdict } from './validate.js';

/** Checks each field and then, if all could be read, the model as a whole. It writes nothing. */
export async function validateForm(
  form: BoundForm,
  drafts: Drafts,
  checks: Checks,
  context: ComponentContext,
): Promise<Verdict> {
  const { page, translator } = context;
  await loadFields(form, drafts, context);
  const { changes, errors } = validateFields(form.fields, drafts, translator);
  for (const change of errors.size > 0 ? [] : changes) {
    const { field } = change;
    if (!field.control.finish) continue;
    try {
      change.value = await field.control.finish(field, change.value, controlContext(form, context));
    } catch (error) {
      errors.set(field.id, describe(error, field, translator));
      if (field.control.kind === 'file') drafts.drop(field);
    }
  }
  for (const { element, elements } of form.lists) {
    const min = Number(element.getAttribute('min'));
    const label = element.getAttribute('label') ?? element.getAttribute('modelReference')!;
    if (elements.length >= min || !form.errorElements.includes(element)) continue;
    errors.set(element.getAttribute('id')!, translator.say('wcf.form.tooFewRows', label, min));
  }
  if (errors.size > 0 || !(form.computing || checks.check || checks.schema)) return { changes, errors };

  // An unchanged form writes nothing, not even what it computes.
  const isChanged = changes.length > 0 || form.arranged !== form.model;
  if (form.computing && isChanged) {
    changes.push(
      ...computedChanges(form.computing.calculator, form.computing.fields, form.arranged, changes),
    );
  }
  const values = candidateOf(form.arranged, changes);
  const broken = brokenConstraints(form, drafts, values, translator);
  return {
    changes,
    errors: broken.size > 0 ? broken : await checkModel(checks, values, form.fields, page.context),
  };
}

export function brokenConstraints(
  { fields, computing }: BoundForm,
  drafts: Drafts,
  values: object,
  translator: Translator,
): Map<string, string> {
  const errors = new Map<string, string>();
  for (const field of fields) {
    const { element } = field;
    const constraint = computing?.calculator.formulas.get(element)?.constraint;
    if (!constraint || isSet(element, 'hidden') || isSet(element, 'disabled')) continue;
    if (computing.calculator.holds(element, constraint, values, { value: currentValue(field, drafts) }))
      continue;
    const refusal = new Refusal('wcf.form.constraint');
    refusal.authorText = element.getAttribute('message') || undefined;
    errors.set(field.id, describe(refusal, field, translator));
  }
  return errors;
}

/** Checks the fields that the user can see. If the model as a whole is not yet valid for other reasons, nothing is written. */
export async function validateInView(
  form: BoundForm,
  drafts: Drafts,
  checks: Checks,
  context: ComponentContext,
  isInView: (element: Element) => boolean,
): Promise<Verdict> {
  const fields = form.fields.filter(({ element }) => isInView(element));
  const verdict = await validateForm({ ...form, fields }, drafts, checks, context);
  if (verdict.errors.size === 0) return verdict;
  const ids = new Set(fields.map(({ id }) => id));
  return { changes: [], withheld: true, errors: new Map([...verdict.errors].filter(([id]) => ids.has(id))) };
}
