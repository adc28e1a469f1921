// The script bundles this file, so it imports nothing.

/** What the script must know of a region, beyond its HTML. */
export interface Traits {
  /** The server checks its fields as they are left. */
  checks?: true;
  /** The id of the form that it shows. */
  form?: string;
  /** Stands for the key of that form's record. */
  record?: string;
  /** For a model with no key: how often another component has changed its values. */
  turns?: number;
  /** The record was new, and got its key as it was saved. */
  gained?: true;
  /** The server holds text for the form that is not saved. */
  unsaved?: true;
  /** The names of the buttons whose every press counts. */
  repeatable?: string[];
}
