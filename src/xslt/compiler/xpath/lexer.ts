import { WcfError } from '../../../errors.js';
import { LOCAL_NAME } from '../../../xml/names.js';

export interface Token {
  kind: 'number' | 'string' | 'variable' | 'name' | 'symbol' | 'end';
  /** As written. */
  text: string;
  offset: number;
}

const KINDS = ['number', 'string', 'variable', 'name', 'symbol'] as const;
const SPACE = /[ \t\r\n]*/y;
const TOKEN = new RegExp(
  [
    String.raw`\d+(?:\.\d*)?|\.\d+`,
    `"[^"]*"|'[^']*'`,
    String.raw`\$${LOCAL_NAME}(?::${LOCAL_NAME})?`,
    String.raw`${LOCAL_NAME}(?::(?:${LOCAL_NAME}|\*))?`,
    String.raw`\.\.|::|//|[!<>]=|[()\[\].@,/|+\-=<>*]`,
  ]
    .map((pattern) => `(${pattern})`)
    .join('|'),
  'uy',
);

export function syntaxError(text: string, offset: number, reason: string): WcfError {
  const shown = text.length > 200 ? `${text.slice(0, 200)}…` : text;
  const message = `${reason}, at character ${offset + 1} of the XPath "${shown}"`;
  return Object.assign(new WcfError('WCF_XSLT_COMPILE', message), { offset });
}

/** Whether `*` or `div` is an operator or a name is left to the parser. */
export function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  for (let offset = 0; ; offset = TOKEN.lastIndex) {
    SPACE.lastIndex = offset;
    offset += SPACE.exec(text)![0].length;
    if (offset === text.length) return [...tokens, { kind: 'end', text: '', offset }];
    TOKEN.lastIndex = offset;
    const match = TOKEN.exec(text);
    if (!match) {
      const character = String.fromCodePoint(text.codePointAt(offset)!);
      const isQuote = character === '"' || character === "'";
      throw syntaxError(
        text,
        offset,
        isQuote ? 'A string has no closing quote' : `Unexpected "${character}"`,
      );
    }
    tokens.push({ kind: KINDS.find((_, i) => match[i + 1] !== undefined)!, text: match[0], offset });
  }
}
