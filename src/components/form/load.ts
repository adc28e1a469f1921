import type { ComponentContext } from '../../core/component.js';
import type { Control, ControlContext } from '../../core/control.js';
import type { BoundForm } from './bind.js';
import type { Drafts } from './drafts.js';
import type { Field } from './field.js';

export function controlContext({ computing }: BoundForm, context: ComponentContext): ControlContext {
  return {
    ...context.page.context,
    translator: context.translator,
    uploadPath: (id) => context.site.uploadPath(id),
    evaluate({ element }, attribute, item) {
      const formula = computing?.calculator.formulas.get(element)?.[attribute];
      return formula && computing.calculator.evaluate(element, formula, computing.values, [item]);
    },
  };
}

/** Lets each control fetch what its fields need, for all of them at once. */
export async function loadFields(form: BoundForm, drafts: Drafts, context: ComponentContext): Promise<void> {
  const byControl = new Map<Control, Map<Field, string>>();
  for (const field of form.fields) {
    const { control } = field;
    if (!control.load) continue;
    const entries = byControl.get(control) ?? new Map<Field, string>();
    byControl.set(control, entries.set(field, drafts.get(field)?.entry ?? control.entryOf(field)));
  }
  for (const [control, entries] of byControl) await control.load!(entries, controlContext(form, context));
}
