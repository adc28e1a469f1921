import { WcfError } from '../errors.js';
import { isButton, isDisabled, isTick, labelsOf, textBeside, ticksIn, tidy, typeOf } from './controls.js';
import { around, attribute, elementsIn, has, hasClass, rawText, textOf, type HtmlElement } from './html.js';
import { pick } from './pick.js';

/** A file to upload. The default `type` is `application/octet-stream`. */
export interface TestFile {
  name: string;
  content: string | Uint8Array;
  type?: string;
}

/** Text for a box, a boolean for a box to tick, the labels of items for a list or group, or a file. */
export type FieldValue = string | number | boolean | string[] | TestFile;

export type Parameter = [name: string, value: string | TestFile];

const isChoice = (field: HtmlElement): boolean => field.tagName === 'select' || field.tagName === 'fieldset';

const itemsOf = (choice: HtmlElement): HtmlElement[] =>
  choice.tagName === 'select' ? elementsIn(choice, 'option') : ticksIn(choice);

const itemNames = (item: HtmlElement): string[] =>
  item.tagName === 'option' ? [textOf(item)] : [...labelsOf(item), ...textBeside(item)];

const takesSeveral = (choice: HtmlElement): boolean =>
  has(choice, 'multiple') || itemsOf(choice).some((item) => typeOf(item) === 'checkbox');

/** The boxes that show what a lookup with `multiple` has chosen. Nothing for any other field. */
function chipsOf(field: HtmlElement): HtmlElement[] | undefined {
  if (!has(field, 'data-wcf-lookup')) return undefined;
  const chips = elementsIn(field.parentNode!).find((element) => hasClass(element, 'wcf-lookup-chosen'));
  return chips && ticksIn(chips);
}

const chipName = (chip: HtmlElement): string => textOf(chip.parentNode as HtmlElement);

const isText = (value: unknown): boolean => typeof value === 'string' || typeof value === 'number';

/** What the field takes, unless the value is that. */
function misfit(field: HtmlElement, value: FieldValue): string | false {
  if (isTick(field)) {
    if (typeOf(field) === 'radio') return value !== true && 'only true: choose another button of its group';
    return typeof value !== 'boolean' && 'true or false';
  }
  if (typeOf(field) === 'file') {
    const { name, content } = (value ?? {}) as Partial<TestFile>;
    return (typeof name !== 'string' || content === undefined) && 'a file: { name, content }';
  }
  if (chipsOf(field)) return ![value].flat().every(isText) && 'a text, or the labels of its choices';
  if (!isChoice(field)) return !isText(value) && 'a text';
  const labels = [value].flat();
  if (takesSeveral(field)) return !labels.every(isText) && 'the labels of its items';
  return (labels.length !== 1 || !isText(labels[0])) && 'the label of one item';
}

/** What has been entered in a page, and what a browser would send for it. */
export class Entries {
  readonly #texts = new Map<HtmlElement, string>();
  readonly #ticks = new Map<HtmlElement, boolean>();
  readonly #files = new Map<HtmlElement, TestFile>();
  /** The labels to add to a lookup with `multiple`. */
  readonly #added = new Map<HtmlElement, string[]>();

  get(field: HtmlElement): string | boolean | string[] {
    if (isTick(field)) return this.#isOn(field);
    const kept = chipsOf(field)?.filter((chip) => this.#isOn(chip));
    if (kept) return [...kept.map(chipName), ...(this.#sent(field) as string[]).filter(Boolean)];
    if (!isChoice(field)) return this.#files.get(field)?.name ?? this.#text(field);
    const labels = this.#chosen(field).map((item) => itemNames(item)[0] ?? '');
    return takesSeveral(field) ? labels : (labels[0] ?? '');
  }

  set(field: HtmlElement, value: FieldValue, label: string): void {
    if (isDisabled(field) || has(field, 'readonly'))
      throw new WcfError('WCF_TEST_DISABLED', `The field "${label}" cannot be edited`);
    const expected = misfit(field, value);
    if (expected) throw new WcfError('WCF_TEST_VALUE', `The field "${label}" takes ${expected}`);
    if (isChoice(field)) this.#choose(field, [value].flat().map(String), label);
    else if (chipsOf(field)) this.#lookUp(field, value);
    else if (isTick(field)) this.#tick(field, value as boolean);
    else if (typeOf(field) === 'file') this.#files.set(field, value as TestFile);
    else this.#texts.set(field, String(value));
  }

  submit(form: HtmlElement, button: HtmlElement | undefined): Parameter[] {
    return elementsIn(form, 'input', 'select', 'textarea', 'button').flatMap((control): Parameter[] => {
      const name = attribute(control, 'name');
      if (!name || isDisabled(control) || (isButton(control) && control !== button)) return [];
      if (typeOf(control) === 'image') return [...'xy'].map((axis) => [`${name}.${axis}`, '0']);
      return this.#sent(control).map((value) => [name, value]);
    });
  }

  #sent(control: HtmlElement): Parameter[1][] {
    if (isTick(control)) return this.#isOn(control) ? [attribute(control, 'value') ?? 'on'] : [];
    if (typeOf(control) === 'file') return [this.#files.get(control) ?? { name: '', content: '' }];
    if (this.#added.has(control)) return ['', ...this.#added.get(control)!];
    if (control.tagName !== 'select') return [this.#text(control).replace(/\r\n?|\n/g, '\r\n')];
    return this.#chosen(control).flatMap((option) =>
      has(option, 'disabled') ? [] : (attribute(option, 'value') ?? textOf(option)),
    );
  }

  #text(field: HtmlElement): string {
    if (field.tagName === 'textarea') return this.#texts.get(field) ?? rawText(field);
    return (this.#texts.get(field) ?? attribute(field, 'value') ?? '').replace(/[\r\n]/g, '');
  }

  #isOn(item: HtmlElement): boolean {
    return this.#ticks.get(item) ?? has(item, item.tagName === 'option' ? 'selected' : 'checked');
  }

  #tick(item: HtmlElement, on: boolean): void {
    const group = on && typeOf(item) === 'radio' ? ticksIn(around(item, 'form') ?? item) : [];
    for (const other of group)
      if (attribute(other, 'name') === attribute(item, 'name')) this.#ticks.set(other, false);
    this.#ticks.set(item, on);
  }

  #chosen(choice: HtmlElement): HtmlElement[] {
    const items = itemsOf(choice);
    const chosen = items.filter((item) => this.#isOn(item));
    return chosen.length > 0 || choice.tagName !== 'select' || takesSeveral(choice)
      ? chosen
      : items.slice(0, 1);
  }

  /** An array says all that is to be chosen. A text is typed into the box, and so adds one. */
  #lookUp(field: HtmlElement, value: FieldValue): void {
    this.#added.delete(field);
    if (!Array.isArray(value)) return void this.#texts.set(field, String(value));
    const [labels, chips] = [value.map(String), chipsOf(field)!];
    for (const chip of chips) this.#tick(chip, labels.includes(chipName(chip)));
    this.#added.set(
      field,
      labels.filter((label) => !chips.map(chipName).includes(label)),
    );
  }

  #choose(choice: HtmlElement, labels: string[], label: string): void {
    const among = itemsOf(choice).filter((item) => !isDisabled(item));
    const search = { owner: `The field "${tidy(label)}"`, kind: 'item', among, names: itemNames };
    // An index cannot be given for an item, so the first of its name is taken.
    const wanted = labels.map((name) => pick(search, name, 0));
    const changing = takesSeveral(choice) ? among : itemsOf(choice);
    for (const item of changing) this.#tick(item, wanted.includes(item));
  }
}
