import type { RecordSet } from './record-set.js';
import type { OfferChange, PageRecord, Rendering } from './records.js';

/** How `text` differs from `base`: what lies between their common start and their common end. */
function changeOf(number: number, base: string, text: string): OfferChange {
  const most = Math.min(base.length, text.length);
  let [start, end] = [0, 0];
  while (start < most && base[start] === text[start]) start++;
  while (start + end < most && base.at(-1 - end) === text.at(-1 - end)) end++;
  return [number, start, end, text.slice(start, text.length - end)];
}

/** What a view's pages offered. One page differs little from the last, so most offers are stored as a change. */
export class Offers {
  readonly #records: RecordSet;
  readonly #prefix: string;

  constructor(records: RecordSet, viewId: string) {
    this.#records = records;
    this.#prefix = `${viewId}:offer:`;
  }

  read(number: number): Rendering {
    return JSON.parse(this.textOf(number)) as Rendering;
  }

  textOf(number: number): string {
    const change = this.#changeIn(number);
    if (!change) return this.#stored(number);
    const [baseNumber, start, end, middle] = change;
    const base = this.#stored(baseNumber);
    return base.slice(0, start) + middle + base.slice(base.length - end);
  }

  /** `like` is an offer that the text probably resembles. */
  write(number: number, text: string, like: number | undefined): void {
    const base = like === undefined ? undefined : this.#baseOf(like);
    const change = base === undefined ? text : JSON.stringify(changeOf(base, this.#stored(base), text));
    this.#records.set(this.#prefix + number, change.length < text.length * 0.75 ? change : text);
  }

  /** Removes the offers of a page, but for those that the kept pages need. */
  remove(page: PageRecord, kept: readonly PageRecord[]): void {
    const needs = ({ offers }: PageRecord): number[] =>
      offers.flatMap((number) => [number, this.#baseOf(number)]);
    const needed = new Set(kept.flatMap(needs));
    for (const number of needs(page))
      if (!needed.has(number)) this.#records.set(this.#prefix + number, undefined);
  }

  removeAll(): void {
    this.#records.removeAll(this.#prefix);
  }

  #stored(number: number): string {
    return this.#records.get(this.#prefix + number)!;
  }

  #changeIn(number: number): OfferChange | undefined {
    const stored = this.#stored(number);
    return stored.startsWith('[') ? (JSON.parse(stored) as OfferChange) : undefined;
  }

  #baseOf(number: number): number {
    const stored = this.#stored(number);
    return stored.startsWith('[') ? parseInt(stored.slice(1, 20)) : number;
  }
}
