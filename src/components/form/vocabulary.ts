import type { Site } from '../../core/site.js';
import type { Element } from '../../xml/dom.js';

export type Controls = Site['controls'];

const words = (text: string): ReadonlySet<string> => new Set(text.split(' '));

export const BUTTONS = words('button imgButton');

export const isDeleteButton = (element: Element): boolean =>
  BUTTONS.has(element.nodeName) && element.getAttribute('action') === 'delete';

/** The elements of ours that get an id and are no controls. */
export const OTHER_ELEMENTS: ReadonlySet<string> = new Set([
  ...words('xform title subtitle text buttons multicolumn column manual twocolumn skip label listItem'),
  ...words('errorElement xtabbed xpanel xtable xtree repeat'),
  ...BUTTONS,
]);

/** Any other element is HTML. */
export const isOurs = (name: string, controls: Controls): boolean =>
  OTHER_ELEMENTS.has(name) || controls.has(name);
