import { recordOf } from '../../core/bookmark.js';
import type {
  ComponentContext,
  ComponentEvent,
  ComponentInstance,
  EnterClaim,
  Staged,
} from '../../core/component.js';
import type { Offer } from '../../core/offer.js';
import type { ActionError } from '../../core/context.js';
import type { Suggestions } from '../../core/control.js';
import type { Input } from '../../core/input.js';
import type { Element } from '../../xml/dom.js';
import type { BoundForm } from './bind.js';
import { collectForm } from './bookmark.js';
import { privatePaths, type PathKeys } from './bookmark-paths.js';
import type { Definitions } from './definition.js';
import { isSet } from './elements.js';
import { embeddedComponent } from './embedded.js';
import { findField } from './errors.js';
import type { HeldForm, Holder } from './host.js';
import { followKeyless, noteKeyless, takeDoubt } from './keyless.js';
import { loadFields } from './load.js';
import { OpenForm } from './open-form.js';
import type { FormApi, AnyFormOptions } from './options.js';
import { lacksAction, runButton, runsCode, unknownAction } from './press.js';
import { buildForRecord, buildToShow, parkInput } from './record-change.js';
import { answerIds, answerQuestion, askToDelete } from './records/deleting.js';
import { cascadeWarnings } from './records/dependents.js';
import { FormEditor } from './records/editor.js';
import {
  keepAllText,
  keepTextOfLostRows,
  putAwayLostRows,
  reviveLostRows,
  rowConflicts,
} from './records/lost-rows.js';
import { troubleOf } from './records/trouble.js';
import { recoverDrafts } from './recover.js';
import { renderForm } from './render.js';
import { editRows, settleRows, type RowEdit } from './repeat/rows.js';
import { isSettled, restoreForm } from './restore.js';
import { Review } from './review.js';
import { settleDrafts, suggestFor } from './settle.js';
import { NO_KEY, type FormState, type Shown } from './state.js';
import { choosePanel, isInView, markCurrentPanels, validatesOnChange } from './tabs.js';
import { validateForm, validateInView } from './validate-form.js';
import { validateFields, type Change } from './validate.js';
import { isDeleteButton } from './vocabulary.js';
import { writeChanges, writeLists } from './write.js';

/** A form in one request. Its methods are properties, so that a component which holds it can spread it. */
export class FormInstance implements HeldForm {
  readonly #open: OpenForm;
  readonly #context: ComponentContext<FormState>;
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

  constructor(options: AnyFormOptions, context: ComponentContext<FormState>, definitions: Definitions) {
    this.#open = new OpenForm(options, context, definitions);
    this.#context = context;
  }

  /** A holder may itself be held, as a logform in a wizard is. Both then adjust the form. */
  hold = (holder: Holder): void => {
    const inner = this.#open.host;
    const adjust = (root: Element): void => [inner, holder].forEach((host) => host?.adjust?.(root));
    this.#open.host = { ...inner, ...holder, ...(inner?.adjust && { adjust }) };
  };

  render = (offer: Offer): Promise<Element> => renderForm(this.#open, offer, this.#review);

  read = (input: Input, memo: unknown): Promise<void> => this.#read(input, memo);

  suggest = async (
    input: Input,
    shown: unknown,
    name: string,
    text: string,
  ): Promise<Suggestions | undefined> => {
    await this.#read(input, shown, name);
    return shown && !this.#outdated ? suggestFor(this.#open, shown as Shown, name, text) : undefined;
  };

  /** `typedIn` is the field whose text is not finished. */
  #read = async (input: Input, memo: unknown, typedIn?: string): Promise<void> => {
    const shown = memo as Shown | undefined;
    // A holder may have shown something else in the form's place.
    if (!shown) return;
    const { state } = this.#context;
    if (this.#open.options.records) reviveLostRows(state);
    let form = await buildForRecord(this.#open, shown);
    this.#outdated = this.#open.isOtherRecord(shown.record);
    if (this.#outdated) return this.#review ? undefined : parkInput(this.#open, form, input, shown);
    this.#open.sent = { input, shown };
    const isSubmit = !this.#review && typedIn === undefined;
    if (isSubmit && !this.#hasRead) followKeyless(this.#open, form);
    // The user went back from the question to the form.
    if (state.question && shown.fields.length > 0) state.question = undefined;
    if (shown.drafts && !this.#hasRead) {
      state.drafts = shown.drafts;
      form = await this.#open.build(shown, form.model as object);
    }
    this.#hasRead = true;
    this.#open.drafts.read(form.fields, input, shown);
    // After a check, the password is still in its box.
    if (!this.#review) this.#open.drafts.noteSecrets();
    const hasLostRows = this.#open.record !== undefined && (await this.#readLost(form, input, shown));
    // What was just typed may change which fields count, and what they offer.
    if (hasLostRows || (form.computing && this.#open.drafts.changed.size > 0)) await this.#open.build(shown);
    await settleDrafts(this.#open, shown, typedIn);
    if (isSubmit) noteKeyless(this.#open, await this.#open.current(), shown);
  };

  review = async (
    copies: readonly { input: Input; shown: unknown }[],
    left: readonly string[],
  ): Promise<string | undefined> => {
    if (!copies[0]!.shown || (copies[0]!.shown as Shown).turns !== this.#context.state.turns)
      return undefined;
    // A check keeps no state, so it must not be the one that moves the form to another record.
    if (this.#open.recordOf(await this.#open.model()) !== (this.#context.state.record ?? NO_KEY))
      return undefined;
    this.#review = new Review(this.#open, copies.length);
    await this.#review.begin(copies[0]!.shown as Shown);
    for (const { input, shown } of copies) await this.read(input, shown);
    return this.#outdated ? undefined : this.#review.showErrors(left);
  };

  recover = (input: Input): Promise<boolean> => recoverDrafts(this.#open, input);

  enter = async (): Promise<EnterClaim | undefined> => {
    const form = await this.#open.current();
    const event = this.#open.defaultButton(form)?.getAttribute('id');
    if (!event || !form.fields.some((field) => field.editable)) return undefined;
    const unsaved =
      this.#open.errors.any || form.fields.some((field) => field.path && this.#open.drafts.get(field));
    return { event, priority: this.#open.drafts.changed.size > 0 ? 2 : unsaved ? 1 : 0 };
  };

  validates = async ({ name }: ComponentEvent): Promise<boolean> => {
    const form = await this.#open.current();
    const panel = form.panels.get(name);
    if (panel) return (this.#changesTab = validatesOnChange(panel));
    const button = form.buttons.get(name);
    if (button && lacksAction(this.#open, button, form) && !this.#context.site.preview)
      throw unknownAction(button);
    const validates = button?.getAttribute('action') === 'validate';
    if (validates && this.#open.record) this.#open.record.isWanted = true;
    return validates;
  };

  check = async (): Promise<Staged | false> => {
    const form = await this.#formToWrite();
    if (this.#refuseIfOutdated()) return false;
    const { record } = this.#open;
    const trouble = troubleOf(this.#open);
    if (trouble) return this.#refuse(new Map([['', trouble]]));
    if (this.#changesTab) markCurrentPanels(form, this.#context.state);
    const { changes, errors, withheld } = this.#changesTab
      ? await validateInView(form, this.#open.drafts, this.#open.options, this.#context, isInView)
      : await validateForm(form, this.#open.drafts, this.#open.options, this.#context);
    for (const [id, message] of record ? rowConflicts(this.#open, form) : []) errors.set(id, message);
    const doubt = takeDoubt(this.#open, form);
    if (doubt && !errors.has('')) errors.set('', doubt);
    if (errors.size > 0) return this.#refuse(errors);
    const warnings = record && !this.#changesTab ? await cascadeWarnings(this.#open, form) : undefined;
    if (warnings?.size) return this.#refuse(warnings);
    this.#open.errors.clear();
    // Only a button saves a record.
    if (withheld || (record && this.#changesTab)) return { write() {} };
    this.#changes = changes;
    const steps: Staged = {
      write: () => {
        writeLists(form, this.#context);
        writeChanges(form.model, changes, this.#context);
      },
      done: () => {
        this.#context.page.outcome ??= 'saved';
        // A field with no path has nowhere else to keep its text.
        for (const { field } of changes)
          if (field.path || field.control.kind === 'file' || (field.control.secret && !this.#open.errors.any))
            this.#open.drafts.drop(field);
        for (const { state, elements, shape } of form.lists) settleRows(state, elements, shape);
      },
    };
    return record ? new FormEditor(this.#open, form, changes).stage(steps) : steps;
  };

  shareInput = async (): Promise<void> => {
    if (!this.#open.options.records) return;
    const [form, { drafts }, context] = [await this.#formToWrite(), this.#open, this.#context];
    await loadFields(form, drafts, context);
    const { changes } = validateFields(form.fields, drafts, context.translator, { conflicts: false });
    // What a control has yet to finish is no value of the model.
    const values = changes.filter(({ field }) => !field.control.finish);
    writeLists(form, context);
    writeChanges(form.model, values, context);
  };

  handle = async ({ name }: ComponentEvent): Promise<void> => {
    const panel = (await this.#open.current()).panels.get(name);
    const { accept, cancel } = answerIds(this.#context.id);
    if (name === accept || name === cancel) {
      if (this.#refuseIfOutdated()) return;
      await answerQuestion(this.#open, name === accept, (id) =>
        runButton(this.#open, id, [], this.api.setError),
      );
    } else if (!panel) await this.press(name);
    else if (!isSet(panel, 'disabled')) choosePanel(panel, this.#context.state);
  };

  press = async (id: string): Promise<boolean> => {
    const context = this.#context;
    const form = await this.#open.current();
    const button = form.buttons.get(id);
    if (!button || this.#refuseIfOutdated()) return false;
    context.state.before = undefined;
    const repeat = context.state.repeats?.[button.getAttribute('repeat') ?? ''];
    if (repeat && button.hasAttribute('edit')) {
      editRows(repeat, button.getAttribute('edit') as RowEdit, button.getAttribute('row'));
      return true;
    }
    if (isDeleteButton(button) && this.#open.record) {
      await askToDelete(this.#open, id);
      return false;
    }
    if (button.getAttribute('action') === 'revert') {
      await context.revert();
      for (const key of form.embedded.keys()) await (await this.child(key))?.revert?.();
    }
    return runButton(this.#open, id, this.#changes, this.api.setError);
  };

  revert = (): void => {
    this.#open.revert();
  };

  showError = ({ field, message }: Pick<ActionError, 'field' | 'message'>): void => {
    // A path may soon mean another element of a list, so it is turned into an id at once.
    const id =
      field && this.#open.bound?.lists.length
        ? findField(this.#open.bound, this.#context.id, field)?.id
        : undefined;
    this.#open.errors.add(id ?? field, message);
    this.#context.page.outcome = 'refused';
  };

  child = async (id: string): Promise<ComponentInstance | undefined> => {
    const found = (await this.#open.current()).embedded.get(id);
    return found && this.#context.open(embeddedComponent(found.element, found.value, this.#context));
  };

  privatePaths = (): PathKeys[] =>
    privatePaths(this.#open.definitions.get(this.#context.locale).root, this.#context.site.controls);

  bookmark = async (): Promise<unknown> => {
    const form = await this.#open.build();
    const data = await collectForm(form, this.#withheld(), this.#open.drafts, this.#context);
    return { ...data, record: this.#open.savedRecordOf(form.model) };
  };

  restoreBookmark = async (data: unknown): Promise<void> => {
    await restoreForm(recordOf(data), this.#open, this.#withheld());
    this.#open.bound = undefined;
  };

  isIdle = async (button: Element): Promise<boolean> => {
    const [form, context] = [await this.#open.current(), this.#context];
    if (runsCode(button, form.model, context)) return false;
    return isSettled(form, this.#open);
  };

  findButton = async (matches: (button: Element) => boolean): Promise<Element | undefined> =>
    [...(await this.#open.current()).buttons.values()].find(matches);

  title = (): string | undefined => this.#open.definitions.get(this.#context.locale).title;

  /** A wizard's other pages have read no submit, and their text may be for another record by now. */
  async #formToWrite(): Promise<BoundForm> {
    const open = this.#open;
    return open.options.records && !open.bound ? buildToShow(open, open.settingNow()) : open.current();
  }

  /** Keeps the text of a record or of children that others have deleted. Gives whether the form must be built again. */
  async #readLost(built: BoundForm, input: Input, shown: Shown): Promise<boolean> {
    const open = this.#open;
    const { isMissing, trouble, slot } = open.record!;
    let form = built;
    if (isMissing && shown.fields.length > 0) {
      slot.fate = 'lost';
      keepAllText(open, form.fields, input, shown);
      // That text may bring more fields into view.
      if (form.computing) keepAllText(open, (form = await open.build(shown)).fields, input, shown);
    } else if (!trouble) keepTextOfLostRows(open, form, input, shown);
    return putAwayLostRows(open, form);
  }

  #refuse(errors: ReadonlyMap<string, string>): false {
    this.#open.errors.replace(errors);
    this.#context.page.outcome = 'refused';
    return false;
  }

  #withheld(): PathKeys[] {
    const siblings = this.#open.host?.siblings?.map((form) => this.#context.open(form) as FormInstance);
    return [this, ...(siblings ?? [])].flatMap((form) => form.privatePaths());
  }

  #refuseIfOutdated(): boolean {
    if (this.#outdated) this.#context.notify(this.#context.translator.say('wcf.form.otherRecord'), 'error');
    return this.#outdated;
  }
}
