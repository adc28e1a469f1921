import { parsePath, writePath } from '../../../el/path.js';
import type { Element } from '../../../xml/dom.js';
import { isElement } from '../elements.js';

/** As a `modelReference` in a `repeat`: the element itself. */
export const SELF = '.';

function blankValue(control: Element): unknown {
  const name = control.nodeName;
  if (['repeat', 'listBoxN', 'checkBoxes', 'xtable', 'xtree'].includes(name)) return [];
  if (name === 'checkBox' || name === 'radioButton') return false;
  const isText =
    /^(text|password)/.test(name) && /^(string|reqstr|email|url|)$/.test(control.getAttribute('type') ?? '');
  return isText ? '' : null;
}

/** A new element for a `repeat`: a plain object with an empty value for each of its controls. */
export function blankElement(repeat: Element): unknown {
  let blank: unknown = {};
  const visit = (parent: Element): void => {
    for (const child of parent.nodes.filter(isElement)) {
      const path = child.getAttribute('modelReference');
      if (path === SELF) blank = blankValue(child);
      else if (path && typeof blank === 'object' && blank)
        writePath(blank, parsePath(path), blankValue(child), true);
      if (child.nodeName !== 'repeat') visit(child);
    }
  };
  visit(repeat);
  return blank;
}
