import { isElement, type Element } from '../../xml/dom.js';
import type { BoundForm } from './bind.js';
import { candidateOf } from './candidate.js';
import { computedChanges } from './compute.js';
import { findField } from './errors.js';
import type { Field } from './field.js';
import { loadFields } from './load.js';
import { checkModel } from './model-check.js';
import type { OpenForm } from './open-form.js';
import { troubleOf } from './records/trouble.js';
import type { FormState, Shown } from './state.js';
import { brokenConstraints } from './validate-form.js';
import { validateFields } from './validate.js';

type Errors = ReadonlyMap<string, string>;

/** The errors that a submit would give, as far as they can be known while the form is half filled in. */
async function findErrorsEarly(
  form: BoundForm,
  { drafts, options, context, record }: OpenForm,
): Promise<Errors> {
  const { check, schema } = options;
  if (record?.trouble) return new Map();
  const { translator } = context;
  // Files are sent only with a submit.
  const fields = form.fields.filter(({ control }) => control.kind !== 'file');
  await loadFields(form, drafts, context);
  const { changes, errors } = validateFields(fields, drafts, translator, { conflicts: false });
  if (!(form.computing || check || schema)) return errors;
  if (form.computing)
    changes.push(
      ...computedChanges(form.computing.calculator, form.computing.fields, form.arranged, changes),
    );
  const values = candidateOf(form.arranged, changes);
  const readable = { ...form, fields: fields.filter(({ id }) => !errors.has(id)) };
  const all = new Map([...brokenConstraints(readable, drafts, values, translator), ...errors]);
  // A check may count on valid fields and on its files, as at a submit. A schema takes anything.
  const isWhole = all.size === 0 && fields.length === form.fields.length;
  const issues = await checkModel(
    { schema, check: isWhole ? check : undefined },
    values,
    form.fields,
    context.page.context,
  );
  const byField = [...issues].map(([name, text]) => [findField(form, '', name)?.id ?? name, text] as const);
  return new Map([...byField, ...all]);
}

/** The fields that the browser knows by these names: their own, their group's, or those of the boxes in them. */
function fieldsNamed({ fields }: BoundForm, names: readonly string[]): Field[] {
  const wanted = new Set<string | null>(names);
  const isNamed = (element: Element): boolean =>
    wanted.has(element.getAttribute('id')) ||
    wanted.has(element.getAttribute('group-id')) ||
    element.nodes.filter(isElement).some(isNamed);
  return fields.filter(({ editable, element }) => editable && isNamed(element));
}

/**
 * The errors to show. An error from the last submit is checked anew if its field has changed, or if a live check
 * can find it too. Any other came from an action, and stays.
 */
function mergeErrors(
  form: BoundForm,
  formId: string,
  errors: { shown: Errors; before: Errors; now: Errors },
  left: readonly Field[],
  changed: ReadonlySet<string>,
): Map<string, string> {
  const { shown, before, now } = errors;
  const merged = new Map<string, string>();
  for (const [name, text] of shown) {
    const field = findField(form, formId, name);
    const isRenewed = field && (changed.has(field.key) || before.get(field.id) === text);
    if (!isRenewed) merged.set(name, text);
    else if (now.has(field.id)) merged.set(field.id, now.get(field.id)!);
  }
  const faulty = new Set([...merged.keys()].map((name) => findField(form, formId, name)));
  for (const field of left)
    if (now.has(field.id) && !faulty.has(field)) merged.set(field.id, now.get(field.id)!);
  return merged;
}

type Stored = Pick<FormState, 'drafts' | 'errors' | 'errorLocale' | 'errorsAreNew'>;

/** One check of a form. The state holds its text and errors only until the form is rendered. */
export class Review {
  readonly #open: OpenForm;
  readonly #stored: Stored;
  readonly #copies: number;
  #before: Errors = new Map();

  constructor(open: OpenForm, copies: number) {
    const { state, page } = open.context;
    const { drafts, errors, errorLocale, errorsAreNew } = state;
    this.#open = open;
    this.#copies = copies;
    this.#stored = { drafts, errors, errorLocale, errorsAreNew };
    state.drafts = drafts && (JSON.parse(JSON.stringify(drafts)) as typeof drafts);
    page.afterRender(() => Object.assign(state, this.#stored));
  }

  /** Finds which errors of the last submit a check can find too. Call it before the new text is read. */
  async begin(shown: Shown): Promise<void> {
    if (this.#stored.errors) this.#before = await findErrorsEarly(await this.#open.build(shown), this.#open);
  }

  /** Sets the errors to show, and gives that of the field that was left last. */
  async showErrors(left: readonly string[]): Promise<string> {
    const { context, drafts, errors } = this.#open;
    const form = await this.#open.current();
    const [now = {}, stored = {}] = [context.state.drafts, this.#stored.drafts];
    const differing = Object.keys({ ...now, ...stored }).filter(
      (key) => now[key]?.entry !== stored[key]?.entry,
    );
    const found = { shown: errors.all, before: this.#before, now: await findErrorsEarly(form, this.#open) };
    const changed = new Set([...differing, ...drafts.changed]);
    const merged = mergeErrors(form, context.id, found, fieldsNamed(form, left), changed);
    errors.replace(merged);
    context.state.errorsAreNew = undefined;
    const [last] = fieldsNamed(form, left.slice(-1));
    return troubleOf(this.#open) ?? (last && merged.get(last.id)) ?? '';
  }

  /** Gives the drafts that the page must carry, as it cannot be read without them. */
  finish({ root, computing }: BoundForm): Shown['drafts'] {
    const { drafts = {}, errors } = this.#open.context.state;
    // A summary would push the form down while the user works in it.
    if (errors && !this.#stored.errors && !troubleOf(this.#open)) root.setAttribute('summary', 'none');
    return computing || this.#copies > 1 ? drafts : undefined;
  }
}
