/* eslint-disable no-control-regex */

const REPLACEMENT = '\uFFFD';
const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
const unwritable = /[\0\p{Surrogate}]/gu;
const notXml = /[\0-\x08\x0B\x0C\x0E-\x1F\uFFFE\uFFFF\p{Surrogate}]/gu;

export type Escape = (text: string) => string;

const reference = (character: string): string => ENTITIES[character] ?? `&#${character.codePointAt(0)};`;

/** No encoding has lone surrogates, and a browser drops NUL. */
export function writable(text: string): string {
  return text.replace(unwritable, REPLACEMENT);
}

export function writableInXml(text: string): string {
  return text.replace(notXml, REPLACEMENT);
}

// HTML keeps control characters raw, as a browser reads a reference such as &#133; as another character.
const suspectInText = /[\0\r&<>\uD800-\uDFFF]/;
const suspectInAttribute = /[\0\t\n\r"&<>\uD800-\uDFFF]/;
const suspectInUri = /[^ !#-%'-;=?-~]/;

export function htmlText(text: string): string {
  return suspectInText.test(text) ? writable(text).replace(/[\r&<>]/g, reference) : text;
}

export function htmlValue(text: string): string {
  return suspectInAttribute.test(text) ? writable(text).replace(/[\t\n\r"<>]|&(?!\{)/g, reference) : text;
}

export function htmlUri(text: string): string {
  return suspectInUri.test(text) ? htmlValue(writable(text).replace(/[^ -~]+/g, encodeURIComponent)) : text;
}

/** Text in a script or style has no references, so what would end the element is escaped in its language. */
export function rawText(element: string, text: string): string {
  if (element === 'style') return text.replace(/<\/(?=style)/gi, '<\\/');
  const closed = text.replace(/<\/(?=script)/gi, '<\\/');
  // After these two, a browser would skip the end tag.
  return closed.includes('<!--') ? closed.replace(/<(?=script[\s/>])/gi, '\\u003C') : closed;
}

export function comment(text: string): string {
  return `<!--${text.replace(/-(?=-|$)/g, '- ').replace(/^(?=-?>)/, ' ')}-->`;
}

export interface XmlEscapes {
  text: Escape;
  value: Escape;
  cdata: Escape;
}

/** With `ascii`, the result reads the same in the declared encoding and in UTF-8. */
export function xmlEscapes(ascii: boolean): XmlEscapes {
  const special = ascii ? '\\r\\x7F-\\u{10FFFF}' : '\\r\\x7F-\\x9F\\u2028';
  const escaper = (characters: string): Escape => {
    const pattern = new RegExp(`[${characters}${special}]`, 'gu');
    return (text) => writableInXml(text).replace(pattern, reference);
  };
  const outsideCdata = new RegExp(`([${special}])`, 'u');
  const section = (text: string): string =>
    text && `<![CDATA[${text.replaceAll(']]>', ']]]]><![CDATA[>')}]]>`;
  return {
    text: escaper('&<>'),
    value: escaper('&<>"\\t\\n'),
    cdata: (text) =>
      writableInXml(text)
        .split(outsideCdata)
        .map((part, i) => (i % 2 ? reference(part) : section(part)))
        .join(''),
  };
}
