import { types } from 'node:util';
import { readableText } from '../../format/readable.js';
import type { Shape } from '../../data/record-shape.js';
import type { RecordField } from '../../data/records.js';
import { readPath } from '../../el/path.js';
import { locate } from '../../errors.js';
import { formatValue, typeOfValue, type FieldType } from '../../format/index.js';
import { plainNumberType } from '../../format/number/types.js';
import type { Element } from '../../xml/dom.js';
import type { Calculator } from './calculator.js';
import { locationOf } from './elements.js';
import type { Field } from './field.js';
import type { Outline, Part } from './outline.js';
import { columnAt } from './records/place.js';
import type { RepeatedList } from './repeat/expand.js';

/** A form's DOM in one request, and what can be used in it. */
export interface BoundForm {
  root: Element;
  model: unknown;
  /** The model, or a copy with its lists as the user has arranged them. The fields' paths refer to this. */
  arranged: unknown;
  lists: readonly RepeatedList[];
  /** Only if it has expressions. `fields` are from before those were applied, and `values` is what they saw. */
  computing?: { calculator: Calculator; fields: readonly Field[]; values: unknown };
  fields: Field[];
  /** Those that are shown and enabled, by id. */
  buttons: Map<string, Element>;
  /** The elements that can show an error from code, beside the fields. */
  errorElements: Element[];
  /** The tabs that are not hidden, by id. */
  panels: Map<string, Element>;
  /** The tables and trees that are not hidden, by id. */
  embedded: Map<string, { element: Element; value: unknown }>;
  /** The render parameters that its `<param>` elements used. */
  params?: Record<string, string>;
}

export interface Binding {
  model: unknown;
  locale: string;
  timeZone: string;
  /** A path that the model lacks reads as empty. */
  lenient: boolean;
  /** That of the form's records, if it has any. */
  shape?: Shape;
}

/** Reads the model's value for each part. */
export function bind(root: Element, outline: Outline, binding: Binding): BoundForm {
  const form: BoundForm = {
    root,
    model: binding.model,
    arranged: binding.model,
    lists: [],
    computing: undefined,
    fields: [],
    buttons: new Map(),
    errorElements: [],
    panels: new Map(),
    embedded: new Map(),
    params: undefined,
  };
  for (const part of outline) {
    let element = root;
    for (const index of part.route) element = element.nodes[index] as Element;
    const { kind, id } = part;
    if (kind === 'field') form.fields.push(fieldOf(element, part, binding));
    else if (kind === 'button') form.buttons.set(id, element);
    else if (kind === 'error') form.errorElements.push(element);
    else if (kind === 'panel') form.panels.set(id, element);
    else if (kind === 'embedded') form.embedded.set(id, { element, value: valueOf(element, part, binding) });
    else {
      const { type, value, format } = fieldOf(element, part, binding);
      element.setAttribute('value', formatValue(type, value, format));
    }
  }
  return form;
}

function valueOf(element: Element, { path }: Part, { model, lenient }: Binding): unknown {
  try {
    return path && readPath(model, path, lenient);
  } catch (error) {
    throw locate(error, locationOf(element));
  }
}

/** Shows the value of a column that no field can edit, such as bytes. */
const SHOWN_ONLY: FieldType = { format: (value) => readableText(value), parse: (text) => text };

function typeFor(column: RecordField | undefined, value: unknown): FieldType {
  if (column?.type === 'double') return plainNumberType;
  return column && !column.type && typeof value === 'object' && !types.isDate(value)
    ? SHOWN_ONLY
    : typeOfValue(value);
}

function fieldOf(element: Element, part: Part, binding: Binding): Field {
  const value = valueOf(element, part, binding);
  const current =
    Array.isArray(value) && part.control?.kind.startsWith('choice') ? (value[0] as unknown) : value;
  const column = binding.shape && part.path && columnAt(binding.shape, part.path.keys);
  return {
    element,
    column,
    declared: part,
    id: part.id,
    key: part.key,
    control: part.control!,
    path: part.path,
    type: part.type ?? typeFor(column?.field, current),
    format: {
      locale: binding.locale,
      timeZone: binding.timeZone,
      format: part.pattern,
      as: part.as,
      current,
    },
    value,
    editable: part.editable,
    loaded: undefined,
  };
}
