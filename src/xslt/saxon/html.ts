import { restoreInUri } from './text.js';

const ATTRIBUTES = `(?:\\s(?:"[^"]*"|'[^']*'|[^"'>])*)?`;
const RAW_TEXT = `<!--[^]*?-->|<(script|style)\\b[^]*?</\\1>`;
const leadingLineEnd = new RegExp(`${RAW_TEXT}|(<(?:textarea|pre|listing)${ATTRIBUTES}>)\\n`, 'gi');
const startTag = new RegExp(`<[a-z][^\\s>]*${ATTRIBUTES}>`, 'gi');
const uriAttribute = /(\s[^\s=]+=)("[^"]*"|'[^']*')/g;
const URI_ATTRIBUTES = /^\s(?:href|src|action|formaction|cite|data|poster|background|longdesc|usemap|name)=/i;

/** Mends what a browser would read differently than the result tree has it. */
export function mendHtml(html: string): string {
  return restoreAddresses(html)
    .replace(/^\s*<!DOCTYPE[^>]*>(?!\s*(?:<!--[^]*?-->\s*)*<html[\s>])\n?/i, '')
    .replace(leadingLineEnd, (all, _raw, tag?: string) => (tag ? `${all}\n` : all));
}

function restoreAddresses(html: string): string {
  if (!html.includes('%F4%8F%B')) return html;
  return html.replace(startTag, (tag) =>
    tag.replace(uriAttribute, (attribute) =>
      URI_ATTRIBUTES.test(attribute) ? restoreInUri(attribute) : attribute,
    ),
  );
}
