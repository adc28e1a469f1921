import type { DefaultTreeAdapterMap } from 'parse5';

export type HtmlNode = DefaultTreeAdapterMap['node'];
export type HtmlElement = DefaultTreeAdapterMap['element'];

export const childrenOf = (node: HtmlNode): HtmlNode[] => ('childNodes' in node ? node.childNodes : []);

export const attribute = (element: HtmlElement, name: string): string | undefined =>
  element.attrs.find((each) => each.name === name)?.value;

export const has = (element: HtmlElement, name: string): boolean => attribute(element, name) !== undefined;

export const hasClass = (element: HtmlElement, name: string): boolean =>
  (attribute(element, 'class') ?? '').split(/\s+/).includes(name);

export const rawText = (node: HtmlNode): string =>
  'value' in node ? node.value : childrenOf(node).map(rawText).join('');

export const textOf = (node: HtmlNode): string => rawText(node).replace(/\s+/g, ' ').trim();

/** The elements below the node, in document order; with `tags`, only those of these names. */
export function elementsIn(node: HtmlNode, ...tags: string[]): HtmlElement[] {
  return childrenOf(node).flatMap((child) => [
    ...('tagName' in child && (tags.length === 0 || tags.includes(child.tagName)) ? [child] : []),
    ...elementsIn(child, ...tags),
  ]);
}

/** The nearest element around the node that has one of these names. */
export function around(node: HtmlNode, ...tags: string[]): HtmlElement | undefined {
  const parent = 'parentNode' in node ? node.parentNode : null;
  if (!parent || !('tagName' in parent)) return undefined;
  return tags.includes(parent.tagName) ? parent : around(parent, ...tags);
}

export const cellsOf = (row: HtmlElement): HtmlElement[] =>
  elementsIn(row, 'th', 'td').filter((cell) => cell.parentNode === row);
