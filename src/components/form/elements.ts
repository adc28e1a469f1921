import { WcfError, type WcfErrorCode } from '../../errors.js';
import { isElement, type Element } from '../../xml/dom.js';
import { locateAttribute } from '../../xml/positions.js';

export { isElement };

export const isSet = (element: Element, attribute: string): boolean =>
  element.getAttribute(attribute) === 'true';

/** Visits the element and all below it, in document order. */
export function eachElement(element: Element, visit: (element: Element) => void): void {
  visit(element);
  for (const child of element.nodes) if (isElement(child)) eachElement(child, visit);
}

/** An author's mistake, at the attribute or element or, for one that code added, at the nearest that came from the file. */
export function faultAt(element: Element, code: WcfErrorCode, reason: string, attribute = ''): WcfError {
  return new WcfError(code, reason, { location: locateAttribute(element, attribute) ?? locationOf(element) });
}

export function locationOf(element: Element): Element['location'] {
  const parent = element.parentNode;
  return element.location ?? (parent && isElement(parent) ? locationOf(parent) : undefined);
}
