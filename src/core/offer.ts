import type { Element } from '../xml/dom.js';

/**
 * Takes note of what a component puts on a page. Nothing else can come back from the client.
 * The plugin gives every member; an offer that you make may lack the optional ones.
 */
export interface Offer {
  readonly renderParams: Readonly<Record<string, unknown>>;
  /** Plain JSON that `read` gets back, such as which inputs were shown. */
  shown: unknown;
  /**
   * Allows the event of the button with this name. `data` must be plain JSON.
   * Every press of a `repeatable` button counts, as for Next in a table. Any other is guarded against a double click.
   */
  event(name: string, data?: unknown, options?: { repeatable?: boolean }): void;
  /** Allows an event, and gives the URL of a link that fires it. */
  link(name: string, data?: unknown): string;
  /** Has the page carry a mark, which comes back even after the session has expired. */
  mark?(text: string): void;
  /** Tells the script which form and record the fields belong to. */
  describe?(traits: {
    form?: string;
    /** Stands for the record's key. */
    record?: string;
    /** For a model with no key: how often another component has changed its values. */
    turns?: number;
    /** The record was new, and got its key as it was saved. */
    gained?: true;
    /** The server holds text for the form that is not saved. */
    unsaved?: true;
  }): void;
  /** Renders the component that `child(key)` gives. */
  embed(key: string): Promise<Element>;
}
