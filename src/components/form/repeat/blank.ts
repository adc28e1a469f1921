import type { Site } from '../../../core/site.js';
import { parsePath, writePath } from '../../../el/path.js';
import type { Element } from '../../../xml/dom.js';
import { isElement } from '../elements.js';

/** As a `modelReference` in a `repeat`: the element itself. */
export const SELF = '.';

function blankValue(element: Element, { controls, embeddable }: Site): unknown {
  const name = element.nodeName;
  const kind = controls.get(name)?.kind;
  if (kind === 'choices' || name === 'repeat' || embeddable.has(name)) return [];
  if (kind === 'flag') return false;
  return kind === 'text' && /^(string|reqstr|email|url|)$/.test(element.getAttribute('type') ?? '')
    ? ''
    : null;
}

/** A new element for a `repeat`: a plain object with an empty value for each of its controls. */
export function blankElement(repeat: Element, site: Site): unknown {
  let blank: unknown = {};
  const visit = (parent: Element): void => {
    for (const child of parent.nodes.filter(isElement)) {
      const path = child.getAttribute('modelReference');
      if (path === SELF) blank = blankValue(child, site);
      else if (path && typeof blank === 'object' && blank)
        writePath(blank, parsePath(path), blankValue(child, site), true);
      if (child.nodeName !== 'repeat') visit(child);
    }
  };
  visit(repeat);
  return blank;
}
