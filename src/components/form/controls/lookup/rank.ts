// Which rows a text means, and which of them it means most.
import { fold } from '../../../../data/fold.js';

/** A row of a source, as a lookup knows it. */
export interface Item {
  token: string;
  label: string;
}

const PUNCTUATION = /[^\p{L}\p{N}\p{M}]+/u;

export const lettersOf = (text: string): string[] => fold(text).split(PUNCTUATION).filter(Boolean);

/** The label itself comes first, then labels that start with the text, then those whose words start with its words. */
export function bestFirst(items: readonly Item[], text: string, locale: string, most: number): Item[] {
  const [folded, words] = [fold(text), lettersOf(text)];
  const rankOf = (label: string): number => {
    if (label === text) return 0;
    const own = fold(label);
    if (own.startsWith(folded)) return own === folded ? 1 : 2;
    const ownWords = own.split(PUNCTUATION);
    return words.every((word) => ownWords.some((other) => other.startsWith(word))) ? 3 : 4;
  };
  const { compare } = new Intl.Collator(locale, { numeric: true });
  return items
    .map((item) => ({ item, rank: rankOf(item.label) }))
    .sort((a, b) => a.rank - b.rank || a.item.label.length - b.item.label.length)
    .slice(0, most)
    .sort((a, b) => a.rank - b.rank || compare(a.item.label, b.item.label))
    .map(({ item }) => item);
}

/** The one row that the text can only mean: by its exact label, or as the only match. */
export function meantBy(text: string, matches: readonly Item[]): Item | undefined {
  const exact = matches.filter(({ label }) => label === text);
  const alike = matches.filter(({ label }) => fold(label) === fold(text));
  const best = [exact, alike, matches].find(({ length }) => length > 0);
  return best?.length === 1 ? best[0] : undefined;
}
