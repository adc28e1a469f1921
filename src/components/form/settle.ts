import type { Control, Suggestions } from '../../core/control.js';
import type { BoundForm } from './bind.js';
import { stampOfEntry } from './drafts.js';
import type { Field } from './field.js';
import { controlContext } from './load.js';
import type { OpenForm, Setting } from './open-form.js';
import type { Draft, Shown } from './state.js';

/** Enough for fields that depend on each other in a chain. */
const MAX_ROUNDS = 6;

/**
 * Has controls say what their typed entries mean. That may depend on another field which is settled too, so each
 * round starts from what was typed, until nothing changes. The field `except` stays as it is.
 */
export async function settleDrafts(open: OpenForm, setting: Setting, except?: string): Promise<void> {
  const { drafts, context } = open;
  const typed = new Map<Draft, string>();
  let form = await open.current();
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const byControl = new Map<Control, Map<Field, string>>();
    for (const field of form.fields) {
      const draft = field.control.settle && field.id !== except && drafts.get(field);
      if (!draft) continue;
      if (!typed.has(draft)) typed.set(draft, draft.entry);
      const entries = byControl.get(field.control) ?? new Map<Field, string>();
      byControl.set(field.control, entries.set(field, typed.get(draft)!));
    }
    let hasChanged = false;
    for (const [control, entries] of byControl) {
      for (const [field, entry] of await control.settle!(entries, controlContext(form, context))) {
        const draft = drafts.get(field as Field)!;
        hasChanged ||= draft.entry !== entry;
        draft.entry = entry;
      }
    }
    if (!hasChanged || !form.computing) break;
    form = await open.build(setting, form.model as object);
  }
  if (typed.size > 0 && dropUnchanged(form, open) && form.computing)
    await open.build(setting, form.model as object);
}

/** What was typed may turn out to mean what the field showed. Gives whether any did. */
function dropUnchanged({ fields }: BoundForm, { drafts }: OpenForm): boolean {
  const unchanged = fields.filter((field) => {
    const draft = field.control.settle && drafts.get(field);
    return draft && stampOfEntry(field, draft.entry) === draft.seen[0];
  });
  for (const field of unchanged) drafts.drop(field);
  return unchanged.length > 0;
}

/** Nothing, unless the page showed the field as editable, and it still is. */
export async function suggestFor(
  open: OpenForm,
  shown: Shown,
  id: string,
  text: string,
): Promise<Suggestions | undefined> {
  const form = await open.current();
  const field = form.fields.find((other) => other.id === id);
  if (!field?.editable || !shown.fields.includes(field.key)) return undefined;
  return field.control.suggest?.(field, text, controlContext(form, open.context));
}
