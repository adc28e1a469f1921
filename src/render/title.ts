import type { Element } from '../xml/dom.js';

/** The title of a component, from its DOM. */
export function titleOf(root: Element): string | undefined {
  const title = root.nodes.find(
    (node) => node.nodeName === 'title' && (node as Element).getAttribute('hidden') !== 'true',
  ) as Element | undefined;
  return (
    root.getAttribute('title') || title?.getAttribute('value') || title?.textContent?.trim() || undefined
  );
}

const ATTRIBUTES = '(?:"[^"]*"|[^">])*';
const TAG = new RegExp(`<${ATTRIBUTES}>`, 'g');
/** Other tags match too, so that what stands in an attribute or a script is passed over. */
const HEADING = new RegExp(
  `<(script|style)\\b[^]*?</\\1>|<(h[1-6])\\b(${ATTRIBUTES})>([^]*?)</\\2>|${TAG.source}`,
  'g',
);
const NAMED: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', nbsp: ' ' };

const characterOf = (_reference: string, name: string): string =>
  name.startsWith('#') ? String.fromCodePoint(Math.min(Number(`0${name.slice(1)}`), 0x10ffff)) : NAMED[name]!;

/** The text of the first heading in HTML that a skin or a page file wrote. */
export function headingOf(html: string): string | undefined {
  if (!/<h[1-6]/.test(html)) return undefined;
  for (const [, , , attributes = '', content = ''] of html.matchAll(HEADING)) {
    const text = content
      .replace(TAG, '')
      .replace(/&(amp|lt|gt|quot|nbsp|#\d+|#x[\da-fA-F]+);/g, characterOf)
      .trim();
    if (text && !/\shidden\b/.test(attributes.replace(/"[^"]*"/g, ''))) return text;
  }
  return undefined;
}
