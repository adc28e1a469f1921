import type { Input } from '../../core/input.js';
import type { Path } from '../../el/path.js';
import type { FieldType, FormatContext } from '../../format/index.js';
import type { Element } from '../../xml/dom.js';
import type { Part } from './outline.js';

/** A control of a form in one request, with the value that the model has for it. */
export interface Field {
  readonly element: Element;
  readonly part: Part;
  readonly id: string;
  /** Names it in the state. It changes with its path, so that text never moves to another property. */
  readonly key: string;
  readonly control: Control;
  /** None for a field that only actions read. */
  readonly path: Path | undefined;
  readonly type: FieldType;
  readonly format: FormatContext;
  readonly value: unknown;
  /** Shown, and neither disabled nor read-only. */
  readonly editable: boolean;
}

/** What `read` gives when the user kept a value that the control cannot name. No browser can send it as text. */
export const UNCHANGED = '\ud800unchanged';

/** One kind of control. What the user enters in it is held as one string, the entry. */
export interface Control {
  /** Its entry is never shown or stored. */
  readonly secret?: boolean;
  /** An entry that was refused is dropped, as the user has no way to clear it. */
  readonly forgetsRefused?: boolean;
  /** `min`, `pattern` and the like apply. */
  readonly takesConstraints?: boolean;
  /** Sets the attributes that need no model. */
  prepare?(element: Element, part: Part): void;
  /** The entry that stands for the model's value or, with no path, for what the author wrote. */
  entryOf(field: Field): string;
  /** Puts the entry into the DOM. `typed` says that it is the user's, not the model's. */
  display(field: Field, entry: string, typed: boolean): void;
  /** What `read` will need to know about the control as it was shown. */
  memo?(field: Field): string | undefined;
  /** The entry that the browser sent, or nothing if the control was not in the page. */
  read(field: Field, input: Input, memo: string | undefined): string | undefined;
  /** The entry as a browser would send it back. */
  normalize?(entry: string): string;
  isBlank(entry: string): boolean;
  /** The value for the model. Throws an InputError or a Refusal. */
  parse(field: Field, entry: string, format: FormatContext): unknown;
  /** The value that the entry stands for, before the control's items are known. */
  peek?(field: Field, entry: string): unknown;
  /** The entry in words, for a message. */
  describe?(field: Field, entry: string): string;
}

export function labelOf({ element, id }: Field): string {
  const text =
    element.getAttribute('label') || element.getAttribute('accessibleName') || element.getAttribute('title');
  return text?.replace(/(?<![\s:：*])[\s:：*]+$/, '') || id;
}

export function isRequired({ element }: Field): boolean {
  return element.getAttribute('required') === 'true' || element.getAttribute('type') === 'reqstr';
}
