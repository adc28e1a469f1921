import type { LightMyRequestResponse } from 'fastify';
import { parse } from 'parse5';
import { WcfError } from '../errors.js';
import {
  buttonsIn,
  captionsOf,
  fieldsIn,
  isDisabled,
  isTick,
  labelsOf,
  textBeside,
  ticksIn,
} from './controls.js';
import { downloadOf, type Download } from './download.js';
import { Entries, type FieldValue, type Parameter } from './entries.js';
import { around, attribute, cellsOf, elementsIn, hasClass, textOf, type HtmlElement } from './html.js';
import { pick } from './pick.js';

/** Loads the page that a link or a form leads to. */
interface Browser {
  open(url: string): Promise<TestPage>;
  submit(
    url: string,
    parameters: Parameter[],
    form: { method?: string; enctype?: string },
  ): Promise<TestPage>;
}

/** What the parts of one page share. */
interface Tab {
  user: Browser;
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

const rowsOf = (table: HtmlElement): HtmlElement[] =>
  elementsIn(table, 'tr').filter((row) => around(row, 'table') === table);

/** One page as it was loaded. Pressing a button gives the next, and this one stays usable, as after Back. */
export class TestPage extends TestPart {
  readonly url: string;
  readonly status: number;
  readonly html: string;
  /** As `app.inject` gave it. */
  readonly response: LightMyRequestResponse;

  /** @internal */
  constructor(user: Browser, url: string, response: LightMyRequestResponse) {
    const [body] = elementsIn(parse(response.body), 'body', 'frameset');
    super({ user, url, entries: new Entries() }, body!, `The page (status ${response.statusCode})`);
    this.url = url;
    this.status = response.statusCode;
    this.html = response.body;
    this.response = response;
  }

  /** The messages of the whole page. */
  get notices(): string[] {
    return this.#byClass('wcf-notice').map(textOf);
  }

  /** The messages of the error summaries. */
  get errors(): string[] {
    return this.#byClass('wcf-summary').flatMap((summary) => elementsIn(summary, 'li').map(textOf));
  }

  /** The rows of a table, by the headings of its columns. */
  rows(table = 0): Record<string, string>[] {
    const found = elementsIn(this.root, 'table')
      .map(rowsOf)
      .filter(([head]) => head && cellsOf(head).some((cell) => cell.tagName === 'th'))[table];
    if (!found)
      throw new WcfError('WCF_TEST_NOT_FOUND', `${this.owner} has no table with headings at index ${table}`);
    const [head, ...rows] = found.filter((row) => row.parentNode?.nodeName !== 'tfoot').map(cellsOf);
    const headings = head!.map(textOf);
    return rows
      .filter((cells) => !cells.some((cell) => hasClass(cell, 'wcf-table-empty')))
      .map((cells) =>
        Object.fromEntries(
          cells.flatMap((cell, column) => (headings[column] ? [[headings[column], textOf(cell)]] : [])),
        ),
      );
  }

  /** The table row that has a cell, or a field, with this text. */
  row(text: string, index?: number): TestPart {
    return new TestPart(this.tab, this.#row(text, index), `The row "${text}"`);
  }

  /** Ticks the first check box or radio button of a row. */
  tick(row: string, on = true, index?: number): this {
    const [box] = ticksIn(this.#row(row, index));
    if (!box) throw new WcfError('WCF_TEST_NOT_FOUND', `The row "${row}" has no box to tick`);
    this.tab.entries.set(box, on, row);
    return this;
  }

  /** Opens a URL as the same user, as in a new tab. */
  open(url: string): Promise<TestPage> {
    return this.tab.user.open(this.resolve(url));
  }

  #row(text: string, index: number | undefined): HtmlElement {
    // A row of a layout table that holds another table is not meant.
    const among = elementsIn(this.root, 'tr').filter(
      (row) => elementsIn(row, 'td').length > 0 && elementsIn(row, 'tr').length === 0,
    );
    const entered = (row: HtmlElement): string[] =>
      fieldsIn(row).flatMap((field) => (isTick(field) ? [] : String(this.tab.entries.get(field))));
    const names = (row: HtmlElement): string[] =>
      [...cellsOf(row).map(textOf), ...entered(row)].filter(Boolean);
    return pick({ owner: this.owner, kind: 'row', among, names }, text, index);
  }

  #byClass(name: string): HtmlElement[] {
    return elementsIn(this.root).filter((element) => hasClass(element, name));
  }
}
