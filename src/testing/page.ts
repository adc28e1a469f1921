import { parse } from 'parse5';
import { WcfError } from '../errors.js';
import { Entries, isButton, type FieldValue } from './entries.js';
import {
  attribute,
  elementsIn,
  formOf,
  has,
  hasClass,
  textOf,
  type HtmlElement,
  type HtmlNode,
} from './html.js';

/** Sends a request as one user, follows redirects, and gives the page. */
export type Navigate = (url: string, form?: URLSearchParams) => Promise<TestPage>;

const tidy = (label: string): string => label.replace(/[\s:*]+$/, '');

/** One page as it was loaded. Pressing a button gives the next, and this one stays usable, as after Back. */
export class TestPage {
  readonly url: string;
  readonly status: number;
  readonly html: string;
  readonly #document: HtmlNode;
  readonly #entries = new Entries();
  readonly #navigate: Navigate;

  /** @internal */
  constructor(url: string, status: number, html: string, navigate: Navigate) {
    this.url = url;
    this.status = status;
    this.html = html;
    this.#document = parse(html);
    this.#navigate = navigate;
  }

  get text(): string {
    return textOf(elementsIn(this.#document, 'body')[0]!);
  }

  /** The messages of the whole page. */
  get notices(): string[] {
    return this.#byClass('wcf-notice').map(textOf);
  }

  /** The messages of the error summaries. */
  get errors(): string[] {
    return this.#byClass('wcf-summary').flatMap((summary) => elementsIn(summary, 'li').map(textOf));
  }

  /** The message beside a field. */
  error(label: string, index?: number): string | undefined {
    const ids = attribute(this.#field(label, index), 'aria-describedby')?.split(' ') ?? [];
    const message = this.#byClass('wcf-error').find((element) => ids.includes(attribute(element, 'id')!));
    return message && textOf(message);
  }

  value(label: string, index?: number): FieldValue {
    return this.#entries.get(this.#field(label, index));
  }

  /** `index` picks among fields with the same label. */
  fill(label: string, value: FieldValue, index?: number): this {
    const field = this.#field(label, index);
    if (has(field, 'disabled') || has(field, 'readonly'))
      throw new WcfError('WCF_TEST_DISABLED', `The field "${label}" cannot be edited`);
    this.#entries.set(field, value);
    return this;
  }

  /** The rows of a table, by the headings of its columns. */
  rows(table = 0): Record<string, string>[] {
    const found = elementsIn(this.#document, 'table').filter(
      (element) => elementsIn(element, 'th').length > 0,
    )[table];
    if (!found)
      throw new WcfError('WCF_TEST_NOT_FOUND', `The page has no table with headings at index ${table}`);
    const [head, ...rows] = elementsIn(found, 'tr').filter((row) => row.parentNode?.nodeName !== 'tfoot');
    const headings = elementsIn(head!, 'th', 'td').map(textOf);
    return rows
      .map((row) => elementsIn(row, 'td'))
      .filter((cells) => !cells.some((cell) => hasClass(cell, 'wcf-table-empty')))
      .map((cells) =>
        Object.fromEntries(
          cells.flatMap((cell, column) => (headings[column] ? [[headings[column], textOf(cell)]] : [])),
        ),
      );
  }

  async press(label: string, index?: number): Promise<TestPage> {
    const namesOf = (button: HtmlElement): (string | undefined)[] => [
      button.tagName === 'button' ? textOf(button) : attribute(button, 'value'),
      ...[button, ...elementsIn(button)].flatMap((element) => [
        attribute(element, 'aria-label'),
        attribute(element, 'alt'),
      ]),
    ];
    const button = this.#pick(
      'button',
      elementsIn(this.#document, 'button', 'input').filter(isButton),
      namesOf,
      label,
      index,
    );
    if (has(button, 'disabled')) throw new WcfError('WCF_TEST_DISABLED', `The button "${label}" is disabled`);
    return this.#submit(button);
  }

  /** Presses Enter in a field. */
  async enter(label: string, index?: number): Promise<TestPage> {
    const field = this.#field(label, index);
    return this.#submit(elementsIn(formOf(field) ?? field, 'button', 'input').find(isButton) ?? field);
  }

  async follow(text: string, index?: number): Promise<TestPage> {
    const link = this.#pick(
      'link',
      elementsIn(this.#document, 'a'),
      (element) => [textOf(element)],
      text,
      index,
    );
    return this.#navigate(this.#resolve(attribute(link, 'href')));
  }

  /** Opens a URL as the same user, as in a new tab. */
  open(url: string): Promise<TestPage> {
    return this.#navigate(this.#resolve(url));
  }

  #submit(button: HtmlElement): Promise<TestPage> {
    const form = formOf(button);
    if (!form) throw new WcfError('WCF_TEST_NOT_FOUND', 'There is no <form> around it');
    return this.#navigate(this.#resolve(attribute(form, 'action')), this.#entries.submit(form, button));
  }

  #resolve(url = ''): string {
    const { pathname, search } = new URL(url, `http://localhost${this.url}`);
    return pathname + search;
  }

  #byClass(name: string): HtmlElement[] {
    return elementsIn(this.#document).filter((element) => hasClass(element, name));
  }

  #field(label: string, index: number | undefined): HtmlElement {
    const labels = new Map(
      elementsIn(this.#document, 'label').map((element) => [attribute(element, 'for'), textOf(element)]),
    );
    const fields = elementsIn(this.#document, 'input', 'select', 'textarea').filter(
      (field) => !isButton(field),
    );
    const namesOf = (field: HtmlElement): (string | undefined)[] => [
      has(field, 'id') ? labels.get(attribute(field, 'id')) : undefined,
      field.parentNode?.nodeName === 'label' ? textOf(field.parentNode) : attribute(field, 'aria-label'),
    ];
    return this.#pick('field', fields, namesOf, label, index);
  }

  #pick(
    kind: string,
    all: HtmlElement[],
    namesOf: (element: HtmlElement) => (string | undefined)[],
    wanted: string,
    index: number | undefined,
  ): HtmlElement {
    const found = all.filter((element) =>
      namesOf(element).some((name) => name && tidy(name) === tidy(wanted)),
    );
    if (found.length > 1 && index === undefined) {
      throw new WcfError(
        'WCF_TEST_AMBIGUOUS',
        `The page has ${found.length} ${kind}s "${wanted}". Pass the index of the one that you mean`,
      );
    }
    const picked = found[index ?? 0];
    if (picked) return picked;
    const known = [...new Set(all.flatMap(namesOf).filter(Boolean))].join(', ') || 'none';
    throw new WcfError(
      'WCF_TEST_NOT_FOUND',
      `The page (status ${this.status}) has no ${kind} "${wanted}". It has: ${known}`,
    );
  }
}
