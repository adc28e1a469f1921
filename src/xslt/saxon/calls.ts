import { NAME } from '../../xml/names.js';

/** Gives a function's new name, or undefined to keep it. `rest` is the text after the name. */
export type Rename = (name: string, rest: string) => string | undefined;

const token = new RegExp(`"[^"]*"|'[^']*'|\\(:|[$?@]?(?:Q\\{[^{}]*\\})?(?!:)${NAME}|[^]`, 'uy');
const functionName = /^[\p{L}_]/u;

/** Renames the functions that an XPath expression calls or refers to. */
export function renameInExpression(xpath: string, rename: Rename): string {
  return scan(xpath, rename, Infinity);
}

/** The same for the expressions between the braces of a value template. */
export function renameInTemplate(template: string, rename: Rename): string {
  return template.includes('{') ? scan(template, rename, 0) : template;
}

function scan(text: string, rename: Rename, depth: number): string {
  let result = '';
  for (let at = 0; at < text.length;) {
    const piece = depth === 0 ? literalAt(text, at) : tokenAt(text, at);
    at += piece.length;
    if (piece === '{') depth++;
    else if (piece === '}' && depth > 0) depth--;
    const isCall = depth > 0 && functionName.test(piece) && /[(#]/.test(text.charAt(skipSpace(text, at)));
    // A name may start with an axis, as in `child::text()`, which is no call.
    result += (isCall && !piece.includes('::') && rename(piece, text.slice(at))) || piece;
  }
  return result;
}

function literalAt(text: string, at: number): string {
  return text.startsWith('{{', at) ? '{{' : text.charAt(at);
}

function tokenAt(text: string, at: number): string {
  token.lastIndex = at;
  const piece = token.exec(text)![0];
  return piece === '(:' ? text.slice(at, endOfComment(text, at)) : piece;
}

function skipSpace(text: string, at: number): number {
  for (;;) {
    if (/\s/.test(text.charAt(at))) at++;
    else if (text.startsWith('(:', at)) at = endOfComment(text, at);
    else return at;
  }
}

function endOfComment(text: string, start: number): number {
  let depth = 0;
  for (const { 0: bracket, index } of text.slice(start).matchAll(/\(:|:\)/g)) {
    depth += bracket === '(:' ? 1 : -1;
    if (depth === 0) return start + index + 2;
  }
  return text.length;
}
