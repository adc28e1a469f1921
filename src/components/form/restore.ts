import { recordOf } from '../../core/bookmark.js';
import { ActionError } from '../../core/context.js';
import type { BoundForm } from './bind.js';
import { bookmarkEmbedded, bookmarkFields, typeValues } from './bookmark.js';
import type { PathKeys } from './bookmark-paths.js';
import type { Drafts } from './drafts.js';
import { isSet } from './elements.js';
import type { OpenForm } from './open-form.js';
import { RowRestorer } from './repeat/bookmark.js';
import { settleRows } from './repeat/rows.js';
import { choosePanel } from './tabs.js';
import { validateForm } from './validate-form.js';
import type { Change } from './validate.js';
import { writeChanges, writeLists } from './write.js';

/** Types a bookmark's values in, checks them, and writes them if the model is the session's own. */
export async function restoreForm(
  data: Record<string, unknown>,
  target: OpenForm,
  withheld: readonly PathKeys[],
): Promise<void> {
  const { context, drafts, errors } = target;
  const build = (): Promise<BoundForm> => target.build();
  const { state, translator } = context;
  const record = target.savedRecordOf((await build()).model);
  if (data.record !== undefined && record !== undefined && data.record !== record)
    return context.notify(translator.say('wcf.form.otherBookmark'), 'error');
  context.page.guardState(context.id);
  drafts.clear();
  errors.clear();
  state.repeats = undefined;
  state.record = record;

  const rows = new RowRestorer(recordOf(data.rows), withheld);
  const partOf = (group: string, keys: readonly string[]): unknown => {
    const [parts, name] = [recordOf(data[group]), rows.nameFor(keys)];
    return name !== undefined && Object.hasOwn(parts, name) ? parts[name] : undefined;
  };
  let form = await build();
  // One value may enable another field or list, or change its items.
  for (let round = 0; round <= form.fields.length; round++) {
    while (rows.arrangeNext(form)) form = await build();
    const before = JSON.stringify(state.drafts);
    typeValues(bookmarkFields(form, withheld), (keys) => partOf('values', keys), state);
    if (!form.computing || JSON.stringify(state.drafts) === before) break;
    form = await build();
  }
  for (const field of form.fields) if (!field.editable) drafts.drop(field);
  state.tabs = undefined;
  for (const id of Object.values(recordOf(data.tabs))) {
    const panel = form.panels.get(id as string);
    if (panel && !isSet(panel, 'disabled')) choosePanel(panel, state);
  }
  await saveIfOwn(form, target);

  if (form.embedded.size > 0) form = await build();
  for (const { group, keys, component } of bookmarkEmbedded(form, withheld, context)) {
    const part = partOf(group, keys);
    if (part === undefined) continue;
    const instance = context.open(component);
    context.page.guardState(component.id);
    await instance.restoreBookmark?.(part);
  }
}

/** The form with only what is unsaved in it. */
const unsavedPart = (form: BoundForm, drafts: Drafts): BoundForm => ({
  ...form,
  fields: form.fields.filter((field) => drafts.get(field)),
  lists: form.lists.filter(({ state }) => state.edited),
});

const isEmpty = ({ fields, lists }: BoundForm): boolean => fields.length + lists.length === 0;

/** Whether all that the form shows is valid, and in the model. It shows no error. */
export async function isSettled(form: BoundForm, { drafts, options, context }: OpenForm): Promise<boolean> {
  return (
    isEmpty(unsavedPart(form, drafts)) &&
    (await validateForm(form, drafts, options, context)).errors.size === 0
  );
}

async function saveIfOwn(form: BoundForm, target: OpenForm): Promise<void> {
  const { options, context, drafts, errors } = target;
  // What the bookmark left out, such as a required password, is asked for at the next submit.
  const unsaved = unsavedPart(form, drafts);
  if (isEmpty(unsaved)) return;
  const verdict = await validateForm(unsaved, drafts, options, context);
  errors.replace(verdict.errors);
  if (verdict.errors.size > 0 || !context.page.beans.isStored(form.model)) return;
  if (!writeAll(form, verdict.changes, target)) return;
  drafts.clear();
  for (const { state, elements } of form.lists) settleRows(state, elements);
}

/** A setter's refusal takes back this form's changes alone. */
function writeAll(form: BoundForm, changes: Change[], { context, errors }: OpenForm): boolean {
  const undos: (() => void)[] = [];
  const undoAll = (): void => {
    for (const undo of undos.splice(0).reverse()) undo();
  };
  context.onRollback(undoAll);
  try {
    const own = { ...context, onRollback: (undo: () => void) => void undos.push(undo) };
    writeLists(form, own);
    writeChanges(form.model, changes, own);
    return true;
  } catch (error) {
    if (!(error instanceof ActionError)) throw error;
    undoAll();
    errors.add(error.field, error.message);
    return false;
  }
}
