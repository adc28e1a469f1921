// XPath counts characters, where JavaScript counts UTF-16 units.
const SURROGATE = /[\uD800-\uDFFF]/;
const UNTIDY_SPACE = /[\t\r\n]|^ | $| {2}/;

export function stringLength(text: string): number {
  return SURROGATE.test(text) ? [...text].length : text.length;
}

export function substring(text: string, start: number, length?: number): string {
  const first = Math.round(start);
  const from = Math.max(first, 1) - 1;
  const to = length === undefined ? Infinity : first + Math.round(length) - 1;
  if (!(from < to)) return '';
  return SURROGATE.test(text) ? [...text].slice(from, to).join('') : text.slice(from, to);
}

export function substringBefore(text: string, part: string): string {
  return text.slice(0, Math.max(text.indexOf(part), 0));
}

export function substringAfter(text: string, part: string): string {
  const index = text.indexOf(part);
  return index < 0 ? '' : text.slice(index + part.length);
}

export function normalizeSpace(text: string): string {
  return UNTIDY_SPACE.test(text) ? text.replace(/[ \t\r\n]+/g, ' ').replace(/^ | $/g, '') : text;
}

export function translate(text: string, from: string, to: string): string {
  const sources = SURROGATE.test(from) ? [...from] : from;
  const targets = SURROGATE.test(to) ? [...to] : to;
  let result = '';
  for (const character of text) {
    const index = sources.indexOf(character);
    result += index < 0 ? character : (targets[index] ?? '');
  }
  return result;
}
