import { types } from 'node:util';
import { fingerprint } from '../../state/fingerprint.js';

/** Text that the user has entered, and that is not in the model yet. */
export interface Draft {
  entry: string;
  /** The field as it stood when the user began to change it. */
  seen: Seen;
  /** The entry is read as it was meant, even if the language has changed since. */
  locale: string;
  timeZone: string;
  /** It came from an expired page, so it may be an old value that the user never touched. */
  recovered?: true;
}

/** Fingerprints of a field's entry and, where that differs, of the model's value; then the control's memo. */
export type Seen = [entry: string, value?: string | null, memo?: string];

/** One element of a repeated list, as a view knows it. */
export interface Row {
  /** Ends the ids of its controls. It stays with the element, wherever that moves. */
  name: string;
  /** Finds the element in the model. A row that the user has added has none. */
  stamp?: string;
  removed?: true;
  /** For a record's child: a digest of what it held when it was last shown. */
  seen?: string;
  /** A digest of the rows that would go with that child, once the user has been told of them. */
  told?: string;
  /** Someone else has removed that child. It stays on show while there is typed text in it, and is else `unused`. */
  lost?: true | 'unused';
}

/** Adding, removing and moving change only this, until the form is saved. */
export interface RepeatState {
  rows: Row[];
  edited?: true;
  added?: number;
  /** The name of the row that was just added, until it has been shown. */
  fresh?: string;
}

export interface FormState {
  /** By field key. */
  drafts?: Record<string, Draft>;
  /** By element id; the form's own is under ''. */
  errors?: Record<string, string>;
  errorLocale?: string;
  /** They have not been shown yet, so their tab must come to the front. */
  errorsAreNew?: true;
  /** The current panel, by the id of its `xtabbed`. */
  tabs?: Record<string, string>;
  /** By the id of the `repeat`. */
  repeats?: Record<string, RepeatState>;
  /** The key of the record that the drafts belong to, or NO_KEY. */
  record?: string;
  /** The key that a new record got as it was saved. */
  gained?: string;
  /** What `record` was until then, if not NO_KEY. */
  gainedBy?: string;
  /** With `records`: the name of the form's slot, and the question that stands in its place before a delete. */
  slot?: string;
  question?: { button: string; record: string; text: string };
  /** With `records`: digests of the values that this form saved last, by field key. */
  saved?: Record<string, string>;
  /** With no key: a digest of the model as another component's event began, and how often such events have changed it. */
  before?: string;
  turns?: number;
  /** With no key: the drafts may have been typed for another record, and the next submit must ask. */
  inDoubt?: true;
  /** What was typed for other records and not saved, oldest first. */
  parked?: Parked[];
}

export type Parked = Pick<FormState, 'drafts' | 'repeats'> & { record: string };

/** Stands for a new record, and for any model that has no key. */
export const NO_KEY = '';

const LATER_NEW_RECORD = 'new record ';

/** A view may add several records in turn, and a page of one must not save another. */
export const newRecordId = (round = 0): string => (round === 0 ? NO_KEY : LATER_NEW_RECORD + round);

export const isNewRecord = (id: string): boolean => id === NO_KEY || id.startsWith(LATER_NEW_RECORD);

/** What a page showed of a form. */
export interface Shown {
  locale: string;
  timeZone: string;
  /** The editable fields: the key of each, then how it was seen. */
  fields: (string | Seen)[];
  /** The render parameters that its `<param>` elements used. */
  params?: Record<string, string>;
  /** After a check, which keeps nothing in the state: the drafts that decided what the page shows. */
  drafts?: Record<string, Draft>;
  record?: string;
  turns?: number;
}

function canonical(value: unknown): string {
  if (typeof value !== 'object') return value === undefined ? '' : String(value);
  if (value === null) return '';
  if (types.isDate(value)) return String(value.getTime());
  if (Array.isArray(value) || types.isSet(value)) return JSON.stringify([...value].map(canonical));
  try {
    return (
      JSON.stringify(value, (_, part: unknown) => (typeof part === 'bigint' ? String(part) : part)) ?? ''
    );
  } catch {
    return Object.prototype.toString.call(value);
  }
}

/** Equal for values that a user would call the same, in every process. */
export const stampOfValue = (value: unknown): string => fingerprint(canonical(value));

export const seenValue = ([entry, value]: Seen): string => value ?? entry;
