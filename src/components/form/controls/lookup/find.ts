// Asks the catalogs for what all the lookups of a form hold.
import type { ControlContext, ControlField, Suggestions } from '../../../../core/control.js';
import { fold } from '../../../../data/fold.js';
import type { Catalog } from './catalog.js';
import { distinct, keyText, tokenOf, type Choice } from './entry.js';
import { meantBy, type Item } from './rank.js';
import { catalogOf } from './source.js';

/** By the text of their keys. */
export type Found = ReadonlyMap<string, Item>;

/** The matches that are shown. */
const MAX_SHOWN = 20;
/** A longer text matches nothing. */
const MAX_TEXT = 2000;

/** Finds the rows of all these choices, with one look into each catalog. */
export async function findAll(
  wanted: ReadonlyMap<ControlField, readonly Choice[]>,
  context: ControlContext,
  saved = false,
): Promise<Map<ControlField, Found>> {
  const groups = new Map<Catalog, ControlField[]>();
  for (const field of wanted.keys()) {
    const catalog = await catalogOf(field, context, saved);
    if (!groups.has(catalog)) groups.set(catalog, []);
    groups.get(catalog)!.push(field);
  }
  const all = new Map<ControlField, Found>();
  for (const [catalog, fields] of groups) {
    const tokens = new Set(fields.flatMap((field) => wanted.get(field)!.map(({ token }) => token)));
    const found = tokens.size > 0 ? await catalog.find([...tokens]) : new Map<string, Item>();
    for (const field of fields) all.set(field, found);
  }
  return all;
}

/** A label with the key that tells it from its namesakes, as `Ann Lee #12`. */
const WITH_KEY = /^(.+) #(\S+)$/;

export async function matchesOf(
  field: ControlField,
  text: string,
  context: ControlContext,
  thorough = true,
): Promise<Item[]> {
  if (text.length > MAX_TEXT) return [];
  const catalog = await catalogOf(field, context);
  const matches = await catalog.search(text, thorough);
  const [, label, key] = WITH_KEY.exec(text) ?? [];
  if (!label || meantBy(text, matches)?.label === text) return matches;
  const item = (await catalog.find([...new Set([key!, tokenOf(key)])])).get(key!);
  return item && fold(item.label) === fold(label) ? [item] : matches;
}

export function suggestionsOf(matches: readonly Item[], { translator }: ControlContext): Suggestions {
  const all = distinct(matches);
  const hasNamesake = (item: Item): boolean =>
    all.some((other) => other !== item && fold(other.label) === fold(item.label));
  const items = all.slice(0, MAX_SHOWN).map((item) => ({
    value: item.token,
    label: item.label,
    detail: hasNamesake(item) ? `#${keyText(item.token)}` : undefined,
  }));
  const note =
    all.length === 0
      ? translator.say('wcf.lookup.noMatches')
      : all.length > MAX_SHOWN
        ? translator.say('wcf.lookup.more')
        : undefined;
  return { items, note, said: note ?? translator.say('wcf.lookup.count', items.length) };
}
