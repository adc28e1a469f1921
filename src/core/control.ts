import type { FieldType, FormatContext } from '../format/index.js';
import type { Translator } from '../i18n/bundles.js';
import type { Element } from '../xml/dom.js';
import type { Awaitable, Context } from './context.js';
import type { Input } from './input.js';

/**
 * What an attribute holds, and the line that an editor shows for it. A `condition` is a `flag` or an expression,
 * `computed` is text or an expression, and an `expression` needs no `#{…}`. An array lists the allowed words.
 */
export type ControlAttribute = readonly [
  holds: 'text' | 'flag' | 'condition' | 'computed' | 'expression' | 'count' | 'type' | readonly string[],
  about: string,
];

/** One use of a control in a form, in one request. */
export interface ControlField {
  readonly element: Element;
  /** Also the name of its input. */
  readonly id: string;
  readonly control: CompleteControl;
  /** Its `modelReference`. A field without one is only read by actions. */
  readonly path: { readonly text: string } | undefined;
  /** What the model holds. */
  readonly value: unknown;
  /** The declared type, else that of the value. */
  readonly type: FieldType;
  readonly format: FormatContext;
  /** Shown, and neither disabled nor read-only. */
  readonly editable: boolean;
  /** What is known without a model. Requests may share it, so `cache` must hold nothing of a user's. */
  readonly declared: { readonly id: string; readonly type: FieldType | undefined; cache: unknown };
  /** For what the control's `load` found. */
  loaded: unknown;
}

export interface ControlContext extends Context {
  readonly translator: Translator;
  /** The value of an `expression` attribute. Names are looked for in `item` first. */
  evaluate(field: ControlField, attribute: string, item?: unknown): unknown;
  /** Whether expressions see input that is not saved. */
  readonly hasInput: boolean;
  /** The value of an `expression` attribute without that input. */
  evaluateSaved(field: ControlField, attribute: string): unknown;
  /** An `expression` attribute as `#{…}`, and the paths that it reads. Nothing, if the field lacks it. */
  expression(
    field: ControlField,
    attribute: string,
  ): { text: string; paths: readonly string[]; isPath: boolean } | undefined;
  /** Where the upload with this id waits. */
  uploadPath(id: string): Promise<string>;
}

/** What a control offers for the text that is being typed. */
export interface Suggestions {
  /** The best first. `detail` tells items with the same label apart. */
  items: { value: string; label: string; detail?: string }[];
  /** Shown under them, such as that there are more. */
  note?: string;
  /** For a screen reader. */
  said: string;
}

/** An element that takes input. What a field holds is one string, its entry. `kind` gives each method a default. */
export interface Control {
  /**
   * The entry of `text`, the default, is in the user's language, and `min`, `pattern` and the like apply to it.
   * That of a `choice` is a value written as `1234.5` or `2024-03-01`, and that of `choices` a JSON array of such.
   * That of a `flag` is `true` or `false`. A `file` is sent only with a submit, and is never in a bookmark.
   */
  readonly kind?: 'text' | 'choice' | 'choices' | 'flag' | 'file';
  /** For a choice among child elements: their name. The defaults then refuse an item that was not offered. */
  readonly item?: 'listItem' | 'radioButton' | 'checkBox';
  /** For text that is never shown or stored. */
  readonly secret?: boolean;
  /** The line that an editor shows for the element. */
  readonly about?: string;
  /** Its own attributes, beside those of every control. */
  readonly attributes?: Readonly<Record<string, ControlAttribute>>;

  /** The entry for the model's value or, with no path, for what the author wrote. */
  entryOf?(field: ControlField): string;
  /** Puts the entry into the element, for the skin. `typed` says that it is the user's, not the model's. */
  display?(field: ControlField, entry: string, typed: boolean): void;
  /** The entry that the browser sent, or nothing if the field was not in the page. */
  read?(field: ControlField, input: Input, memo: string | undefined): string | undefined;
  /** The value for the model. Throws an `InputError` to refuse the entry. */
  parse?(field: ControlField, entry: string, format: FormatContext): unknown;
  /** Whether `required` refuses the entry. */
  isBlank?(entry: string): boolean;
  /** The entry in words, for a message. */
  describe?(field: ControlField, entry: string): string;

  /** Turns entries that were typed into those that they mean, before expressions see them. It may run several times. */
  settle?(
    entries: ReadonlyMap<ControlField, string>,
    context: ControlContext,
  ): Awaitable<ReadonlyMap<ControlField, string>>;
  /** Answers the script's search in an editable field that the page has offered. It must change nothing. */
  suggest?(field: ControlField, text: string, context: ControlContext): Awaitable<Suggestions>;
  /** Gets all of a form's fields of this control, with their entries, before `display`, `parse` and `describe`. */
  load?(entries: ReadonlyMap<ControlField, string>, context: ControlContext): Awaitable<void>;
  /** The value that expressions see. They run before `load`. Default: `parse`, unless there is a `load`. */
  peek?(field: ControlField, entry: string): unknown;
  /** Turns what `parse` gave into the model's value, once all fields are valid. It may still refuse. */
  finish?(field: ControlField, parsed: unknown, context: ControlContext): Awaitable<unknown>;
  /** Sets the attributes that need no model. Requests may share the result. */
  prepare?(element: Element, declared: ControlField['declared']): void;
  /** Text about the field as it is shown, which `read` gets back. */
  memo?(field: ControlField): string | undefined;
  /** The entry with what others have changed since `memo` was made. Without one, their change is a conflict. */
  merge?(field: ControlField, entry: string, memo: string): string;
  /** The entry as a browser would send it back unchanged. */
  normalize?(entry: string): string;
  /** For flags of which only one may be on: the name that they are sent under. */
  group?(field: ControlField): string;
}

/** A control with the defaults of its kind filled in. */
export type CompleteControl = Control &
  Required<Pick<Control, 'kind' | 'entryOf' | 'display' | 'read' | 'parse' | 'isBlank'>>;
