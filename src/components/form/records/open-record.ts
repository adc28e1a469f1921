import type { ComponentContext, PageContext } from '../../../core/component.js';
import { PlacedRefusal } from '../../../core/staged.js';
import { hasChanges, type Conflict } from '../../../data/merge-record.js';
import {
  blankRecord,
  copyRecord,
  keyOf,
  shapeOf,
  type PlainRow,
  type Shape,
} from '../../../data/record-shape.js';
import { isRecords, RecordError, type RecordKey, type Records } from '../../../data/records.js';
import { RecordConflict, saveRecord } from '../../../data/save-record.js';
import { WcfError } from '../../../errors.js';
import { kindOf } from '../../options.js';
import type { AnyFormOptions } from '../options.js';
import { newRecordId, type FormState } from '../state.js';
import { releaseSlot, restoreKey, slotsOf, stampOfKey, storeKey, type Slot } from './slots.js';

export type Failure = RecordError | RecordConflict;

/** A form that takes part in the record's transaction. */
export interface Editor {
  /** Works out its computed fields from the record as it is now. */
  compute(): void;
  /** Does so again, after another user's changes. Gives the conflicts that still stand. */
  recompute(conflicts: Conflict[]): Conflict[];
  /** Checks its rules again, after another user's changes. Gives what shows the errors, if there are any. */
  recheck(): Promise<(() => void) | undefined>;
  /** Puts the failure on the fields at fault. Gives whether it has any of them. */
  showOnFields(failure: Failure): Promise<boolean>;
  showOnForm(failure: Failure): void;
}

/** One record in one request. All forms that edit it share this, so it is read once and saved once. */
export class OpenRecord {
  readonly editors = new Set<Editor>();
  /** As it was read. A new record has none, and nor has one that could not be read. */
  stored: PlainRow | undefined;
  /** The copy that forms edit. It is blank where there is no `stored`. */
  model: PlainRow;
  /** Why a record that has a key could not be read. */
  trouble: RecordError | undefined;
  /** The values that all of this user's records have. */
  fixed: PlainRow = {};
  transaction: unknown;
  /** A new record is saved only if something is typed in it, or one of its own buttons is pressed. */
  isWanted = false;
  isCommitted = false;
  #isOpen = false;
  #isSaved = false;
  readonly #page: PageContext;

  constructor(
    readonly shape: Shape,
    readonly key: RecordKey | undefined,
    /** What the form's state calls it. */
    readonly id: string,
    readonly slot: Slot,
    page: PageContext,
  ) {
    this.#page = page;
    this.model = blankRecord(shape);
  }

  get isMissing(): boolean {
    return this.trouble?.fault === 'missing';
  }

  async load(): Promise<this> {
    try {
      this.fixed = (await this.shape.records.fixedValues?.(this.#page.context)) ?? {};
      Object.assign(this.model, this.fixed);
      if (this.key === undefined) return this;
      const found: unknown = await this.shape.records.find(this.key, this.#page.context);
      if (!found) throw new RecordError('missing');
      this.stored = found as PlainRow;
      this.model = copyRecord(this.shape, this.stored);
      this.slot.fate = undefined;
    } catch (error) {
      // The blank model lets the form read and show what was typed.
      if (!(error instanceof RecordError && /^(missing|busy)$/.test(error.fault))) throw error;
      this.trouble = error;
    }
    return this;
  }

  /** Runs `work` in the record's transaction. An error that a form shows by then, as from `setError`, rolls it back. */
  async transact(work: () => Promise<void>): Promise<void> {
    if (this.#isOpen) return work();
    const page = this.#page;
    this.#isOpen = true;
    try {
      await this.shape.records.transaction(async (transaction) => {
        this.transaction = transaction;
        await work();
        if (page.outcome === 'refused') throw new PlacedRefusal();
      }, page.context);
      this.isCommitted = true;
    } catch (error) {
      throw this.#placed(error);
    } finally {
      this.#isOpen = false;
      this.transaction = undefined;
    }
  }

  async save(): Promise<void> {
    if (this.#isSaved || !(this.stored || this.isWanted)) return;
    this.#isSaved = true;
    // What one form computes may depend on what was typed in another.
    if (!this.stored || (this.editors.size > 1 && hasChanges(this.shape, this.stored, this.model)))
      for (const editor of this.editors) editor.compute();
    try {
      await saveRecord(this.shape, {
        before: this.stored,
        after: this.model,
        context: this.#page.context,
        transaction: this.transaction,
        onMerge: (conflicts) => this.#review(conflicts),
      });
    } catch (error) {
      throw this.#placed(error);
    }
  }

  /** After the commit: from now on the view shows the saved record, under the key that it has got. */
  follow(isLeaving: boolean): void {
    if (!this.#isSaved) return;
    const { shape, stored, slot } = this;
    const key = keyOf(shape, this.model);
    if (!stored || stampOfKey(key) !== stampOfKey(keyOf(shape, stored))) slot.key = storeKey(key);
    if (isLeaving && slot.key) slot.isLeft = true;
  }

  /** Two edits that are each valid may not be so together. */
  async #review(conflicts: Conflict[]): Promise<Conflict[]> {
    const standing = [...this.editors].reduce((left, editor) => editor.recompute(left), conflicts);
    if (standing.length > 0) return standing;
    for (const editor of this.editors) {
      const showErrors = await editor.recheck();
      if (showErrors) throw new PlacedRefusal(showErrors);
    }
    return [];
  }

  #placed(error: unknown): unknown {
    if (!(error instanceof RecordError || error instanceof RecordConflict)) return error;
    return new PlacedRefusal(async () => {
      let isShown = false;
      for (const editor of this.editors) {
        // A conflict may be about the fields of several forms.
        if (!isShown || error instanceof RecordConflict)
          isShown = (await editor.showOnFields(error)) || isShown;
      }
      if (!isShown) [...this.editors][0]?.showOnForm(error);
    });
  }
}

interface Opened {
  records: Records;
  name: string;
  record: OpenRecord;
  loading: Promise<OpenRecord>;
}

const byPage = new WeakMap<PageContext, Opened[]>();

/** For an action in a form that is only connected to one with records. */
export const transactionIn = (page: PageContext): unknown =>
  byPage.get(page)?.find(({ record }) => record.transaction !== undefined)?.record.transaction;

async function recordsOf({ id, records }: AnyFormOptions, context: ComponentContext): Promise<Records> {
  const value: unknown = await context.resolve(records);
  if (isRecords(value)) return value;
  const reason = `The option "records" of the form "${id}" must give records, such as those of sqlRecords(), but gives ${kindOf(value)}`;
  throw new WcfError('WCF_MODEL_INVALID', reason);
}

/** The record that the form's options name now. `groupId` is the form, or the component that holds it. */
export async function openRecord(
  options: AnyFormOptions,
  context: ComponentContext<FormState>,
  groupId: string,
): Promise<OpenRecord> {
  const { page, state } = context;
  const records = await recordsOf(options, context);
  const given = await context.resolve(options.recordKey);
  const isEmpty = [given].flat().every((part) => part === undefined || part === null || part === '');
  const asked = isEmpty ? undefined : (given ?? undefined);
  const shape = await shapeOf(records);
  if (asked !== undefined && shape.description.key.length === 0) {
    const reason = `The form "${options.id}" has a "recordKey", but "${shape.description.name}" has no key. Give sqlRecords the option "key"`;
    throw new WcfError('WCF_MODEL_INVALID', reason);
  }
  const which = asked === undefined ? `new ${page.connectedTo(groupId).sort()[0]}` : stampOfKey(asked);
  const name = `${shape.description.name} ${which}`;
  const slots = slotsOf(context);
  if (state.slot !== undefined && state.slot !== name) releaseSlot(slots, state.slot);
  state.slot = name;

  if (!byPage.has(page)) byPage.set(page, []);
  const opened = byPage.get(page)!;
  const known = opened.find((other) => other.records === records && other.name === name);
  if (known) return known.loading;
  // Until a new record is shown, a submit can only come from a page of the saved one.
  if (asked === undefined && slots[name]?.isLeft && !page.submitted) releaseSlot(slots, name);
  const slot = (slots[name] ??= {});
  slot.isLeft = undefined;
  const key = slot.key ? restoreKey(slot.key) : asked;
  const id = key === undefined ? newRecordId(slot.round) : stampOfKey(asked ?? key);
  const record = new OpenRecord(shape, key, id, slot, page);
  opened.push({ records, name, record, loading: record.load() });
  return opened.at(-1)!.loading;
}
