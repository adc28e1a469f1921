import { parsePath, readPath, type Path } from '../../el/path.js';
import { locate } from '../../errors.js';
import { formatValue, typeOfValue, type FieldType, type FormatContext } from '../../format/index.js';
import { hash } from '../../state/fingerprint.js';
import type { Element } from '../../xml/dom.js';
import { CONTROLS } from './controls/index.js';
import { isElement, isSet, locationOf } from './elements.js';
import { embeddedKind } from './embedded.js';
import type { Control, Field } from './field.js';
import { declaredType } from './lint.js';
import { BUTTONS, CHOICES } from './vocabulary.js';

/** A form's DOM in one request, and what can be used in it. */
export interface BoundForm {
  root: Element;
  model: unknown;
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
  types: ReadonlyMap<string, FieldType>;
  /** A path that the model lacks reads as empty. */
  lenient: boolean;
}

/** Reads the model's value for each control. */
export function bind(root: Element, binding: Binding): BoundForm {
  const form: BoundForm = {
    root,
    model: binding.model,
    fields: [],
    buttons: new Map(),
    errorElements: [],
    panels: new Map(),
    embedded: new Map(),
  };

  const visit = (element: Element, outerHidden: boolean, outerDisabled: boolean): void => {
    const name = element.nodeName;
    const hidden = outerHidden || isSet(element, 'hidden');
    const disabled = outerDisabled || isSet(element, 'disabled');
    const control = CONTROLS.get(name);
    const isButton = !control && BUTTONS.has(name);
    if (outerDisabled && (control || isButton)) element.setAttribute('disabled', 'true');
    // A skin may not know that a hidden group hides what is in it.
    if (outerHidden && (control || isButton)) element.setAttribute('hidden', 'true');

    if (control) {
      form.fields.push(
        fieldOf(element, control, !hidden && !disabled && !isSet(element, 'readonly'), binding),
      );
      if (name === 'fileUpload') root.setAttribute('enctype', 'multipart/form-data');
      if (CHOICES.has(name)) return;
    } else if (isButton && !hidden && !disabled) form.buttons.set(element.getAttribute('id')!, element);
    else if (name === 'errorElement' && !hidden) form.errorElements.push(element);
    else if (name === 'xpanel' && !hidden) form.panels.set(element.getAttribute('id')!, element);
    else if (!hidden && embeddedKind(element)) {
      form.embedded.set(element.getAttribute('id')!, { element, value: valueOf(element, binding).value });
    } else if (name === 'label' && element.getAttribute('modelReference')) {
      const { type, value, format } = valueOf(element, binding);
      element.setAttribute('value', formatValue(type, value, format));
    }
    for (const child of element.nodes) if (isElement(child)) visit(child, hidden, disabled);
  };

  visit(root, false, false);
  return form;
}

interface BoundValue {
  path: Path | undefined;
  value: unknown;
  type: FieldType;
  format: FormatContext;
}

function valueOf(element: Element, { model, locale, timeZone, types, lenient }: Binding): BoundValue {
  const reference = element.getAttribute('modelReference');
  try {
    const path = reference ? parsePath(reference) : undefined;
    const value = path && readPath(model, path, lenient);
    const sample = Array.isArray(value) && CHOICES.has(element.nodeName) ? (value[0] as unknown) : value;
    const format: FormatContext = {
      locale,
      timeZone,
      format: element.getAttribute('format') || undefined,
      as: element.getAttribute('as') ?? undefined,
      current: sample,
    };
    return { path, value, type: declaredType(element, types) ?? typeOfValue(sample), format };
  } catch (error) {
    throw locate(error, locationOf(element));
  }
}

function fieldOf(element: Element, control: Control, editable: boolean, binding: Binding): Field {
  const id = element.getAttribute('id')!;
  const { path, value, type, format } = valueOf(element, binding);
  const key = hash(`${id} ${element.nodeName} ${path?.text ?? ''}`);
  return { element, id, key, control, path, type, format, value, editable };
}
