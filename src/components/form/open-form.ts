import type { ComponentContext } from '../../core/component.js';
import type { Input } from '../../core/input.js';
import type { Element } from '../../xml/dom.js';
import type { BoundForm } from './bind.js';
import { buildForm } from './build.js';
import type { Definitions } from './definition.js';
import { Drafts } from './drafts.js';
import { FormErrors } from './errors.js';
import type { Holder } from './host.js';
import { recordKeyOf, resolveModel } from './model.js';
import type { AnyFormOptions } from './options.js';
import { openRecord, type OpenRecord } from './records/open-record.js';
import { revertRows } from './repeat/rows.js';
import { isNewRecord, NO_KEY, type FormState, type Shown } from './state.js';

export type Setting = Pick<Shown, 'locale' | 'timeZone'> & { params?: Readonly<Record<string, unknown>> };

/** What all steps of a form share in one request: its state, and its DOM as it was last built. */
export class OpenForm {
  readonly options: AnyFormOptions;
  readonly context: ComponentContext<FormState>;
  readonly definitions: Definitions;
  readonly drafts: Drafts;
  readonly errors: FormErrors;
  host: Holder | undefined;
  /** After a submit, this is the form as the page showed it, with the model's present values. */
  bound: BoundForm | undefined;
  /** With `records`: the record that `model` gave last. */
  record: OpenRecord | undefined;
  /** The submit that was read last. */
  sent: { input: Input; shown: Shown } | undefined;

  constructor(options: AnyFormOptions, context: ComponentContext<FormState>, definitions: Definitions) {
    this.options = options;
    this.context = context;
    this.definitions = definitions;
    this.drafts = new Drafts(context.state);
    this.errors = new FormErrors(context.state, context.id, context.translator);
  }

  /** By default, as a page would show it now. */
  async build(
    { locale, timeZone, params = {} }: Setting = this.settingNow(),
    given?: object,
  ): Promise<BoundForm> {
    const { context, drafts, host } = this;
    const definition = this.definitions.get(locale);
    const model = given ?? (await this.model());
    return (this.bound = await buildForm({
      context,
      definition,
      model,
      drafts,
      host,
      record: this.record,
      locale,
      timeZone,
      params,
    }));
  }

  /** The form that an event acts on. After a link, no `read` has built it yet. */
  async current(): Promise<BoundForm> {
    return this.bound ?? this.build();
  }

  async model(): Promise<object> {
    const { options, context, host } = this;
    if (!options.records) return host?.model?.() ?? resolveModel(options, context);
    return (this.record = await openRecord(options, context, host?.id ?? context.id)).model;
  }

  recordOf(model: unknown): string {
    return this.record?.id ?? recordKeyOf(model, this.options) ?? NO_KEY;
  }

  /** What a bookmark calls the record. A new one has no name. */
  savedRecordOf(model: unknown): string | undefined {
    const id = this.recordOf(model);
    return isNewRecord(id) ? undefined : id;
  }

  /** Whether the form's state is about another record than the one that a page showed. */
  isOtherRecord(shown: string | undefined): boolean {
    const { record, gained, gainedBy = NO_KEY } = this.context.state;
    return shown !== undefined && shown !== record && !(shown === gainedBy && record === gained);
  }

  /** Whether the event has forwarded, or hidden the form. */
  isLeaving(): boolean {
    const { page, id } = this.context;
    const component = page.components.get(this.host?.id ?? id);
    return page.forwardTo !== undefined || (component !== undefined && !page.isSwitchedOn(component));
  }

  defaultButton({ buttons }: BoundForm): Element | undefined {
    for (const button of buttons.values()) {
      if (this.host?.isDefault?.(button) ?? button.getAttribute('action') === 'validate') return button;
    }
    return undefined;
  }

  revert(): void {
    Object.values(this.context.state.repeats ?? {}).forEach(revertRows);
    this.drafts.clear();
    this.errors.clear();
  }

  settingNow(): Setting {
    const { locale, timeZone, page } = this.context;
    return { locale, timeZone, params: page.renderParams() };
  }
}
