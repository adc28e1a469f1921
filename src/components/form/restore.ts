import { recordOf } from '../../dispatch/bookmarks.js';
import type { ComponentContext } from '../../dispatch/component.js';
import { ActionError } from '../../dispatch/context.js';
import type { BoundForm } from './bind.js';
import { bookmarkFields, typeValues, type PathKeys } from './bookmark.js';
import type { Drafts } from './drafts.js';
import { isSet } from './elements.js';
import type { FormErrors } from './errors.js';
import { messages } from './messages.js';
import { recordKeyOf } from './model.js';
import type { FormOptions } from './options.js';
import type { FormState } from './state.js';
import { choosePanel } from './tabs.js';
import { validateForm } from './validate-form.js';
import type { Change } from './validate.js';
import { writeChanges } from './write.js';

interface Target {
  options: FormOptions;
  context: ComponentContext<FormState>;
  drafts: Drafts;
  errors: FormErrors;
  withheld: readonly PathKeys[];
  build(): Promise<BoundForm>;
}

/** Types a bookmark's values in, checks them, and writes them if the model is the session's own. */
export async function restoreForm(data: Record<string, unknown>, target: Target): Promise<void> {
  const { options, context, drafts, errors, withheld, build } = target;
  const { state, visit } = context;
  let form = await build();
  const record = recordKeyOf(form.model, options);
  if (data.record !== undefined && record !== undefined && data.record !== record)
    return context.notify(visit.translator.say(messages.otherBookmark), 'error');
  drafts.clear();
  errors.clear();
  state.record = record;

  // One value may enable another field, or change its items.
  for (let rounds = form.fields.length + 1; rounds > 0; rounds--) {
    const before = JSON.stringify(state.drafts);
    typeValues(bookmarkFields(form, withheld), recordOf(data.values), state);
    if (!form.computing || JSON.stringify(state.drafts) === before) break;
    form = await build();
  }
  for (const field of form.fields) if (!field.editable) drafts.drop(field);
  state.tabs = undefined;
  for (const id of Object.values(recordOf(data.tabs))) {
    const panel = form.panels.get(id as string);
    if (panel && !isSet(panel, 'disabled')) choosePanel(panel, state);
  }

  // What the bookmark left out, such as a required password, is asked for at the next submit.
  const fields = form.fields.filter((field) => drafts.get(field));
  if (fields.length === 0) return;
  const verdict = await validateForm({ ...form, fields, lists: [] }, drafts, options, context);
  errors.replace(verdict.errors);
  if (verdict.errors.size > 0 || !visit.beans.isStored(form.model)) return;
  if (writeAll(form, verdict.changes, target)) drafts.clear();
}

/** A setter's refusal takes back this form's changes alone. */
function writeAll({ model }: BoundForm, changes: Change[], { context, errors }: Target): boolean {
  const undos: (() => void)[] = [];
  const undoAll = (): void => {
    for (const undo of undos.splice(0).reverse()) undo();
  };
  context.onRollback(undoAll);
  try {
    writeChanges(model, changes, { ...context, onRollback: (undo) => void undos.push(undo) });
    return true;
  } catch (error) {
    if (!(error instanceof ActionError)) throw error;
    undoAll();
    errors.add(error.field, error.message);
    return false;
  }
}
