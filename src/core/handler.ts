import type { Element } from '../xml/dom.js';
import type { ActionContext, Context } from './context.js';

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
