import type { ComponentContext } from '../../dispatch/component.js';
import type { Element } from '../../xml/dom.js';
import type { BoundForm } from './bind.js';
import { candidateOf } from './candidate.js';
import { fileUpload, loadUpload } from './controls/upload.js';
import type { Drafts } from './drafts.js';
import { checkModel, type Checks } from './model-check.js';
import { describe, validateFields, type Verdict } from './validate.js';

/** Checks each field and then, if all could be read, the model as a whole. It writes nothing. */
export async function validateForm(
  form: BoundForm,
  drafts: Drafts,
  checks: Checks,
  { visit }: ComponentContext,
): Promise<Verdict> {
  const { changes, errors } = validateFields(form.fields, drafts, visit.translator);
  for (const change of errors.size > 0 ? [] : changes) {
    const { field } = change;
    if (field.control !== fileUpload) continue;
    try {
      change.value = await loadUpload(field, change.value, visit.site.uploads);
    } catch (error) {
      errors.set(field.id, describe(error, field, visit.translator));
      drafts.drop(field);
    }
  }
  if (errors.size > 0 || !(checks.check || checks.schema)) return { changes, errors };
  return {
    changes,
    errors: await checkModel(checks, candidateOf(form.model, changes), form.fields, visit.context),
  };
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
  return { changes: [], errors: new Map([...verdict.errors].filter(([id]) => ids.has(id))) };
}
