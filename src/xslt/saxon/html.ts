import type { Skin } from '../skin.js';
import { restoreInUri } from './text.js';

const ATTRIBUTES = `(?:\\s(?:"[^"]*"|'[^']*'|[^"'>])*)?`;
const RAW_TEXT = `<!--[^]*?-->|<(script|style)\\b[^]*?</\\1>`;
const leadingLineEnd = new RegExp(`${RAW_TEXT}|(<(?:textarea|pre|listing)${ATTRIBUTES}>)\\n`, 'gi');
const doctype = /^((?:[^<]|<!--(?:(?!-->)[^])*-->)*)<!DOCTYPE[^>]*>\n?/i;
const pageStart = /^\s*(?:<!--(?:(?!-->)[^])*-->\s*)*<html[\s>]/i;
const AUTOMATIC_DOCTYPE = '<!DOCTYPE html>\n';
const DOCTYPE_SETTINGS = ['doctype-system', 'doctype-public', 'html-version', 'version'];
const startTag = new RegExp(`<[a-z][^\\s>]*${ATTRIBUTES}>`, 'gi');
const uriAttribute = /(\s[^\s=]+=)("[^"]*"|'[^']*')/g;
const URI_ATTRIBUTES = /^\s(?:href|src|action|formaction|cite|data|poster|background|longdesc|usemap|name)=/i;

/** Mends what a browser would read differently than the result tree has it. */
export function mendHtml(html: string, skin: Skin): string {
  return restoreAddresses(dropDoctype(html, skin)).replace(leadingLineEnd, (all, _raw, tag?: string) =>
    tag ? `${all}\n` : all,
  );
}

/** A fragment has no doctype. Before XSLT 3.0, a page has one only if it asks. */
function dropDoctype(html: string, { version, output }: Skin): string {
  const [found, before] = doctype.exec(html) ?? [];
  if (!found) return html;
  const rest = html.slice(found.length);
  // The skin wrote one as raw text, and SaxonJS added its own.
  if (rest.trimStart().startsWith(AUTOMATIC_DOCTYPE)) return found + rest.replace(AUTOMATIC_DOCTYPE, '');
  const isAsked = version >= 3 || DOCTYPE_SETTINGS.some((name) => output[name] !== undefined);
  const isAutomatic = found.endsWith(AUTOMATIC_DOCTYPE);
  return pageStart.test(rest) && (isAsked || !isAutomatic) ? html : before + rest;
}

function restoreAddresses(html: string): string {
  if (!html.includes('%F4%8F%B')) return html;
  return html.replace(startTag, (tag) =>
    tag.replace(uriAttribute, (attribute) =>
      URI_ATTRIBUTES.test(attribute) ? restoreInUri(attribute) : attribute,
    ),
  );
}
