import type { Element } from '../../xml/dom.js';
import { isElement } from './elements.js';

/** Gives the text of a key, looked up in the bundle that is in force at the element. */
export type Lookup = (
  key: string,
  bundle: string | undefined,
  element: Element,
  attribute?: string,
) => string;

/** Replaces each attribute and text that is `fmt:KEY`. */
export function translate(element: Element, outerBundle: string | undefined, lookUp: Lookup): void {
  const bundle = element.getAttribute('bundle') ?? outerBundle;
  for (let index = 0; index < element.attrs.length; index += 2) {
    const value = element.attrs[index + 1]!;
    if (value.startsWith('fmt:')) {
      element.setAttribute(
        element.attrs[index]!,
        lookUp(value.slice(4).trim(), bundle, element, element.attrs[index]),
      );
    }
  }
  for (const node of element.nodes) {
    if (isElement(node)) translate(node, bundle, lookUp);
    if (node.nodeType !== 3) continue;
    const text = node.nodeValue!.trim();
    if (text.startsWith('fmt:')) {
      node.textContent = node.nodeValue!.replace(text, () => lookUp(text.slice(4).trim(), bundle, element));
    }
  }
}
