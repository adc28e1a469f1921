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

export function setItems(
  list: Element,
  name: string | undefined,
  items: Iterable<ListItem | string | number>,
): void {
  for (const old of itemsOf(list)) list.removeChild(old);
  for (const given of items) {
    const { value, label, disabled }: ListItem = typeof given === 'object' ? given : { value: given };
    const text = String(value ?? '');
    list.add(
      createElement(name ?? 'listItem', {
        value: text,
        label: label ?? text,
        disabled: disabled || undefined,
      }),
    );
  }
}
