import type { FunctionTable } from '../el/expression.js';
import type { FieldType } from '../format/index.js';
import type { Translator } from '../i18n/bundles.js';
import type { Element } from '../xml/dom.js';
import type { HasApi } from './context.js';
import type { CompleteControl } from './control.js';
import type { Handler } from './handler.js';
import type { Limits } from './limits.js';

/** A component that an element of a form can show, as `xtable` shows a table. */
export interface Embeddable {
  /** Where the form's bookmark holds the state of such components. */
  readonly bookmarkKey: string;
  /** `options` has the `id` and the `model`, and wins over the element's attributes. */
  create(element: Element, options: object): HasApi<object>;
}

/** What all pages of one mounted plugin share. */
export interface Site {
  /** The folder that forms and skins are read from. */
  readonly root: string;
  readonly limits: Required<Limits>;
  /** Edited files are read again. */
  readonly dev: boolean;
  /** A form is being previewed before its code exists: what is missing is a warning. */
  readonly preview: boolean;
  readonly types: ReadonlyMap<string, FieldType>;
  /** By element name. */
  readonly controls: ReadonlyMap<string, CompleteControl>;
  /** By element name, or by the name of a `handler`. @internal */
  readonly embeddable: ReadonlyMap<string, Embeddable>;
  readonly handlers: ReadonlyMap<string, Handler>;
  /** @internal */
  readonly functions: FunctionTable;
  translator(locale: string): Translator;
  /** Where the upload with this id waits. */
  uploadPath(id: string): Promise<string>;
  /** Lets expressions read one of `context.attributes` before it is set. */
  declareAttribute(name: string): void;
  /** Keeps the request parameter with this name out of every page, as a password must be. */
  declareSecret(name: string): void;
  /** Logs a message, once. */
  warn(message: string): void;
}
