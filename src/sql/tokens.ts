// SQL that an author wrote as text has no nodes. Its tokens tell words from quoted text and comments.

const STANDARD =
  /--[^\n]*|\/\*[^]*?\*\/|[eE]'(?:[^'\\]|''|\\[^])*'|'(?:[^']|'')*'|"(?:[^"]|"")*"|`[^`]*`|\$(\w*)\$[^]*?\$\1\$|[\p{L}\w]+|[^]/u;

export interface Token {
  /** A space, for a comment or any blank. */
  text: string;
  /** As it was written. */
  source: string;
  /** The text in lower case, outside all parentheses. Inside, it is empty. */
  word: string;
}

/** `own` matches the tokens that one database has besides. */
export function tokensOf(text: string, own?: RegExp): Token[] {
  let depth = 0;
  const pattern = new RegExp(own ? `${own.source}|${STANDARD.source}` : STANDARD, 'gu');
  return Array.from(text.matchAll(pattern), ([source]) => {
    const text = /^(--|\/\*|#[^]|\s)/.test(source) ? ' ' : source;
    depth += Number(text === '(') - Number(text === ')');
    return { text, source, word: depth > 0 ? '' : text.toLowerCase() };
  });
}

export const textOf = (tokens: Token[]): string => tokens.map(({ text }) => text).join('');

/** Without the `;` and the blanks at its end, a statement can be a subquery. */
export const unended = (tokens: Token[]): Token[] =>
  tokens.slice(0, tokens.findLastIndex(({ text }) => text !== ' ' && text !== ';') + 1);

/** The name that a token in double quotes or backticks stands for. */
export const quotedName = (text: string): string | undefined =>
  /^["`]./s.test(text) ? text.slice(1, -1).replaceAll(text[0]!.repeat(2), text[0]!) : undefined;

/** The terms of an `order by` list, each without its direction. */
export function termsOf(tokens: Token[]): { tokens: Token[]; direction?: 'asc' | 'desc' }[] {
  const terms: Token[][] = [[]];
  for (const token of tokens) {
    if (token.word === ',') terms.push([]);
    else if (token.text !== ' ' || terms.at(-1)!.length > 0) terms.at(-1)!.push(token);
  }
  return terms.map(unended).map((term) => {
    const last = term.at(-1)?.word;
    return last === 'asc' || last === 'desc'
      ? { tokens: unended(term.slice(0, -1)), direction: last }
      : { tokens: term };
  });
}
