import { hash } from '../../state/fingerprint.js';
import type { Element } from '../../xml/dom.js';
import { ITEMS } from './controls/items.js';
import { eachElement } from './elements.js';
import { BUTTONS, isOurs, type Controls } from './vocabulary.js';

const slug = (text: string): string => text.replace(/[^A-Za-z0-9]+/g, '_').replace(/^_|_$/g, '');

const BUTTON_MEANING = ['label', 'action', 'actionReference', 'handler', 'forward', 'hide'];

/**
 * A generated id comes from what the element means, not from where it stands, so that a page which was sent
 * before the form was edited still names the same things.
 */
function generateId(element: Element, formId: string, controls: Controls): string {
  const name = element.nodeName;
  const parent = element.parentNode as Element | null;
  if (ITEMS.has(name) && parent && controls.get(parent.nodeName)?.item) {
    const value = element.getAttribute('value') ?? '';
    return `${parent.getAttribute('id')}-_${/^[A-Za-z0-9]{1,7}$/.test(value) ? value : hash(value)}`;
  }
  if (BUTTONS.has(name)) {
    return `${formId}.${name}-${hash(BUTTON_MEANING.map((key) => element.getAttribute(key)).join('\n'))}`;
  }
  const path = element.getAttribute('modelReference');
  if (path && name !== 'label') {
    // `.x` and `.valid` are endings of the request protocol.
    const plain = /^[A-Za-z]\w*$/.test(path) && !['x', 'y', 'valid'].includes(path);
    return `${formId}.${plain ? path : `${slug(path)}-${hash(path).slice(0, 4)}`}`;
  }
  const label = element.getAttribute('label');
  return `${formId}.${name}${label ? `-${hash(label)}` : ''}`;
}

/** Gives each element of the vocabulary an id, and makes ids that stand twice distinct. */
export function assignIds(root: Element, formId: string, controls: Controls): void {
  const authored = new Set<string>();
  eachElement(root, (element) => {
    for (const attribute of ['id', 'group-id']) {
      const value = element.getAttribute(attribute);
      if (value?.includes('$id')) element.setAttribute(attribute, value.split('$id').join(formId));
    }
    authored.add(element.getAttribute('id') ?? '');
  });

  const taken = new Set<string>();
  const counts = new Map<string, number>();
  eachElement(root, (element) => {
    const own = element.getAttribute('id');
    if (!isOurs(element.nodeName, controls)) return;
    const wanted = own || (element === root ? formId : generateId(element, formId, controls));
    let id = wanted;
    while (taken.has(id) || (id !== own && authored.has(id))) {
      const count = (counts.get(wanted) ?? 1) + 1;
      counts.set(wanted, count);
      id = `${wanted}--${count}`;
    }
    taken.add(id);
    if (id !== own) element.setAttribute('id', id);
  });
}

/** The id as the author wrote it, before it was made distinct. */
export function authoredId(id: string): string {
  return id.replace(/--\d+$/, '');
}
