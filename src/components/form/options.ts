import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { ComponentOptions } from '../../core/component.js';
import type { Context, Dynamic, Expression, Untyped } from '../../core/context.js';
import type { RecordKey, Records } from '../../data/records.js';
import type { ModelCheck } from './model-check.js';
import { COMPONENT_OPTIONS, type OptionList } from '../options.js';

/** The options of `form()`, whose xform is a file or text. */
export interface AnyFormOptions<Model = Untyped> extends ComponentOptions {
  /** The xform file, from the root. `customer_de.xml` is preferred to `customer.xml` for a German user. */
  xmlUri?: string;
  /** The xform as text, in place of `xmlUri`. */
  xml?: string;
  /** The object that the form edits. */
  model?: Expression | ((context: Context) => unknown) | (object & { call?: never });
  /** The property that tells one record from another, so that typed text never moves to the next. Default: `id`. */
  modelKey?: string;
  /** In place of `model`: the form edits one of these rows, and a validating button saves it. */
  records?: Dynamic<Records>;
  /** The key of that row. With none, the form adds a row. */
  recordKey?: Dynamic<RecordKey | null | undefined>;
  /** The bundle for `fmt:` keys, where the file names none. */
  bundle?: string;
  /** In a wizard, `false` offers Finish on this page only if it is the last. */
  finishButton?: boolean;
  /** Zod, Valibot or any other Standard Schema. It checks the model as it would be; its output is not used. */
  schema?: StandardSchemaV1;
  /** Checks the model as it would be, once the fields and the schema have passed. */
  check?: ModelCheck<Model>;
}

/** The options of a form whose xform is a file. */
export interface FormOptions<Model = Untyped> extends AnyFormOptions<Model> {
  xmlUri: string;
}

export const FORM_OPTIONS: OptionList<AnyFormOptions> = {
  ...COMPONENT_OPTIONS,
  xmlUri: 'text',
  xml: 'code',
  model: 'dynamic',
  modelKey: 'text',
  records: 'dynamic',
  recordKey: 'dynamic',
  bundle: 'text',
  finishButton: 'boolean',
  schema: 'code',
  check: 'function',
};

/** What `context.component(id)` gives for a form. */
export interface FormApi {
  /** Shows a message on the element with this id or `modelReference`, or with '' on the whole form. */
  setError(field: string, message: string): void;
  /** Drops what was typed, and shows the model again. */
  revert(): void;
}
