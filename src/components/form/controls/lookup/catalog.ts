// The rows that a lookup chooses from, in an array or behind a source.
import type { Context } from '../../../../core/context.js';
import { fold, wordsOf } from '../../../../data/fold.js';
import type { RowKey, TablePageQuery, TableSource, WhereSource } from '../../../../data/source.js';
import { distinct, keyOf, keyText } from './entry.js';
import { bestFirst, lettersOf, type Item } from './rank.js';

export interface Catalog {
  /** Those of the rows with these keys that it holds, by the text of the key. */
  find(tokens: readonly string[]): Promise<Map<string, Item>>;
  /** The best matches. Only a `thorough` search is sure to find an exact label among very many matches. */
  search(text: string, thorough: boolean): Promise<Item[]>;
}

/** Nothing for a row that has no key. */
export type ItemOf = (row: unknown) => Item | undefined;

/** The most matches that a search gives. */
const MAX_MATCHES = 100;
/** A search as the user types ranks only so many matches, so that one letter does not sort a whole table. */
const MAX_RANKED = 10_000;
/** Databases limit the values and the terms of a statement. */
const MAX_KEYS = 5000;
const MAX_WORDS = 30;

const byKeyText = (items: readonly Item[]): Map<string, Item> =>
  new Map(distinct(items).map((item) => [keyText(item.token), item]));

export function listCatalog(rows: Iterable<unknown>, itemOf: ItemOf, locale: string): Catalog {
  const items = byKeyText([...rows].flatMap((row) => itemOf(row) ?? []));
  return {
    find: async () => items,
    async search(text) {
      const words = wordsOf(text);
      if (words.length === 0) return [...items.values()].slice(0, MAX_MATCHES);
      const matches = [...items.values()].filter(({ label }) => {
        const folded = fold(label);
        return words.every((word) => folded.includes(word));
      });
      return bestFirst(matches, text, locale, MAX_MATCHES);
    },
  };
}

export interface SourceColumns {
  key: string;
  /** Whether the source's `find` takes that key. */
  isOwnKey: boolean;
  /** Those that the label is made of. */
  label: string[];
  /** For a label that is more than its columns, as `Smith, Ann (retired)` is: the words that it adds. */
  addedWords?: string[];
}

export const firstRows = ({ locale, timeZone }: Context, limit: number): TablePageQuery => ({
  sort: [],
  filter: '',
  columns: [],
  locale,
  timeZone,
  offset: 0,
  limit,
  skipsTotal: true,
});

/** SQL's class of errors for a value that a column's type cannot hold. No row has such a key. */
function isUnfitValue(error: unknown): boolean {
  const { code, cause } = (error ?? {}) as { code?: unknown; cause?: unknown };
  return /^22[\dA-Z]{3}$/.test(String(code)) || (cause !== undefined && isUnfitValue(cause));
}

export function sourceCatalog(
  source: TableSource<unknown>,
  columns: SourceColumns,
  itemOf: ItemOf,
  context: Context,
): Catalog {
  const itemsOf = (rows: readonly unknown[]): Item[] =>
    rows.flatMap((row) => (row ? (itemOf(row) ?? []) : []));

  async function select(values: unknown[]): Promise<readonly unknown[]> {
    const where = [{ kind: 'in' as const, column: columns.key, values: values as RowKey[] }];
    try {
      // Several rows may share a value that is not the source's own key.
      const limit = columns.isOwnKey ? values.length : values.length + MAX_KEYS;
      return (await source.page({ ...firstRows(context, limit), where }, context)).rows;
    } catch (error) {
      if (!isUnfitValue(error)) throw error;
      if (values.length === 1) return [];
      const half = Math.ceil(values.length / 2);
      return [...(await select(values.slice(0, half))), ...(await select(values.slice(half)))];
    }
  }

  async function* allRows(): AsyncIterable<unknown> {
    const query = { ...firstRows(context, 1000), skipsTotal: false };
    if (source.rows) return yield* source.rows(query, context);
    for (let offset = 0; ;) {
      const { rows, total } = await source.page({ ...query, offset }, context);
      yield* rows;
      offset += rows.length;
      if (rows.length === 0 || offset >= total) return;
    }
  }

  /** A source that takes no conditions is asked for each key, or else read through. */
  async function findEach(tokens: readonly string[]): Promise<Item[]> {
    const items: Item[] = [];
    for (const token of source.find ? tokens : [])
      items.push(...itemsOf([await source.find!(keyOf(token) as RowKey, context)]));
    const wanted = new Set(tokens.map(keyText));
    for (const { token } of items) wanted.delete(keyText(token));
    if (wanted.size === 0 || (source.find && columns.isOwnKey)) return items;
    for await (const row of allRows()) {
      const item = itemOf(row);
      if (item && wanted.delete(keyText(item.token))) items.push(item);
      if (wanted.size === 0) break;
    }
    return items;
  }

  function filterFor(text: string): string {
    const { addedWords } = columns;
    if (!addedWords) return text.split(' ').slice(0, MAX_WORDS).join(' ');
    const own = text.split(/[^\p{L}\p{N}\p{M}]+/u).filter((word) => word && !addedWords.includes(fold(word)));
    return own.slice(0, MAX_WORDS).join(' ') || text;
  }

  return {
    async find(tokens) {
      if (!(source as Partial<WhereSource<unknown>>).appliesWhere) return byKeyText(await findEach(tokens));
      const keys = tokens.filter((token) => !token.includes('\0')).map(keyOf);
      const items: Item[] = [];
      for (let at = 0; at < keys.length; at += MAX_KEYS)
        items.push(...itemsOf(await select(keys.slice(at, at + MAX_KEYS))));
      return byKeyText(items);
    },
    async search(text, thorough) {
      const query: TablePageQuery = {
        ...firstRows(context, MAX_MATCHES),
        filter: filterFor(text),
        columns: columns.label,
        closestAmong: thorough ? Infinity : MAX_RANKED,
      };
      let items = distinct(itemsOf((await source.page(query, context)).rows));
      // The source has not seen all of the text.
      if (query.filter !== text)
        items = items.filter(({ label }) => lettersOf(text).every((word) => fold(label).includes(word)));
      return bestFirst(items, text, context.locale, MAX_MATCHES);
    },
  };
}
