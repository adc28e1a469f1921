import { toText } from '../../el/expression.js';
import { formatValue, InputError, toLiteral, typeOfValue, type FormatContext } from '../../format/index.js';
import type { Element, Node } from '../../xml/dom.js';
import type { BoundForm } from './bind.js';
import type { Calculator } from './calculator.js';
import { candidateOf } from './candidate.js';
import type { Drafts } from './drafts.js';
import { isElement, isSet } from './elements.js';
import type { Field } from './field.js';
import { FLAGS } from './formulas.js';
import { setItems } from './handlers.js';
import { declaredType } from './lint.js';
import { roundForColumn } from './records/values.js';
import { Refusal } from './refusal.js';
import { stampOfValue } from './state.js';
import { parseDraft, type Change } from './validate.js';
import type { Site } from '../../core/site.js';

export interface Computation {
  calculator: Calculator;
  /** The model, with its lists as the user has arranged them. */
  model: unknown;
  drafts: Drafts;
  site: Site;
  setting: Pick<FormatContext, 'locale' | 'timeZone'>;
}

/** What has been typed, as far as it can be read. */
function typedChanges(fields: readonly Field[], drafts: Drafts): Change[] {
  return fields.flatMap((field) => {
    const draft = drafts.get(field);
    const { control } = field;
    if (!draft || (control.load && !control.peek)) return [];
    try {
      return { field, value: control.peek ? control.peek(field, draft.entry) : parseDraft(field, draft) };
    } catch (error) {
      if (error instanceof InputError || error instanceof Refusal) return [];
      throw error;
    }
  });
}

function isUsable(element: Element): boolean {
  for (let node: Node | null = element; node && isElement(node); node = node.parentNode) {
    if (isSet(node, 'hidden') || isSet(node, 'disabled')) return false;
  }
  return !isSet(element, 'readonly');
}

function setFlags(calculator: Calculator, values: unknown): void {
  for (const [element, formulas] of calculator.formulas) {
    for (const name of FLAGS)
      if (formulas[name]) element.setAttribute(name, calculator.holds(element, formulas[name], values));
  }
}

/** The values of the fields that have both an expression and a path. Each sees those before it. */
export function computedChanges(
  calculator: Calculator,
  fields: readonly Field[],
  model: unknown,
  changes: readonly Change[],
): Change[] {
  const computed: Change[] = [];
  let values: object | undefined;
  for (const field of fields) {
    const formula = field.path && calculator.formulas.get(field.element)?.value;
    if (!formula) continue;
    const value = calculator.evaluate(field.element, formula, (values ??= candidateOf(model, changes)));
    const change = { field, value: inKindOf(field, roundForColumn(field, value)) };
    if (stampOfValue(change.value) === stampOfValue(field.value)) continue;
    computed.push(change);
    values = candidateOf(values, [change]);
  }
  return computed;
}

function showValue(element: Element, value: unknown, { site, setting }: Computation): void {
  const control = site.controls.get(element.nodeName);
  if (control?.kind === 'flag') element.setAttribute('selected', Boolean(value));
  const format = { ...setting, format: element.getAttribute('format') || undefined };
  const write = control?.kind === 'choice' ? toLiteral : formatValue;
  element.setAttribute(
    'value',
    write(declaredType(element, site.types) ?? typeOfValue(value), value, format),
  );
  // From here on it shows its own value, and takes no input.
  element.removeAttribute('modelReference');
  if (control && !control.item) element.setAttribute('readonly', 'true');
}

function fillList(field: Field, values: unknown, { calculator, model }: Computation): void {
  const literal = (value: unknown): string =>
    toLiteral(field.declared.type ?? typeOfValue(value), value, field.format);
  const items = calculator
    .items(field.element, values)
    .map(({ value, label }) => ({ value: literal(value), label }));
  const { kind, item } = field.control;
  setItems(field.element, item, items);
  if (kind === 'choice' && item === 'listItem') field.element.setAttribute('clearable', 'true');
  if (values === model) return;
  // A value that the input elsewhere has taken off the list must not stay unnoticed.
  const now = new Set(items.map(({ value }) => value));
  const before = new Set(calculator.items(field.element, model).map(({ value }) => literal(value)));
  if ([field.value].flat().some((value) => before.has(literal(value)) && !now.has(literal(value))))
    field.element.setAttribute('stale', 'true');
}

/** Sets the attributes that are expressions. They see the model with the typed text in it, which is returned. */
export function compute(form: BoundForm, computation: Computation): unknown {
  const { calculator, model, drafts, site } = computation;
  const valuesWith = (changes: Change[]): unknown => {
    const all = [...changes, ...computedChanges(calculator, form.fields, model, changes)];
    return all.length > 0 ? candidateOf(model, all) : model;
  };
  const typed = typedChanges(form.fields, drafts);
  let values = valuesWith(typed);
  setFlags(calculator, values);
  // Text in a field that is now hidden or disabled will not be written, so it must not count.
  const counted = typed.filter(({ field }) => isUsable(field.element));
  if (counted.length < typed.length) setFlags(calculator, (values = valuesWith(counted)));

  const stored = new Map(
    form.fields.flatMap((field) => (field.column ? [[field.element, field] as const] : [])),
  );
  for (const [element, formulas] of calculator.formulas) {
    const own = site.controls.get(element.nodeName)?.attributes;
    for (const name in formulas) {
      const holds = name === 'label' || name === 'hint' ? 'computed' : own?.[name]?.[0];
      if (holds === 'condition')
        element.setAttribute(name, calculator.holds(element, formulas[name]!, values));
      if (holds === 'computed')
        element.setAttribute(name, toText(calculator.evaluate(element, formulas[name]!, values)));
    }
    if (!formulas.value) continue;
    const [field, value] = [stored.get(element), calculator.evaluate(element, formulas.value, values)];
    const scale = field?.column?.field?.scale ?? 0;
    if (scale > 0 && !element.hasAttribute('format'))
      element.setAttribute('format', `#,##0.${'0'.repeat(scale)}`);
    showValue(element, field ? roundForColumn(field, value) : value, computation);
  }
  for (const field of form.fields)
    if (calculator.formulas.get(field.element)?.items) fillList(field, values, computation);
  return values;
}

/** Expressions compute with numbers, but a decimal is stored as text, and a bigint stays one. */
function inKindOf({ element, value: current }: Field, value: unknown): unknown {
  if (typeof current === 'bigint' && Number.isSafeInteger(value)) return BigInt(value as number);
  return element.getAttribute('type') === 'decimal' && value !== null ? toText(value) : value;
}
