// What a lookup holds, and how that is written as its entry.
import { types } from 'node:util';

/** One chosen row. */
export interface Choice {
  /** Its key, as `tokenOf` writes it. */
  token: string;
  /** What the page called it. It is shown again if the source has lost the row. */
  label?: string;
  /** The source does not hold it, so expressions must not see it. */
  isMissing?: true;
}

export interface Held {
  choices: Choice[];
  /** What was typed, and has not been matched to a row. */
  texts: string[];
}

const isNumeral = (text: string): boolean => String(Number(text)) === text;

/** A key as text that also tells its type. Numbers and most strings stand as they are. */
export function tokenOf(key: unknown): string {
  if (typeof key === 'number') return String(key);
  if (typeof key === 'bigint') return `n:${key}`;
  if (typeof key === 'boolean') return `b:${key}`;
  if (types.isDate(key)) return `d:${key.toJSON()}`;
  if (types.isUint8Array(key)) return `x:${Buffer.from(key).toString('hex')}`;
  const text = String(key);
  return isNumeral(text) || /^([a-z]:|[[{])/.test(text) ? `s:${text}` : text;
}

/** Keys with the same text are the same key: a model may hold `'7'` where its source has `7`. */
export const keyText = (token: string): string => token.replace(/^[a-z]:/, '');

export function keyOf(token: string): unknown {
  const text = keyText(token);
  if (text === token) return isNumeral(text) && Number.isFinite(Number(text)) ? Number(text) : text;
  if (/^n:-?\d{1,40}$/.test(token)) return BigInt(text);
  if (token.startsWith('b:')) return text === 'true';
  if (token.startsWith('d:') && !Number.isNaN(Date.parse(text))) return new Date(text);
  return token.startsWith('x:') ? Buffer.from(text, 'hex') : text;
}

export const isKey = (value: unknown): boolean => value !== null && value !== undefined && value !== '';

export function parseJson(text: string | undefined): unknown {
  try {
    return JSON.parse(text ?? '');
  } catch {
    return undefined;
  }
}

export const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

export function distinct<Item extends { token: string }>(items: readonly Item[]): Item[] {
  const seen = new Set<string>();
  return items.filter(({ token }) => !seen.has(keyText(token)) && seen.add(keyText(token)));
}

const isText = (value: unknown): value is string => typeof value === 'string' && value !== '';

/** Reads `[[token, label], …]`, which may come from a browser or a bookmark, and so be anything. */
export function choicesIn(list: unknown): Choice[] {
  return distinct(
    listOf(list).flatMap((each): Choice[] => {
      const [token, label, isMissing] = Array.isArray(each) ? (each as unknown[]) : [each];
      if (!isText(token)) return [];
      return [
        { token, label: isText(label) ? label : undefined, isMissing: isMissing === true || undefined },
      ];
    }),
  );
}

/** The shortest form is the token of one key, or a JSON array of several. Labels and texts need a JSON object. */
export function writeEntry({ choices, texts }: Held): string {
  if (texts.length === 0 && choices.every(({ label, isMissing }) => !label && !isMissing))
    return choices.length > 1 ? JSON.stringify(choices.map(({ token }) => token)) : (choices[0]?.token ?? '');
  return JSON.stringify({
    choices: choices.map(({ token, label = '', isMissing = false }) => [token, label, isMissing]),
    texts,
  });
}

export function readEntry(entry: string): Held {
  if (entry.startsWith('[')) return { choices: choicesIn(parseJson(entry)), texts: [] };
  if (!entry.startsWith('{')) return { choices: choicesIn([entry]), texts: [] };
  const { choices, texts } = (parseJson(entry) ?? {}) as Record<string, unknown>;
  return { choices: choicesIn(choices), texts: listOf(texts).filter(isText) };
}

/** Text as a one-line box shows it and sends it back. */
export const oneLine = (text: string): string =>
  text
    .replace(/\0|\p{Surrogate}/gu, '\ufffd')
    .replace(/\s+/g, ' ')
    .trim();
