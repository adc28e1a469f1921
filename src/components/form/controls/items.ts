import type { ControlField } from '../../../core/control.js';
import { toLiteral } from '../../../format/index.js';
import { hash } from '../../../state/fingerprint.js';
import type { Element } from '../../../xml/dom.js';
import { isElement, isSet } from '../elements.js';
import { literalOf } from '../literals.js';

/** An item of a list or group, at the same index as its element in `itemsOf`. */
export interface Item {
  id: string;
  /** Its value, in the one form that the model's value is compared in. */
  literal: string;
  label: string;
  /** The name under which a radio button is sent. */
  group: string | null;
  hidden: boolean;
  enabled: boolean;
  /** The author chose it, for a field that has no path. */
  preset: boolean;
}

interface Cached {
  timeZone: string;
  items: Item[];
  stamps: string;
}

export const ITEMS: ReadonlySet<string> = new Set(['listItem', 'radioButton', 'checkBox']);

const STAMP_LENGTH = 4;

export function itemsOf(list: Element, items: Element[] = []): Element[] {
  for (const node of list.nodes) {
    if (!isElement(node)) continue;
    if (ITEMS.has(node.nodeName)) items.push(node);
    else if (!isSet(node, 'hidden')) itemsOf(node, items);
  }
  return items;
}

/** A digest of an item's id and value. If the id means another value by the next submit, the choice is refused. */
const stampOf = ({ id, literal }: Item): string => hash(`${id}\n${literal}`).slice(0, STAMP_LENGTH);

function describeItems(field: ControlField): Cached {
  const { declared, type, format } = field;
  const cached = declared.cache as Cached | undefined;
  if (cached?.timeZone === format.timeZone) return cached;
  const typed = (field.element.getAttribute('type') || 'string') !== 'string';
  const items = itemsOf(field.element).map((element): Item => {
    const text = element.getAttribute('value') ?? '';
    const hidden = isSet(element, 'hidden');
    return {
      id: element.getAttribute('id')!,
      // `1.0` and `1` are one value of a number, and must match the model alike.
      literal: typed ? toLiteral(type, literalOf(element, 'value', type, format), format) : text,
      label: element.getAttribute('label') ?? text,
      group: element.getAttribute('group-id'),
      hidden,
      enabled: !hidden && !isSet(element, 'disabled'),
      preset: isSet(element, 'selected'),
    };
  });
  const stamps = items.map((item) => (item.enabled ? stampOf(item) : '')).join('');
  return (declared.cache = { timeZone: format.timeZone, items, stamps });
}

export const items = (field: ControlField): readonly Item[] => describeItems(field).items;

/** A short record of the items that are on offer. */
export const stampsOf = (field: ControlField): string => describeItems(field).stamps;

export function wasOffered(item: Item, stamps: string | undefined): boolean {
  if (!item.enabled || stamps === undefined) return item.enabled;
  const stamp = stampOf(item);
  for (let at = stamps.indexOf(stamp); at >= 0; at = stamps.indexOf(stamp, at + 1)) {
    if (at % STAMP_LENGTH === 0) return true;
  }
  return false;
}
