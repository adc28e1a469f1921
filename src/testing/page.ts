import type { LightMyRequestResponse } from 'fastify';
import { parse } from 'parse5';
import { WcfError } from '../errors.js';
import { fieldsIn, isTick, ticksIn } from './controls.js';
import { Entries } from './entries.js';
import { around, cellsOf, elementsIn, hasClass, textOf, type HtmlElement } from './html.js';
import { TestPart } from './part.js';
import { pick } from './pick.js';
import type { User } from './user.js';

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
  constructor(user: User, url: string, response: LightMyRequestResponse) {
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
