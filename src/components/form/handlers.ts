import type { ListItem } from '../../core/handler.js';
import { element as createElement, type Element } from '../../xml/dom.js';
import { itemsOf } from './controls/items.js';

/** The names of Java classes whose work the form does by itself. */
export const BUILT_IN_HANDLERS: ReadonlySet<string> = new Set(
  [
    'form.ButtonHandler',
    'tree.TreeHandler',
    'table.TableHandler',
    'tabbed.PanelSupport',
    'tabbed.TabbedHandler',
    'log.LogItems',
  ].map((name) => `com.tonbeller.wcf.${name}`),
);

const ITEM_NAMES: Record<string, string> = { radioButtons: 'radioButton', checkBoxes: 'checkBox' };

export function setItems(list: Element, items: Iterable<ListItem | string | number>): void {
  for (const old of itemsOf(list)) list.removeChild(old);
  const name = ITEM_NAMES[list.nodeName] ?? 'listItem';
  for (const given of items) {
    const { value, label, disabled }: ListItem = typeof given === 'object' ? given : { value: given };
    const text = String(value ?? '');
    list.add(createElement(name, { value: text, label: label ?? text, disabled: disabled || undefined }));
  }
}
