import { memoize } from '../../i18n/memoize.js';
import { patternError, unquote } from '../pattern-text.js';

/** A run of one letter of Java's `SimpleDateFormat`, such as `MMM`. */
export interface DateField {
  letter: string;
  count: number;
}

/** A string stands for itself, and never follows another. */
export type DateToken = DateField | string;

const SUPPORTED = 'GyMLdEaHkKhmsSzZX';
const HINTS: Record<string, string | undefined> = {
  Y: 'the year is y',
  D: 'the day of the month is d',
};

export function isNumeric(token: DateField): boolean {
  return 'ydHkKhmsS'.includes(token.letter) || ('ML'.includes(token.letter) && token.count < 3);
}

export function hasField(tokens: DateToken[], letters: string): boolean {
  return tokens.some((token) => typeof token === 'object' && letters.includes(token.letter));
}

export function joinLiterals(tokens: DateToken[]): DateToken[] {
  const joined: DateToken[] = [];
  for (const token of tokens) {
    const last = joined.at(-1);
    if (typeof token === 'string' && typeof last === 'string') joined[joined.length - 1] = last + token;
    else joined.push(token);
  }
  return joined;
}

function tokenize(pattern: string): DateToken[] {
  const tokens: DateToken[] = [];
  for (const { char, quoted } of unquote(pattern)) {
    const last = tokens.at(-1);
    if (quoted || !/[a-z]/i.test(char)) tokens.push(char);
    else if (!SUPPORTED.includes(char)) {
      const hint = HINTS[char] ?? `expected one of ${[...SUPPORTED].join(' ')}, with other text in 'quotes'`;
      throw patternError(pattern, `has the letter ${char}, which is not supported; ${hint}`);
    } else if (typeof last === 'object' && last.letter === char) last.count++;
    else tokens.push({ letter: char, count: 1 });
  }
  return joinLiterals(tokens);
}

/** In `dMyyyy`, 1112024 is two dates. */
function assertWidths(pattern: string, tokens: DateToken[]): void {
  let varying = 0;
  for (const token of tokens) {
    if (typeof token === 'string' || !isNumeric(token)) varying = 0;
    else if (token.letter !== 'y' && token.count < (token.letter === 'S' ? 3 : 2) && ++varying > 1) {
      throw patternError(pattern, 'joins numbers of varying width; double their letters or separate them');
    }
  }
}

/** Reads a pattern of Java's `SimpleDateFormat`. */
export const readDatePattern = memoize((pattern): DateToken[] => {
  const tokens = tokenize(pattern);
  if (!hasField(tokens, 'yMLdEHkKhms')) {
    throw patternError(pattern, 'is no date pattern; expected one such as dd.MM.yyyy HH:mm');
  }
  assertWidths(pattern, tokens);
  if (hasField(tokens, 'a')) return tokens;
  // With no AM or PM, 02:05 in the afternoon would be read back as night.
  return tokens.map((token) =>
    typeof token === 'object' && 'hK'.includes(token.letter) ? { ...token, letter: 'H' } : token,
  );
});
