import { isSafeUrl } from '../core/safe-url.js';
import { toText } from '../el/expression.js';

const unicodeEscape = (character: string): string =>
  `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** Nothing that is left can end a string, a comment, an attribute or the script. */
const inScriptString = (text: string): string => text.replace(/[^A-Za-z0-9 ]/g, unicodeEscape);

function endsInString(code: string): boolean {
  const closed =
    /\/\/.*|\/\*[^]*?\*\/|"(?:\\[^]|[^"\\])*"|'(?:\\[^]|[^'\\])*'|`(?:\\[^]|[^`\\])*`|(["'`])[^]*/g;
  return [...code.matchAll(closed)].some(([, open]) => open !== undefined);
}

/** In a script, a value is part of a string or else a literal of its own. `before` is the author's code so far. */
export function scriptEscape(before: string): (value: unknown) => string {
  if (endsInString(before)) return (value) => inScriptString(toText(value));
  return (value) => {
    const json =
      JSON.stringify(value, (_key, item: unknown) => (typeof item === 'bigint' ? String(item) : item)) ??
      'null';
    return json.replace(
      /"[^"\\]*(?:\\.[^"\\]*)*"/g,
      (literal) => `"${inScriptString(JSON.parse(literal) as string)}"`,
    );
  };
}

export function styleEscape(value: unknown): string {
  return toText(value).replace(
    /[^\w #%.,-]/gu,
    (character) => `\\${character.codePointAt(0)!.toString(16)} `,
  );
}

/** After `/`, or in the query, a value is one part of the URL. Elsewhere it may be a URL itself. */
export function urlEscape(before: string): (value: unknown) => string {
  if (!/[?#]|\/$/.test(before)) return toText;
  return (value) => encodeURIComponent(toText(value).replace(/\p{Surrogate}/gu, '\ufffd'));
}

/** For a URL that holds data. An `href` may be that of an image too. */
export const safeUrl = (url: string): string => (isSafeUrl(url, 'image') ? url : '#');
