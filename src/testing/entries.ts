import { WcfError } from '../errors.js';
import { attribute, elementsIn, formOf, has, rawText, textOf, type HtmlElement } from './html.js';

/** Text for a box, a boolean for a check box or radio button, and the labels of items for a list. */
export type FieldValue = string | boolean | string[];

export const isButton = (element: HtmlElement): boolean =>
  element.tagName === 'button' || /^(submit|image)$/.test(attribute(element, 'type') ?? '');

const isTick = (element: HtmlElement): boolean => /^(checkbox|radio)$/.test(attribute(element, 'type') ?? '');

/** What has been entered in a page, and what a browser would send for it. */
export class Entries {
  readonly #texts = new Map<HtmlElement, string>();
  readonly #ticks = new Map<HtmlElement, boolean>();

  get(field: HtmlElement): FieldValue {
    if (isTick(field)) return this.#ticks.get(field) ?? has(field, 'checked');
    if (field.tagName !== 'select') return this.#text(field);
    const labels = this.#chosen(field).map(textOf);
    return has(field, 'multiple') ? labels : (labels[0] ?? '');
  }

  set(field: HtmlElement, value: FieldValue): void {
    if (field.tagName === 'select') return this.#choose(field, [value].flat().map(String));
    if (!isTick(field)) return void this.#texts.set(field, String(value));
    const group = attribute(field, 'type') === 'radio' ? elementsIn(formOf(field) ?? field, 'input') : [];
    for (const other of group)
      if (attribute(other, 'name') === attribute(field, 'name')) this.#ticks.set(other, false);
    this.#ticks.set(field, Boolean(value));
  }

  submit(form: HtmlElement, button: HtmlElement): URLSearchParams {
    const data = new URLSearchParams();
    for (const control of elementsIn(form, 'input', 'select', 'textarea', 'button')) {
      const name = attribute(control, 'name');
      if (
        !name ||
        has(control, 'disabled') ||
        attribute(control, 'type') === 'file' ||
        (isButton(control) && control !== button)
      )
        continue;
      if (attribute(control, 'type') === 'image')
        for (const axis of 'xy') data.append(`${name}.${axis}`, '0');
      else for (const value of this.#sent(control)) data.append(name, value);
    }
    return data;
  }

  #sent(control: HtmlElement): string[] {
    if (isTick(control)) return this.get(control) ? [attribute(control, 'value') ?? 'on'] : [];
    if (control.tagName !== 'select') return [this.#text(control).replace(/\r\n?|\n/g, '\r\n')];
    return this.#chosen(control).flatMap((option) =>
      has(option, 'disabled') ? [] : (attribute(option, 'value') ?? textOf(option)),
    );
  }

  #text(field: HtmlElement): string {
    if (field.tagName === 'textarea') return this.#texts.get(field) ?? rawText(field);
    return (this.#texts.get(field) ?? attribute(field, 'value') ?? '').replace(/[\r\n]/g, '');
  }

  #chosen(select: HtmlElement): HtmlElement[] {
    const options = elementsIn(select, 'option');
    const chosen = options.filter((option) => this.#ticks.get(option) ?? has(option, 'selected'));
    return has(select, 'multiple') || chosen.length > 0 ? chosen : options.slice(0, 1);
  }

  #choose(select: HtmlElement, labels: string[]): void {
    const options = elementsIn(select, 'option');
    const offered = options.filter((option) => !has(option, 'disabled')).map(textOf);
    const missing = labels.find((label) => !offered.includes(label));
    if (missing !== undefined)
      throw new WcfError(
        'WCF_TEST_NOT_FOUND',
        `The list has no item "${missing}". It has: ${offered.join(', ')}`,
      );
    for (const option of options) this.#ticks.set(option, labels.includes(textOf(option)));
  }
}
