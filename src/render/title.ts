import type { Element } from '../xml/dom.js';

/** The title of a component, from its DOM. */
export function titleOf(root: Element): string | undefined {
  const title = root.nodes.find((node) => node.nodeName === 'title') as Element | undefined;
  return (
    root.getAttribute('title') || title?.getAttribute('value') || title?.textContent?.trim() || undefined
  );
}
