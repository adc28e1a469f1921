// Which properties of a row are its key and its label, where the author has not said.
import type { RecordsDescription } from '../../../../data/records.js';

const plain = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, '');

const FIRST_NAME = /^(firstname|givenname|forename)$/;
const LAST_NAME = /^(lastname|familyname|surname)$/;

/** A person's title is no label, so the first and last name come before it. */
const LABELS = [
  [/^label$/],
  [/^(name|fullname|displayname)$/],
  [FIRST_NAME, LAST_NAME],
  [/^title$/],
  [/(name|title)$/],
  [/^(subject|description|code|email)$/],
];

/** Their values, joined by a space, are the label. With none, the key is. */
export function labelColumns(names: readonly string[]): string[] {
  const found = LABELS.map((parts) => parts.map((part) => names.find((name) => part.test(plain(name)))));
  return found.find((columns): columns is string[] => !columns.includes(undefined)) ?? [];
}

export const keyColumn = (names: readonly string[]): string | undefined =>
  ['value', 'id'].flatMap((wanted) => names.filter((name) => name.toLowerCase() === wanted))[0];

export const textFields = ({ fields }: RecordsDescription): string[] =>
  fields.filter(({ type }) => type !== undefined).map(({ name }) => name);
