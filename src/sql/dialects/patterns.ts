// Parts that the dialects build their searches from.
import { sql } from 'kysely';
import { fold } from '../../data/fold.js';
import type { Sql } from './dialect.js';

export const NUMBER_PATTERN = '^-?[0-9]+([.][0-9]+)?(e[+-]?[0-9]{1,3})?$';

/** Replaces each of these characters by its folded form. */
export const folding = (text: Sql, characters: string): Sql =>
  [...characters].reduce(
    (inner, char) => sql`replace(${inner}, ${sql.lit(char)}, ${sql.lit(fold(char))})`,
    text,
  );

/** Spells out the characters that stand for two letters, where the word has one of those letters. */
export const spelledOut = (text: Sql, word: string): Sql =>
  folding(text, (word.includes('s') ? 'ßẞ' : '') + (/[fil]/.test(word) ? 'ﬁﬂ' : ''));

/** A regular expression for these letters, each of which may have accents after it. */
export const regexOf = (letters: string[][]): string =>
  letters.map((forms) => `[${forms.join('').replace(/[\\\][^&:{}$-]/g, '\\$&')}]`).join('[\u0300-\u036f]*');
