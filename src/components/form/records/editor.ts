import type { Staged } from '../../../core/component.js';
import type { Conflict } from '../../../data/merge-record.js';
import { keyText, originOf, type PlainRow } from '../../../data/record-shape.js';
import { RecordError } from '../../../data/records.js';
import { rowAtFault } from '../../../data/save-record.js';
import { readPath, writePath } from '../../../el/path.js';
import { hash } from '../../../state/fingerprint.js';
import { isElement } from '../../../xml/dom.js';
import type { BoundForm } from '../bind.js';
import { computedChanges } from '../compute.js';
import { seenNow } from '../drafts.js';
import { isSet } from '../elements.js';
import { labelOf, type Field } from '../field.js';
import { loadFields } from '../load.js';
import type { OpenForm } from '../open-form.js';
import { conflictIn, describe, type Change } from '../validate.js';
import { rowOf } from './columns.js';
import { fieldsInRow, keepAllText, labelOfList } from './lost-rows.js';
import type { Editor, Failure, OpenRecord } from './open-record.js';
import { placeOf } from './place.js';
import { errorsAfterMerge } from './recheck.js';
import { blankForColumn } from './values.js';

/** A field, with the row and column that it edits. */
interface Cell {
  field: Field;
  row: PlainRow | undefined;
  name: string;
  rowKeys: readonly string[];
}

/** It names no row and no field, as when a statement of the action's own fails. The user's input may be faultless. */
const isUnplaced = (error: RecordError): boolean =>
  /^(unique|reference|required|length|value)$/.test(error.fault) &&
  error.fields.length === 0 &&
  !rowAtFault(error);

/** One form's part in saving or deleting a record. */
export class FormEditor implements Editor {
  readonly #open: OpenForm;
  readonly #form: BoundForm;
  readonly #record: OpenRecord;
  readonly #changes: readonly Change[];
  readonly #cells: Cell[];

  constructor(open: OpenForm, form: BoundForm, changes: readonly Change[] = []) {
    this.#open = open;
    this.#form = form;
    this.#record = open.record!;
    this.#changes = changes;
    this.#cells = this.#cellsOf(form.fields);
  }

  /** Adds the record's transaction to the steps that write the model. */
  stage(steps: Staged): Staged {
    const record = this.#record;
    return {
      transaction: (work) => {
        record.editors.add(this);
        return record.transact(work);
      },
      write: async () => {
        await steps.write();
        record.isWanted ||= this.#changes.length > 0 || this.#form.arranged !== this.#form.model;
        for (const { field, row, name } of this.#cells)
          if (field.editable && field.column?.field && row && !originOf(row))
            row[name] ??= blankForColumn(field);
      },
      store: () => record.save(),
      done: () => {
        // Until a wizard is finished, what was typed stays in its pages.
        if (!record.isCommitted) return;
        record.follow(this.#open.isLeaving());
        this.#open.drafts.noteSaved(this.#changes);
        steps.done?.();
      },
    };
  }

  compute(): void {
    const { computing, model } = this.#form;
    const cells = this.#computedCells().filter((cell) => this.#isInPlace(cell));
    if (cells.length === 0) return;
    const fields = cells.map(({ field }) => ({ ...field, value: readPath(model, field.path!) }));
    for (const { field, value } of computedChanges(computing!.calculator, fields, model, []))
      writePath(model, field.path!, value);
  }

  recompute(conflicts: Conflict[]): Conflict[] {
    const cells = this.#computedCells();
    // A row has gone from a list just now, so those after it can no longer be computed by their paths.
    if (!cells.every((cell) => this.#isInPlace(cell))) throw new RecordError('busy');
    this.compute();
    return conflicts.filter(
      (conflict) =>
        conflict.kind !== 'field' ||
        !cells.some(({ row, name }) => row === conflict.row && name === conflict.field),
    );
  }

  async recheck(): Promise<(() => void) | undefined> {
    const errors = await errorsAfterMerge(this.#open, this.#form);
    return errors.size > 0 ? () => errors.forEach((message, id) => this.#show(id, message)) : undefined;
  }

  async showOnFields(failure: Failure): Promise<boolean> {
    if (failure instanceof RecordError) return this.#showError(failure);
    let isShown = false;
    for (const conflict of failure.conflicts) {
      if (conflict.kind === 'field') isShown = (await this.#showConflict(conflict)) || isShown;
      // The next submit tells which row it was.
      else this.#keepText(this.#placeOf(conflict.row)?.fields ?? []);
    }
    return isShown;
  }

  showOnForm(failure: Failure): void {
    const { translator } = this.#open.context;
    if (!(failure instanceof RecordError)) return this.#show('', translator.say('wcf.records.changed'));
    if (isUnplaced(failure)) {
      const { id, request } = this.#open.context;
      request.log.warn(
        { err: failure.cause ?? failure },
        `The form "${id}" was refused, for none of its fields`,
      );
      return this.#show('', translator.say('wcf.records.refused'));
    }
    const { shape, slot, model } = this.#record;
    const place = this.#placeOf(rowAtFault(failure));
    if (failure.fault === 'missing') {
      // A child that `where` hides is missing too, while its parent is not.
      if ((rowAtFault(failure) ?? model) !== model)
        return this.#show('', translator.say('wcf.records.changed'));
      slot.fate = 'lost';
      this.#keepText(this.#form.fields);
    }
    const label =
      [place?.label, failure.fields.join(', ')].filter(Boolean).join(', ') || shape.description.name;
    this.#show('', translator.say(`wcf.records.${failure.fault}`, label));
  }

  #cellsOf(fields: readonly Field[]): Cell[] {
    return fields.flatMap((field) => {
      if (!field.path) return [];
      const { rowKeys, name } = placeOf(this.#record.shape, field.path.keys);
      return { field, row: rowOf(this.#form, rowKeys), name, rowKeys };
    });
  }

  #computedCells(): Cell[] {
    const { fields = [], calculator } = this.#form.computing ?? {};
    return this.#cellsOf(fields.filter(({ element }) => calculator!.formulas.get(element)?.value));
  }

  #isInPlace({ row, rowKeys }: Cell): boolean {
    return row === rowOf({ model: this.#form.model, lists: [] }, rowKeys);
  }

  #placeOf(row: PlainRow | undefined): { label: string; fields: Field[] } | undefined {
    const list = this.#form.lists.find(({ elements }) => elements.includes(row));
    if (!list) return undefined;
    const index = list.elements.indexOf(row);
    const label = list.element.nodes.filter(isElement)[index]!.getAttribute('label')!;
    return { label, fields: fieldsInRow(this.#form, list, index) };
  }

  #showError(error: RecordError): boolean {
    const { drafts, context } = this.#open;
    const { fault, fields: names } = error;
    if (/^(missing|busy|readOnly)$/.test(fault) || isUnplaced(error)) return false;
    const row = rowAtFault(error) ?? this.#record.model;
    if (fault === 'inUse' && this.#bringBack(row)) return true;
    const cells = this.#cells.filter((cell) => cell.row === row && !isSet(cell.field.element, 'hidden'));
    const named = names.flatMap((name) => cells.filter((cell) => cell.name === name));
    const typed = (names.length > 0 ? named : cells).filter(({ field }) => drafts.get(field));
    // Where the store names no field, a single change is the only suspect.
    const suspects = names.length > 0 || (typed.length === 1 && this.#changes.length > 0) ? typed : [];
    const cell = suspects[0] ?? named.find(({ field }) => field.editable) ?? named[0];
    if (cell) this.#show(cell.field.id, context.translator.say(`wcf.records.${fault}`, labelOf(cell.field)));
    return cell !== undefined;
  }

  /** Shows a removed child again, since it cannot be deleted. */
  #bringBack(stored: PlainRow): boolean {
    for (const list of this.#form.lists) {
      const stamp = list.shape && hash(keyText(list.shape, stored) ?? '');
      const row = stamp && list.state.rows.find((other) => other.removed && other.stamp === stamp);
      if (!row) continue;
      row.removed = undefined;
      const message = this.#open.context.translator.say('wcf.records.rowInUse', labelOfList(list));
      this.#show(list.element.getAttribute('id')!, message);
      return true;
    }
    return false;
  }

  async #showConflict({ row, field: column, value }: Conflict & { kind: 'field' }): Promise<boolean> {
    const { drafts, context } = this.#open;
    const cell = this.#cells.find(
      (each) => each.row === row && each.name === column && each.field.column && drafts.get(each.field),
    );
    if (!cell) return false;
    const now: Field = { ...cell.field, value, loaded: undefined };
    await loadFields({ ...this.#form, fields: [now] }, drafts, context);
    drafts.get(now)!.seen = seenNow(now);
    this.#show(now.id, describe(conflictIn(now), now, context.translator));
    return true;
  }

  #keepText(fields: readonly Field[]): void {
    const { sent } = this.#open;
    if (sent) keepAllText(this.#open, fields, sent.input, sent.shown);
  }

  #show(id: string, message: string): void {
    this.#open.errors.add(id, message);
    this.#open.host?.reveal?.();
  }
}
