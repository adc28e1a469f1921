import type { Translator } from '../../i18n/bundles.js';
import { Element, isElement } from '../../xml/dom.js';
import type { BoundForm } from './bind.js';
import { isSet } from './elements.js';
import type { Field } from './field.js';
import type { FormState } from './state.js';

/** The field that code means by an id, by an id without the form's, or by a path. */
export function findField({ fields }: BoundForm, formId: string, name: string): Field | undefined {
  const id = name.replace('$id', formId);
  const matching = fields.filter(
    (field) => field.id === id || field.id === `${formId}.${id}` || field.path?.text === name,
  );
  return matching.find((field) => field.id === id) ?? matching.find((field) => field.editable) ?? matching[0];
}

/** The errors that a form shows until it is next validated or reverted. */
export class FormErrors {
  readonly #state: FormState;
  readonly #formId: string;
  readonly #translator: Translator;

  constructor(state: FormState, formId: string, translator: Translator) {
    this.#state = state;
    this.#formId = formId;
    this.#translator = translator;
  }

  get any(): boolean {
    return this.#state.errors !== undefined;
  }

  get all(): Map<string, string> {
    return new Map(Object.entries(this.#state.errors ?? {}));
  }

  /** `name` is resolved when the form is next rendered. With none, the message is the whole form's. */
  add(name: string | undefined, message: string): void {
    const errors = this.all;
    const earlier = errors.get(name ?? '');
    this.replace(
      errors.set(name ?? '', earlier && earlier !== message ? `${earlier} ${message}` : String(message)),
    );
  }

  replace(errors: ReadonlyMap<string, string>): void {
    this.#state.errors = errors.size > 0 ? Object.fromEntries(errors) : undefined;
    this.#state.errorsAreNew = errors.size > 0 || undefined;
    this.#state.errorLocale = errors.size > 0 ? this.#translator.locale : undefined;
  }

  clear(): void {
    this.replace(new Map());
  }

  /** `recheck` gives the fields' errors anew, should the language have changed. */
  display(form: BoundForm, recheck: () => ReadonlyMap<string, string>): void {
    const { errors, errorLocale } = this.#state;
    if (!errors) return;
    const translated = errorLocale === this.#translator.locale ? undefined : recheck();
    const byId = new Map(form.fields.map(({ id, element }) => [id, element]));
    let general: Element | undefined;
    for (const [name, message] of Object.entries(errors)) {
      const element = byId.get(name) ?? this.#find(form, name);
      // It went with an element that the user removed.
      if (!element && name.includes(':') && this.#state.repeats) continue;
      // A message for something that is not on show must still be seen.
      const target = element && !isSet(element, 'hidden') ? element : (general ??= this.#addGeneral(form));
      const texts = [target.getAttribute('error'), translated?.get(name) ?? message];
      target.setAttribute('error', texts.filter(Boolean).join(' '));
    }
    form.root.setAttribute('errorsTitle', this.#translator.say('wcf.form.errorsTitle'));
    if (!this.#state.errorsAreNew) form.root.setAttribute('summary', 'seen');
  }

  /** Old skins show no error of the root, but do show an `errorElement`. */
  #addGeneral({ root }: BoundForm): Element {
    const general = new Element('errorElement', ['id', `${this.#formId}.error--`, 'general', 'true']);
    const first = root.nodes.find(isElement);
    root.insertBefore(general, first?.nodeName === 'title' ? first.nextSibling : root.firstChild);
    return general;
  }

  #find(form: BoundForm, name: string): Element | undefined {
    const id = name.replace('$id', this.#formId);
    return (
      form.errorElements.find((element) =>
        [id, `${this.#formId}.${id}`].includes(element.getAttribute('id')!),
      ) ?? findField(form, this.#formId, name)?.element
    );
  }
}
