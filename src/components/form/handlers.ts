import type { ActionContext, Context } from '../../dispatch/context.js';
import { element as createElement, type Element } from '../../xml/dom.js';
import { itemsOf } from './controls/items.js';

export interface ListItem {
  value: string | number | bigint | boolean | null;
  /** Default: the value. */
  label?: string;
  disabled?: boolean;
}

export interface HandlerContext extends Context {
  /** The model of the form. */
  readonly model: ActionContext['model'];
  /** Replaces the items of the handler's list or group. */
  setItems(items: Iterable<ListItem | string | number>): void;
}

/** Changes its element. It gets a fresh copy in each request, also when the form is submitted. */
export type RenderHandler = (element: Element, context: HandlerContext) => unknown;

/** Code that an element names by `handler`. A function alone is its `render`. */
export type Handler =
  | RenderHandler
  | {
      render?: RenderHandler;
      /** Takes the event of its element, or of a button inside it, after validation and before the action. */
      handle?(element: Element, context: ActionContext): unknown;
    };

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
