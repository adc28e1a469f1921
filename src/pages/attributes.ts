import type { MountedSite } from '../runtime/site.js';
import { toText } from '../el/expression.js';
import { escapeHtml } from '../render/html.js';
import type { Element } from '../xml/dom.js';
import { safeUrl, scriptEscape, styleEscape, urlEscape } from './escape.js';
import { pageLink } from './page-link.js';
import type { Piece, Run } from './run.js';
import { compileParts, inAttribute } from './values.js';

const URLS = /^(href|xlink:href|src|action|formaction|poster|cite|background|data|ping|longdesc|manifest)$/;
const BOOLEANS =
  /^(async|autofocus|autoplay|checked|controls|default|defer|disabled|hidden|inert|loop|multiple|muted|novalidate|open|readonly|required|reversed|selected)$/;

function escapeFor(name: string, before: string): (value: unknown) => string {
  if (URLS.test(name)) return urlEscape(before);
  if (name.startsWith('on')) return scriptEscape(before);
  if (name === 'style') return styleEscape;
  // Its value is a page of its own.
  return name === 'srcdoc' ? (value) => escapeHtml(toText(value)) : toText;
}

/** The attribute as it stands in a start tag, or the way to get that. */
export function compileAttribute(
  element: Element,
  name: string,
  text: string,
  site: MountedSite,
): string | ((run: Run) => Promise<Piece>) {
  const lower = name.toLowerCase();
  const written = (value: string): string => ` ${name}="${escapeHtml(value)}"`;
  const parts = compileParts(text, inAttribute(element, name), site);
  const isFixed = parts.every((part) => typeof part === 'string');
  const isLink = /^(a href|area href|form action)$/.test(`${element.localName} ${lower}`);
  if (isFixed && !isLink) return written(parts.join(''));

  const [only] = parts;
  if (parts.length === 1 && typeof only === 'function' && BOOLEANS.test(lower)) {
    return async (run) => (['', 'false'].includes(toText(await only(run))) ? '' : ` ${name}`);
  }
  let before = '';
  const escapes = parts.map((part) => {
    const escape = escapeFor(lower, before);
    before += typeof part === 'string' ? part : '0';
    return escape;
  });
  return async (run) => {
    let value = '';
    for (const [index, part] of parts.entries())
      value += typeof part === 'string' ? part : escapes[index]!(await part(run));
    if (!isFixed && URLS.test(lower)) value = safeUrl(value);
    // Whether the link must carry the tab is known only once the page has run.
    return isLink ? () => written(pageLink(run.openPage, value, lower === 'href')) : written(value);
  };
}
