import type {
  ComponentContext,
  ComponentEvent,
  ComponentInstance,
  EnterClaim,
  Offer,
  Staged,
} from '../../dispatch/component.js';
import { ActionError, type ActionContext } from '../../dispatch/context.js';
import type { Input } from '../../dispatch/input.js';
import { writePath } from '../../el/path.js';
import { locate, WcfError } from '../../errors.js';
import type { Element } from '../../xml/dom.js';
import { bind, type BoundForm } from './bind.js';
import { customize } from './customize.js';
import type { Definitions } from './definition.js';
import { Drafts, seenNow } from './drafts.js';
import { locationOf } from './elements.js';
import { findField, FormErrors } from './errors.js';
import type { Field } from './field.js';
import { messages } from './messages.js';
import { recordKeyOf, resolveModel } from './model.js';
import type { FormApi, FormOptions } from './options.js';
import { actionNameOf, callHandler, findAction, finishPress, unknownAction } from './press.js';
import type { FormState, Seen, Shown } from './state.js';
import { validateForm } from './validate-form.js';
import { parseDraft, validateFields, type Change } from './validate.js';

type Setting = Pick<Shown, 'locale' | 'timeZone'> & { params?: Readonly<Record<string, unknown>> };

/** A form in one request. */
export class FormInstance implements ComponentInstance<FormApi> {
  readonly #options: FormOptions;
  readonly #context: ComponentContext<FormState>;
  readonly #definitions: Definitions;
  readonly #drafts: Drafts;
  readonly #errors: FormErrors;
  /** The form as the submitted page showed it, with the model's present values. */
  #submitted: BoundForm | undefined;
  /** The submitted page showed another record. */
  #outdated = false;
  #changes: Change[] = [];

  readonly api: FormApi = {
    setError: (field, message) => this.#errors.add(field, message),
    revert: () => this.revert(),
  };

  constructor(options: FormOptions, context: ComponentContext<FormState>, definitions: Definitions) {
    this.#options = options;
    this.#context = context;
    this.#definitions = definitions;
    this.#drafts = new Drafts(context.state);
    this.#errors = new FormErrors(context.state, context.id, context.visit.translator);
  }

  async render(offer: Offer): Promise<Element> {
    const { locale, timeZone, state, visit } = this.#context;
    const { form, params } = await this.#build({ locale, timeZone, params: offer.renderParams });
    const record = recordKeyOf(form.model, this.#options);
    if (state.record !== undefined && record !== undefined && state.record !== record) this.revert();
    state.record = record;

    this.#errors.display(form, () => validateFields(form.fields, this.#drafts, visit.translator).errors);
    const fields: Record<string, Seen> = {};
    for (const field of form.fields) {
      const seen = this.#drafts.display(field);
      if (seen) fields[field.key] = seen;
    }
    for (const [id, button] of form.buttons) {
      offer.event(id);
      if (this.#lacksAction(button, form)) visit.site.warn(unknownAction(button).message);
    }
    this.#defaultButton(form)?.setAttribute('primary', 'true');
    offer.shown = { locale, timeZone, fields, params, record } satisfies Shown;
    return form.root;
  }

  async read(input: Input, memo: unknown): Promise<void> {
    const shown = memo as Shown;
    const { form } = await this.#build(shown);
    const record = recordKeyOf(form.model, this.#options);
    this.#submitted = form;
    this.#outdated = shown.record !== undefined && record !== undefined && shown.record !== record;
    if (!this.#outdated) this.#drafts.read(form.fields, input, shown);
  }

  async recover(input: Input): Promise<void> {
    const { locale, timeZone } = this.#context;
    const { fields } = await this.#form();
    const seen = Object.fromEntries(fields.map((field) => [field.key, seenNow(field)]));
    this.#drafts.read(fields, input, { locale, timeZone, fields: seen });
  }

  async enter(): Promise<EnterClaim | undefined> {
    const form = await this.#form();
    const event = this.#defaultButton(form)?.getAttribute('id');
    if (!event || !form.fields.some((field) => field.editable)) return undefined;
    const unsaved = this.#errors.any || form.fields.some((field) => field.path && this.#drafts.get(field));
    return { event, priority: this.#drafts.changed.size > 0 ? 2 : unsaved ? 1 : 0 };
  }

  async validates({ name }: ComponentEvent): Promise<boolean> {
    const form = await this.#form();
    const button = form.buttons.get(name);
    if (button && this.#lacksAction(button, form) && !this.#context.visit.site.preview)
      throw unknownAction(button);
    return button?.getAttribute('action') === 'validate';
  }

  async check(): Promise<Staged | false> {
    const form = await this.#form();
    if (this.#refuseIfOutdated()) return false;
    const { changes, errors } = await validateForm(form, this.#drafts, this.#options, this.#context);
    this.#errors.replace(errors);
    if (errors.size > 0) return false;
    this.#changes = changes;
    return {
      write: () => changes.forEach((change) => this.#write(form.model, change)),
      // A field with no path has nowhere else to keep its text.
      done: () =>
        changes.forEach(
          ({ field }) => (field.path || field.control.forgetsRefused) && this.#drafts.drop(field),
        ),
    };
  }

  async handle({ name }: ComponentEvent): Promise<void> {
    const context = this.#context;
    const form = await this.#form();
    const button = form.buttons.get(name);
    if (!button || this.#refuseIfOutdated()) return;
    if (button.getAttribute('action') === 'revert') await context.revert();
    else this.#errors.clear();

    const actionContext = this.#actionContext(form, name);
    await callHandler(button, context.visit.site.handlers, actionContext);
    const action = actionNameOf(button);
    if (action) await findAction(action, form.model, context)?.(actionContext);
    if (this.#errors.any) context.visit.forwardTo = undefined;
    else finishPress(button, context, () => context.visit.components.setVisible(context.id, false));
  }

  revert(): void {
    this.#drafts.clear();
    this.#errors.clear();
  }

  showError({ field, message }: ActionError): void {
    this.#errors.add(field, message);
  }

  async #build({
    locale,
    timeZone,
    params = {},
  }: Setting): Promise<{ form: BoundForm; params: Shown['params'] }> {
    const context = this.#context;
    const { types, handlers, preview } = context.visit.site;
    const definition = this.#definitions.get(locale);
    const model = await resolveModel(this.#options, context);
    const root = definition.root.cloneNode(true) as Element;
    const used = definition.isDynamic
      ? await customize(root, { context, model, params, handlers })
      : undefined;
    return { form: bind(root, { model, locale, timeZone, types, lenient: preview }), params: used };
  }

  /** The form that an event acts on. After a link, no `read` has built it yet. */
  async #form(): Promise<BoundForm> {
    const { locale, timeZone, visit } = this.#context;
    return (this.#submitted ??= (await this.#build({ locale, timeZone, params: visit.renderParams() })).form);
  }

  #defaultButton({ buttons }: BoundForm): Element | undefined {
    for (const button of buttons.values()) if (button.getAttribute('action') === 'validate') return button;
    return undefined;
  }

  #lacksAction(button: Element, { model }: BoundForm): boolean {
    const name = actionNameOf(button);
    return name !== undefined && !findAction(name, model, this.#context);
  }

  #refuseIfOutdated(): boolean {
    if (this.#outdated)
      this.#context.notify(this.#context.visit.translator.say(messages.otherRecord), 'error');
    return this.#outdated;
  }

  #write(model: unknown, { field, value }: Change): void {
    if (!field.path) return;
    try {
      this.#context.onRollback(writePath(model, field.path, value, this.#context.visit.site.preview));
    } catch (error) {
      // A setter's refusal is about its own field.
      if (error instanceof ActionError) throw new ActionError(error.message, error.field ?? field.id);
      throw locate(error, locationOf(field.element));
    }
  }

  #valueOf(field: Field): unknown {
    const change = this.#changes.find((candidate) => candidate.field === field);
    if (change) return change.value;
    const draft = this.#drafts.get(field);
    if (draft) return parseDraft(field, draft);
    const entry = field.control.entryOf(field);
    if (field.path || field.control.forgetsRefused) return field.value;
    return field.control.isBlank(entry) && entry.startsWith('[')
      ? null
      : field.control.parse(field, entry, field.format);
  }

  #actionContext(form: BoundForm, button: string): ActionContext {
    const { id, visit } = this.#context;
    return {
      ...visit.context,
      model: form.model,
      button,
      setError: this.api.setError,
      value: (name) => {
        const field = findField(form, id, name);
        if (!field) throw new WcfError('WCF_FORM_UNKNOWN_FIELD', `The form "${id}" has no field "${name}"`);
        return this.#valueOf(field);
      },
    };
  }
}
