// Gives ids to the rows of a source, and finds them again. A key that several rows share finds none of them.
import type { Context } from '../../core/context.js';
import { idOfKey, keyOfId } from '../../data/key.js';
import type { DescribedSource, TableSource } from '../../data/source.js';
import { contentIdentifier, isContentId, keyIdIn, printIn, textIdOf, type Printer } from './row-id.js';
import type { RowKeys } from './rows.js';

/** A search through the rows goes on this far, even if it has found them all, to see whether a key repeats. */
const MIN_SEARCHED_ROWS = 1000;

type AnyRows = AsyncIterable<unknown> | Iterable<unknown>;

export interface SourceKeyOptions extends RowKeys {
  /** The columns by which the source looks a key up. None, if it cannot. */
  columns: readonly string[] | undefined;
  /** Whether the key is known to be the value of those columns. A function may give anything. */
  isOfColumns: boolean;
  print: Printer;
}

/** A driver may round a big integer, which then equals its neighbours. An array or JSON would not survive as text. */
function isUnfit(part: unknown): boolean {
  if (typeof part === 'number') return Number.isInteger(part) && !Number.isSafeInteger(part);
  return Array.isArray(part) || (typeof part === 'object' && part?.constructor === Object);
}

export class SourceKeys {
  constructor(
    readonly source: TableSource<unknown> & Partial<DescribedSource<unknown>>,
    readonly options: SourceKeyOptions,
    readonly context: Context,
  ) {}

  /** Without `asksSource`, it sees only the repeats among these rows. */
  async idsOf(
    rows: readonly unknown[],
    asksSource: boolean,
    byContent = contentIdentifier(),
  ): Promise<string[]> {
    const ids = rows.map((row) => this.#keyId(row));
    const here = countEach(ids);
    const others = asksSource ? await this.#withKeys([...here.keys()]) : undefined;
    const inAll = others && countEach(others.map((row) => this.#keyId(row)));
    return ids.map((id, place) => {
      const contentId = (): string => byContent(this.options.print(rows[place]));
      if (id === undefined) return contentId();
      // The source cannot look this value up, as with JSON or a rounded fraction.
      if (inAll && !inAll.has(id) && this.options.isOfColumns) return contentId();
      if (here.get(id) === 1 && (inAll?.get(id) ?? 1) === 1) return id;
      this.options.onRepeat(keyOfId(id));
      return `${contentId()}:${id}`;
    });
  }

  /** `searches` give the rows to look through, for those that the source cannot look up. */
  async find(rowIds: readonly string[], searches: (() => AnyRows)[]): Promise<Map<string, unknown>> {
    const { source, options, context } = this;
    const found = new Map<string, unknown>();
    const wanted = new Set(rowIds);
    const keyed = rowIds.filter((rowId) => keyIdIn(rowId) !== undefined);
    const candidates = await this.#withKeys([...new Set(keyed.map((rowId) => keyIdIn(rowId)!))]);
    if (candidates) {
      await this.#pick(candidates, wanted, found, Infinity);
      // Text may stand for a key of another type, which only a search finds.
      if (options.isOfColumns && options.columns!.length === 1)
        for (const rowId of keyed) wanted.delete(rowId);
      else if (options.isOfColumns) for (const rowId of keyed) if (rowId[0] !== 's') wanted.delete(rowId);
    } else if (source.find && options.columns?.length !== 0) {
      for (const rowId of keyed.filter((rowId) => !isContentId(rowId))) {
        const row = await source.find(keyOfId(rowId), context);
        if (row !== null && row !== undefined) found.set(rowId, row);
        // A Date lacks the microseconds that a store may keep.
        if (found.has(rowId) || !options.isOfColumns || !/^d|"d/.test(rowId)) wanted.delete(rowId);
      }
    }
    for (const search of searches)
      if (wanted.size > 0) await this.#pick(search(), wanted, found, MIN_SEARCHED_ROWS);
    return found;
  }

  #keyId(row: unknown): string | undefined {
    const key = this.options.read(row);
    const { isOfColumns, columns } = this.options;
    if (isOfColumns && (columns!.length > 1 ? (key as unknown[]) : [key]).some(isUnfit)) return undefined;
    return idOfKey(key);
  }

  async #withKeys(ids: string[]): Promise<readonly unknown[] | undefined> {
    const { columns } = this.options;
    if (!this.source.findAll || !columns?.length) return undefined;
    return ids.length === 0 ? [] : this.source.findAll(ids.map(keyOfId), columns, this.context);
  }

  /** Takes the ids that it meets out of `wanted`, and adds to `found` those that only one row has. */
  async #pick(rows: AnyRows, wanted: Set<string>, found: Map<string, unknown>, least: number): Promise<void> {
    const prints = new Set([...wanted].filter(isContentId).map(printIn));
    const byContent = contentIdentifier();
    const met = new Set<string>();
    let count = 0;
    for await (const row of rows) {
      const id = this.#keyId(row);
      const print = prints.size > 0 ? this.options.print(row) : '';
      const contentId = prints.has(print) ? byContent(print) : undefined;
      for (const rowId of [id, textIdOf(id), contentId, contentId && `${contentId}:${id}`]) {
        if (rowId === undefined) continue;
        if (wanted.delete(rowId)) {
          met.add(rowId);
          found.set(rowId, row);
        } else if (met.has(rowId) && found.delete(rowId)) this.options.onRepeat(keyOfId(rowId));
      }
      if (++count >= least && wanted.size === 0) break;
    }
  }
}

function countEach(ids: (string | undefined)[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const id of ids) if (id !== undefined) counts.set(id, (counts.get(id) ?? 0) + 1);
  return counts;
}
