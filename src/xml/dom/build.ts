import { assertName } from '../names.js';
import { Element, type Node } from './nodes.js';

export type AttributeValues = Record<string, string | number | boolean | null | undefined>;
export type Child = Node | string | null | undefined | false | readonly Child[];

/** Builds an element. Attributes that are null or undefined are left out, and so are such children. */
export function element(name: string, attributes?: AttributeValues, ...children: Child[]): Element {
  const attrs: string[] = [];
  if (attributes) {
    for (const key of Object.keys(attributes)) {
      const value = attributes[key];
      if (value !== null && value !== undefined) attrs.push(assertName(key), String(value));
    }
  }
  const result = new Element(assertName(name), attrs);
  appendAll(result, children);
  return result;
}

function appendAll(parent: Element, children: readonly Child[]): void {
  for (const child of children) {
    if (child === null || child === undefined || child === false || child === '') continue;
    if (typeof child !== 'object') parent.add(String(child));
    else if (Array.isArray(child)) appendAll(parent, child);
    else parent.appendChild(child as Node);
  }
}
