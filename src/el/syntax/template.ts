import { fault, shorten } from '../errors.js';

/** `offset` is that of the source's first character. */
export type TemplatePart = string | { source: string; offset: number };

/** Whether a text holds `#{…}` or `${…}`. */
export function isExpression(value: unknown): value is string {
  if (typeof value !== 'string') return false;
  const start = value.search(/[#$]\{/);
  return start >= 0 && value.includes('}', start);
}

function closingBrace(text: string, start: number): number {
  let quote: string | undefined;
  for (let at = start; at < text.length; at++) {
    const char = text[at];
    if (quote && char === '\\') at++;
    else if (quote) quote = char === quote ? undefined : quote;
    else if (char === '}') return at;
    else if (char === '"' || char === "'") quote = char;
  }
  const missing = quote ? `closing quote ${quote}` : 'closing "}"';
  throw fault(
    'WCF_EL_SYNTAX',
    `The expression "${shorten(text.slice(start - 2))}" has no ${missing}.`,
    start - 2,
  );
}

/** The plain text and the expressions in a text. `\${` and `\#{` are plain text. */
export function splitTemplate(text: string): TemplatePart[] {
  const parts: TemplatePart[] = [];
  const opening = /\\?[#$]\{/g;
  let plain = '';
  let at = 0;
  for (let match; (match = opening.exec(text));) {
    plain += text.slice(at, match.index);
    at = opening.lastIndex;
    if (match[0].length === 3) {
      plain += match[0].slice(1);
      continue;
    }
    const end = closingBrace(text, at);
    if (plain) parts.push(plain);
    parts.push({ source: text.slice(at, end), offset: at });
    plain = '';
    opening.lastIndex = at = end + 1;
  }
  plain += text.slice(at);
  return plain ? [...parts, plain] : parts;
}
