import type { ComponentContext } from '../../core/component.js';
import type { Control, ControlContext, ControlField } from '../../core/control.js';
import type { CompiledExpression } from '../../el/expression.js';
import type { BoundForm } from './bind.js';
import type { Drafts } from './drafts.js';
import type { Field } from './field.js';

export function controlContext(
  { computing, arranged }: BoundForm,
  context: ComponentContext,
): ControlContext {
  const formulaOf = ({ element }: ControlField, attribute: string): CompiledExpression | undefined =>
    computing?.calculator.formulas.get(element)?.[attribute];
  const evaluateOn = (values: unknown, field: ControlField, attribute: string, item?: unknown): unknown => {
    const formula = formulaOf(field, attribute);
    if (!formula) return undefined;
    const { calculator } = computing!;
    return item === undefined
      ? calculator.evaluateOnce(field.element, formula, values)
      : calculator.evaluate(field.element, formula, values, [item]);
  };
  return {
    ...context.page.context,
    translator: context.translator,
    uploadPath: (id) => context.site.uploadPath(id),
    hasInput: computing !== undefined && computing.values !== arranged,
    evaluate: (field, attribute, item) => evaluateOn(computing?.values, field, attribute, item),
    evaluateSaved: (field, attribute) => evaluateOn(arranged, field, attribute),
    expression(field, attribute) {
      const formula = formulaOf(field, attribute);
      if (!formula) return undefined;
      const paths = formula.paths.map(({ keys }) => keys.join('.'));
      return { text: formula.print(), paths, isPath: formula.assignable };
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
