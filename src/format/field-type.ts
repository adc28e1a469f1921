import { sayBuiltIn } from '../i18n/built-in.js';

export interface FormatContext {
  locale: string;
  timeZone: string;
  /** A Java `DecimalFormat` or `SimpleDateFormat` pattern. */
  format?: string;
  /** The kind of value that a date field writes: `Date`, `string` or `number`. */
  as?: string;
  /** What the property holds now. */
  current?: unknown;
}

/** Turns a model's value into text, and what a person typed into a value. */
export interface FieldType<T = unknown> {
  /** Never called with null or undefined. */
  format(value: T, context: FormatContext): string;
  /** Throws an `InputError` to refuse the text. */
  parse(text: string, context: FormatContext): T | null;
  /** The keyboard to offer, as in HTML's `inputmode`. */
  inputMode?: string;
}

/** A built-in type. A literal is the one spelling of a value that is the same in every locale. */
export interface BuiltInType<T = unknown> extends FieldType<T> {
  format(value: unknown, context: FormatContext): string;
  parseLiteral(text: string, context: FormatContext): T | null;
  toLiteral(value: unknown, context: FormatContext): string;
  compare?(a: unknown, b: unknown, context: FormatContext): number;
  checkPattern?(format: string): void;
}

/** Thrown by a type's `parse`. Its message is shown beside the field. */
export class InputError extends Error {
  override readonly name = 'InputError';
  readonly code = 'WCF_INPUT_INVALID';
}

/** The message of this key has the field's label as `{0}`, and `args` after it. */
export class BuiltInInputError extends InputError {
  readonly key: string;
  readonly args: readonly (string | number)[];

  constructor(key: string, ...args: (string | number)[]) {
    super(sayBuiltIn('en', key, 'Value', ...args));
    this.key = key;
    this.args = args;
  }
}
