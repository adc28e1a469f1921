import { WcfError } from '../errors.js';
import { buttonsIn, captionsOf, fieldsIn, isDisabled, labelsOf, textBeside } from './controls.js';
import { downloadOf, type Download } from './download.js';
import type { Entries, FieldValue } from './entries.js';
import { around, attribute, elementsIn, hasClass, textOf, type HtmlElement } from './html.js';
import type { TestPage } from './page.js';
import { pick } from './pick.js';
import type { User } from './user.js';

/** What the parts of one page share. */
export interface Tab {
  user: User;
  url: string;
  entries: Entries;
}

/** A page, or one row of it. Where a label stands several times, `index` picks one. */
export class TestPart {
  /** @internal */
  protected readonly tab: Tab;
  /** @internal */
  protected readonly root: HtmlElement;
  /** @internal How messages call it. */
  protected readonly owner: string;

  /** @internal */
  constructor(tab: Tab, root: HtmlElement, owner: string) {
    this.tab = tab;
    this.root = root;
    this.owner = owner;
  }

  get text(): string {
    return textOf(this.root);
  }

  /** The message beside a field. */
  error(label: string, index?: number): string | undefined {
    const field = this.field(label, index);
    if (attribute(field, 'aria-invalid') !== 'true') return undefined;
    const ids = attribute(field, 'aria-describedby')?.split(' ') ?? [];
    const message = elementsIn(this.root).find(
      (element) => hasClass(element, 'wcf-error') && ids.includes(attribute(element, 'id')!),
    );
    return message && textOf(message);
  }

  value(label: string, index?: number): string | boolean | string[] {
    return this.tab.entries.get(this.field(label, index));
  }

  fill(label: string, value: FieldValue, index?: number): this;
  fill(values: Record<string, FieldValue>): this;
  fill(labels: string | Record<string, FieldValue>, one?: FieldValue, index?: number): this {
    for (const [label, value] of Object.entries(typeof labels === 'string' ? { [labels]: one! } : labels))
      this.tab.entries.set(this.field(label, index), value, label);
    return this;
  }

  async press(label: string, index?: number): Promise<TestPage> {
    return this.#use(this.button(label, index));
  }

  /** Presses Enter in a field. */
  async enter(label: string, index?: number): Promise<TestPage> {
    const form = this.#formOf(this.field(label, index));
    return this.#submit(form, buttonsIn(form)[0]);
  }

  async follow(text: string, index?: number): Promise<TestPage> {
    const links = elementsIn(this.root, 'a', 'button').filter(
      (each) => each.tagName === 'a' || attribute(each, 'role') === 'link',
    );
    return this.#use(this.#captioned('link', links, text, index));
  }

  /** The file that a button or link gives. */
  async download(label: string, index?: number): Promise<Download> {
    const among = [...buttonsIn(this.root), ...elementsIn(this.root, 'a')];
    return downloadOf(await this.#use(this.#captioned('button or link', among, label, index)), label);
  }

  /** @internal */
  protected field(label: string, index?: number): HtmlElement {
    const { owner, root } = this;
    return pick(
      { owner, kind: 'field', among: fieldsIn(root), names: labelsOf, hints: textBeside },
      label,
      index,
    );
  }

  /** @internal */
  protected button(label: string, index?: number): HtmlElement {
    return this.#captioned('button', buttonsIn(this.root), label, index);
  }

  /** @internal */
  protected resolve(url = ''): string {
    const { pathname, search } = new URL(url, `http://localhost${this.tab.url}`);
    return pathname + search;
  }

  #captioned(kind: string, among: HtmlElement[], label: string, index: number | undefined): HtmlElement {
    return pick({ owner: this.owner, kind, among, names: captionsOf }, label, index);
  }

  #use(control: HtmlElement): Promise<TestPage> {
    if (control.tagName === 'a') return this.tab.user.open(this.resolve(attribute(control, 'href')));
    if (isDisabled(control))
      throw new WcfError('WCF_TEST_DISABLED', `The button "${captionsOf(control).at(-1)}" is disabled`);
    return this.#submit(this.#formOf(control), control);
  }

  #formOf(control: HtmlElement): HtmlElement {
    const form = around(control, 'form');
    if (form) return form;
    throw new WcfError('WCF_TEST_NOT_FOUND', `${this.owner} has no <form> around that ${control.tagName}`);
  }

  #submit(form: HtmlElement, button: HtmlElement | undefined): Promise<TestPage> {
    const setting = (name: string): string | undefined =>
      (button && attribute(button, `form${name}`)) ?? attribute(form, name);
    return this.tab.user.submit(this.resolve(setting('action')), this.tab.entries.submit(form, button), {
      method: setting('method'),
      enctype: setting('enctype'),
    });
  }
}
