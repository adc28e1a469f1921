import { recordOf } from '../../dispatch/bookmarks.js';
import type {
  ComponentContext,
  ComponentEvent,
  ComponentInstance,
  EnterClaim,
  Offer,
  Staged,
} from '../../dispatch/component.js';
import type { ActionContext, ActionError } from '../../dispatch/context.js';
import type { Input } from '../../dispatch/input.js';
import { WcfError } from '../../errors.js';
import type { Element } from '../../xml/dom.js';
import type { BoundForm } from './bind.js';
import { collectForm } from './bookmark.js';
import { privatePaths, type PathKeys } from './bookmark-paths.js';
import { buildForm } from './build.js';
import type { Definitions } from './definition.js';
import { Drafts } from './drafts.js';
import { isSet } from './elements.js';
import { embeddedComponent } from './embedded.js';
import { findField, FormErrors } from './errors.js';
import type { FormHost } from './host.js';
import { messages } from './messages.js';
import { recordKeyOf, resolveModel } from './model.js';
import type { FormApi, FormOptions } from './options.js';
import {
  actionNameOf,
  callHandler,
  findAction,
  finishPress,
  itemAround,
  runsCode,
  unknownAction,
} from './press.js';
import { recoverDrafts, showSavedValues } from './recover.js';
import { editRows, revertRows, settleRows, type RowEdit } from './repeat/rows.js';
import { isSettled, restoreForm } from './restore.js';
import { fieldsNamed, findErrorsEarly, mergeErrors, Review } from './review.js';
import type { FormState, Shown } from './state.js';
import { choosePanel, isInView, markCurrentPanels, validatesOnChange } from './tabs.js';
import { validateForm, validateInView } from './validate-form.js';
import { currentValue, validateFields, type Change } from './validate.js';
import { writeChanges, writeLists } from './write.js';

type Setting = Pick<Shown, 'locale' | 'timeZone'> & { params?: Readonly<Record<string, unknown>> };

/** A form in one request. */
export class FormInstance implements ComponentInstance<FormApi> {
  host: FormHost | undefined;
  readonly #options: FormOptions;
  readonly #context: ComponentContext<FormState>;
  readonly #definitions: Definitions;
  readonly #drafts: Drafts;
  readonly #errors: FormErrors;
  /** The form as it was last built. After a submit, that is as the page showed it, with the model's present values. */
  #bound: BoundForm | undefined;
  /** The submitted page showed another record. */
  #outdated = false;
  /** The event is a change of tab, which must not wait for fields that the user cannot see yet. */
  #changesTab = false;
  #changes: Change[] = [];
  #review: Review | undefined;
  #hasRead = false;

  readonly api: FormApi = {
    setError: (field, message) => this.showError({ field, message }),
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
    const setting = { locale, timeZone, params: offer.renderParams };
    let form = await this.#build(setting);
    const record = recordKeyOf(form.model, this.#options);
    if (state.record !== undefined && record !== undefined && state.record !== record) {
      this.revert();
      state.repeats = undefined;
      form = await this.#build(setting);
    }
    state.record = record;

    this.#errors.display(form, () => validateFields(form.fields, this.#drafts, visit.translator).errors);
    markCurrentPanels(form, state);
    if (state.drafts) showSavedValues(form, this.#drafts, visit.translator);
    state.errorsAreNew = undefined;
    const fields: Shown['fields'] = [];
    for (const field of form.fields) {
      const seen = this.#drafts.display(field);
      if (seen) fields.push(field.key, seen);
    }
    for (const [id, button] of form.buttons) {
      offer.event(id);
      if (this.#lacksAction(button, form)) visit.site.warn(unknownAction(button).message);
    }
    for (const [id, panel] of form.panels) if (!isSet(panel, 'disabled')) offer.event(id);
    for (const [id, { element }] of form.embedded) element.add(await offer.embed(id));
    this.#defaultButton(form)?.setAttribute('primary', 'true');
    const drafts = this.#review?.finish(form);
    offer.shown = { locale, timeZone, fields, params: form.params, drafts, record } satisfies Shown;
    return form.root;
  }

  async read(input: Input, memo: unknown): Promise<void> {
    const shown = memo as Shown;
    const { state } = this.#context;
    const { drafts } = state;
    if (shown.drafts && !this.#hasRead) state.drafts = shown.drafts;
    this.#hasRead = true;
    const form = await this.#build(shown);
    const record = recordKeyOf(form.model, this.#options);
    this.#outdated = shown.record !== undefined && record !== undefined && shown.record !== record;
    if (this.#outdated) return void (state.drafts = drafts);
    this.#drafts.read(form.fields, input, shown);
    // What was just typed may change which fields count, and what they offer.
    if (form.computing && this.#drafts.changed.size > 0) await this.#build(shown);
  }

  async review(
    copies: readonly { input: Input; shown: unknown }[],
    left: readonly string[],
  ): Promise<string | undefined> {
    const { id, state, visit } = this.#context;
    const review = (this.#review = new Review(this.#context, copies.length));
    const find = (form: BoundForm): Promise<ReadonlyMap<string, string>> =>
      findErrorsEarly(form, this.#drafts, this.#options, visit.context, visit.translator);

    const before = state.errors ? await find(await this.#build(copies[0]!.shown as Shown)) : new Map();
    for (const { input, shown } of copies) await this.read(input, shown);
    if (this.#outdated) return undefined;
    const form = await this.#form();
    const found = { shown: this.#errors.all, before, now: await find(form) };
    const merged = mergeErrors(form, id, found, fieldsNamed(form, left), review.changed(this.#drafts));
    this.#errors.replace(merged);
    state.errorsAreNew = undefined;
    return merged.get(fieldsNamed(form, left.slice(-1))[0]?.id ?? ' ') ?? '';
  }

  recover(input: Input): Promise<boolean> {
    const { locale, timeZone, visit } = this.#context;
    const build = (): Promise<BoundForm> => this.#build({ locale, timeZone, params: visit.renderParams() });
    return recoverDrafts(input, this.#drafts, { locale, timeZone }, build);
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
    const panel = form.panels.get(name);
    if (panel) return (this.#changesTab = validatesOnChange(panel));
    const button = form.buttons.get(name);
    if (button && this.#lacksAction(button, form) && !this.#context.visit.site.preview)
      throw unknownAction(button);
    return button?.getAttribute('action') === 'validate';
  }

  async check(): Promise<Staged | false> {
    const form = await this.#form();
    if (this.#refuseIfOutdated()) return false;
    if (this.#changesTab) markCurrentPanels(form, this.#context.state);
    const { changes, errors, withheld } = this.#changesTab
      ? await validateInView(form, this.#drafts, this.#options, this.#context, isInView)
      : await validateForm(form, this.#drafts, this.#options, this.#context);
    this.#errors.replace(errors);
    this.#context.visit.hasNewErrors ||= errors.size > 0;
    if (errors.size > 0) return false;
    if (withheld) return { write() {} };
    this.#changes = changes;
    return {
      write: () => {
        writeLists(form, this.#context);
        writeChanges(form.model, changes, this.#context);
      },
      done: () => {
        // A field with no path has nowhere else to keep its text.
        for (const { field } of changes)
          if (field.path || field.control.forgetsRefused) this.#drafts.drop(field);
        for (const { state, elements } of form.lists) settleRows(state, elements);
      },
    };
  }

  async handle({ name }: ComponentEvent): Promise<void> {
    const panel = (await this.#form()).panels.get(name);
    if (!panel) await this.press(name);
    else if (!isSet(panel, 'disabled')) choosePanel(panel, this.#context.state);
  }

  /** Does what the button says, but for validating, and tells whether all went well. */
  async press(id: string): Promise<boolean> {
    const context = this.#context;
    const form = await this.#form();
    const button = form.buttons.get(id);
    if (!button || this.#refuseIfOutdated()) return false;
    const repeat = context.state.repeats?.[button.getAttribute('repeat') ?? ''];
    if (repeat && button.hasAttribute('edit')) {
      editRows(repeat, button.getAttribute('edit') as RowEdit, button.getAttribute('row'));
      return true;
    }
    if (button.getAttribute('action') === 'revert') {
      await context.revert();
      for (const key of form.embedded.keys()) await (await this.child(key))?.revert?.();
    }
    this.#errors.clear();

    const actionContext = this.#actionContext(form, id);
    await callHandler(button, context.visit.site.handlers, actionContext);
    const action = actionNameOf(button);
    if (action) await findAction(action, form.model, context)?.(actionContext);
    if (this.#errors.any) context.visit.forwardTo = undefined;
    else
      finishPress(button, context, () =>
        context.visit.components.setVisible(this.host?.id ?? context.id, false),
      );
    return !this.#errors.any;
  }

  revert(): void {
    Object.values(this.#context.state.repeats ?? {}).forEach(revertRows);
    this.#drafts.clear();
    this.#errors.clear();
  }

  showError({ field, message }: Pick<ActionError, 'field' | 'message'>): void {
    // A path may soon mean another element of a list, so it is turned into an id at once.
    const id =
      field && this.#bound?.lists.length ? findField(this.#bound, this.#context.id, field)?.id : undefined;
    this.#errors.add(id ?? field, message);
    this.#context.visit.hasNewErrors = true;
  }

  async child(id: string): Promise<ComponentInstance | undefined> {
    const found = (await this.#form()).embedded.get(id);
    return found && this.#context.open(embeddedComponent(found.element, found.value, this.#context.id));
  }

  privatePaths(): PathKeys[] {
    return privatePaths(this.#definitions.get(this.#context.locale).root);
  }

  async bookmark(withheld = this.privatePaths()): Promise<unknown> {
    const form = await this.#buildNow();
    const data = await collectForm(form, withheld, this.#drafts, this.#context);
    return { ...data, record: recordKeyOf(form.model, this.#options) };
  }

  async restoreBookmark(data: unknown, withheld = this.privatePaths()): Promise<void> {
    await restoreForm(recordOf(data), {
      options: this.#options,
      context: this.#context,
      drafts: this.#drafts,
      errors: this.#errors,
      withheld,
      build: () => this.#buildNow(),
    });
    this.#bound = undefined;
  }

  /** Whether pressing the button would check, write and run nothing new. */
  async isIdle(button: Element): Promise<boolean> {
    const [form, context] = [await this.#form(), this.#context];
    if (runsCode(button, form.model, context)) return false;
    return isSettled(form, { drafts: this.#drafts, options: this.#options, context });
  }

  async findButton(matches: (button: Element) => boolean): Promise<Element | undefined> {
    return [...(await this.#form()).buttons.values()].find(matches);
  }

  title(): string | undefined {
    return this.#definitions.get(this.#context.locale).title;
  }

  async #build({ locale, timeZone, params = {} }: Setting): Promise<BoundForm> {
    const context = this.#context;
    const definition = this.#definitions.get(locale);
    const model = await resolveModel(this.#options, context);
    const { host } = this;
    return (this.#bound = await buildForm({
      context,
      definition,
      model,
      drafts: this.#drafts,
      host,
      locale,
      timeZone,
      params,
    }));
  }

  /** The form that an event acts on. After a link, no `read` has built it yet. */
  async #form(): Promise<BoundForm> {
    return this.#bound ?? this.#buildNow();
  }

  #buildNow(): Promise<BoundForm> {
    const { locale, timeZone, visit } = this.#context;
    return this.#build({ locale, timeZone, params: visit.renderParams() });
  }

  #defaultButton({ buttons }: BoundForm): Element | undefined {
    for (const button of buttons.values()) {
      if (this.host?.isDefault?.(button) ?? button.getAttribute('action') === 'validate') return button;
    }
    return undefined;
  }

  #lacksAction(button: Element, { model }: BoundForm): boolean {
    const name = actionNameOf(button);
    return name !== undefined && !this.host?.isOptional?.(name) && !findAction(name, model, this.#context);
  }

  #refuseIfOutdated(): boolean {
    if (this.#outdated)
      this.#context.notify(this.#context.visit.translator.say(messages.otherRecord), 'error');
    return this.#outdated;
  }

  #actionContext(form: BoundForm, button: string): ActionContext {
    const { id, visit } = this.#context;
    return {
      ...visit.context,
      model: form.model,
      button,
      item: itemAround(form.buttons.get(button)!, form),
      setError: this.api.setError,
      value: (name) => {
        const field = findField(form, id, name);
        if (!field) throw new WcfError('WCF_FORM_UNKNOWN_FIELD', `The form "${id}" has no field "${name}"`);
        const change = this.#changes.find((candidate) => candidate.field === field);
        return change ? change.value : currentValue(field, this.#drafts);
      },
    };
  }
}
