import { timingSafeEqual } from 'node:crypto';
import { Offers } from './offers.js';
import { assertPlain } from './plain.js';
import { randomId } from './random-id.js';
import type { RecordSet } from './record-set.js';
import type { PageRecord, Rendering, TabRecord, ViewRecord } from './records.js';
import { formatToken, type Token } from './token.js';

/** How many differing pages of a view can still be submitted, and how often each. */
const MAX_PAGES = 12;
const MAX_SUBMITS_PER_PAGE = 64;

/** One page in one browser tab: its components' state, and what each of its tokens offered. */
export class View {
  readonly id: string;
  readonly tabId: string;
  readonly record: ViewRecord;
  readonly tab: TabRecord;
  readonly #records: RecordSet;
  readonly #offers: Offers;

  constructor(records: RecordSet, id: string, tabId: string, url: string) {
    this.#records = records;
    this.#offers = new Offers(records, id);
    this.id = id;
    this.tabId = tabId;
    this.tab = records.read<TabRecord>(`${tabId}:tab`) ?? {};
    this.record = records.read<ViewRecord>(`${id}:view`) ?? {
      url,
      secret: randomId(15),
      issued: 0,
      submitted: 0,
      offers: 0,
      pages: [],
      states: {},
      visible: {},
    };
  }

  /** The token of the page that is being rendered. It counts once `issue` is called. */
  get nextToken(): string {
    return formatToken({ view: this.id, number: this.record.issued + 1, secret: this.record.secret });
  }

  issue(renderings: readonly Rendering[], roles?: string): void {
    const { record } = this;
    const number = ++record.issued;
    const last = record.pages.at(-1);
    const offers = this.#storeOffers(renderings, last?.offers);
    const isAlike = last && last.roles === roles && String(last.offers) === String(offers);
    if (isAlike && !last.submits && last.to === number - 1) {
      last.to = number;
      last.checkOf = undefined;
      return;
    }
    record.pages.push({ from: number, to: number, offers, roles });
    if (record.pages.length > MAX_PAGES) this.#forget(record.pages[0]!);
  }

  /** Issues the token of a page that a check has changed. A long run of checks keeps two pages, and pushes out no others. */
  issueAfterCheck(renderings: readonly Rendering[], checked: PageRecord): void {
    const before = this.record.pages.find(({ from }) => from === checked.checkOf);
    if (before?.checkOf !== undefined && !before.submits) this.#forget(before);
    this.issue(renderings, checked.roles);
    const made = this.record.pages.at(-1)!;
    if (made.from === made.to) made.checkOf = checked.from;
  }

  isGenuine(token: Token): boolean {
    return timingSafeEqual(Buffer.from(token.secret), Buffer.from(this.record.secret));
  }

  pageOf({ number }: Token): PageRecord | undefined {
    return this.record.pages.find(({ from, to }) => from <= number && number <= to);
  }

  renderingsOf(page: PageRecord): Rendering[] {
    return page.offers.map((number) => this.#offers.read(number));
  }

  recordSubmit(page: PageRecord, digest: string, location: string): void {
    this.record.submitted = this.record.issued;
    const submits = (page.submits ??= {});
    submits[digest] = location;
    // A page goes with its digests, so that a forgotten submit can never be run again.
    if (Object.keys(submits).length > MAX_SUBMITS_PER_PAGE) this.#forget(page);
  }

  /** `submitted` is the number that `record.submitted` had before. */
  forgetSubmit(page: PageRecord, digest: string, submitted: number): void {
    delete page.submits?.[digest];
    this.record.submitted = submitted;
  }

  /** Makes every token that was issued count as expired. */
  forgetPages(): void {
    this.record.pages = [];
    this.#offers.removeAll();
    this.#records.removeAll(`${this.id}:links:`);
  }

  /** Notes which uploads, old and new, the components still hold, and gives the ids of the others. */
  sortUploads(received: readonly string[]): string[] {
    const ids = [...(this.record.files ?? []), ...received];
    if (ids.length === 0) return [];
    const states = JSON.stringify(this.record.states);
    const held = ids.filter((id) => states.includes(id));
    this.record.files = held.length > 0 ? held : undefined;
    return ids.filter((id) => !held.includes(id));
  }

  /** Whether another page needs this tab's id to find what belongs to the tab. */
  get tabHoldsData(): boolean {
    return JSON.stringify(this.tab) !== '{}' || this.#records.has(`${this.tabId}:bean:`);
  }

  /** Whether it must be kept even if its page offers nothing. */
  get holdsData(): boolean {
    const records = this.#records;
    return records.get(`${this.tabId}:tab`) !== undefined || this.tabHoldsData || records.has(`${this.id}:`);
  }

  write(): void {
    for (const [id, state] of Object.entries(this.record.states)) assertPlain(state, id);
    this.#records.set(`${this.id}:view`, JSON.stringify(this.record));
    const tab = JSON.stringify(this.tab);
    this.#records.set(`${this.tabId}:tab`, tab === '{}' ? undefined : tab);
  }

  #storeOffers(renderings: readonly Rendering[], earlier: readonly number[] = []): number[] {
    const known = new Map(earlier.map((number) => [this.#offers.textOf(number), number]));
    return renderings.map((rendering, index) => {
      const text = JSON.stringify(rendering);
      if (known.has(text)) return known.get(text)!;
      this.#offers.write(++this.record.offers, text, earlier[index]);
      return this.record.offers;
    });
  }

  #forget(page: PageRecord): void {
    if (!this.record.pages.includes(page)) return;
    this.record.pages = this.record.pages.filter((other) => other !== page);
    this.#offers.remove(page, this.record.pages);
  }
}
