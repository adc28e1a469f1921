import type { Element } from '../xml/dom.js';

/** Lets `<param name attr>` set an attribute of its parent, or remove it where there is no such parameter. */
export function applyParam(param: Element, params: Readonly<Record<string, unknown>>): string | undefined {
  const name = param.getAttribute('name');
  const attribute = param.getAttribute('attr');
  // Without `attr`, it is HTML's own <param>.
  if (!name || !attribute) return undefined;
  const parent = param.parentNode as Element;
  const value = Object.hasOwn(params, name) ? params[name] : undefined;
  if (value === undefined || value === null) parent.removeAttribute(attribute);
  else parent.setAttribute(attribute, String(value));
  return name;
}

export function applyParams(element: Element, params: Readonly<Record<string, unknown>>): void {
  for (const child of element.nodes) {
    if (child.nodeType !== 1) continue;
    if (child.nodeName === 'param') applyParam(child as Element, params);
    else applyParams(child as Element, params);
  }
}
