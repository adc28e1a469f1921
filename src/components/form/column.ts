import type { ControlField } from '../../core/control.js';
import type { RecordField, Records, Relation } from '../../data/records.js';

/** What the form's `records` say of the property that a field edits. */
export interface FieldColumn {
  /** Those that have the property: the form's own or, in a `repeat`, a child's. */
  readonly records: Records;
  /** Absent for a list of children. */
  readonly field?: RecordField;
  /** The foreign key that it is part of. For a list of link rows, theirs to the other side. */
  readonly reference?: Relation;
  /** For a list of children: how they point to their parent. */
  readonly children?: Relation;
}

/** Gives nothing in a form that has no `records`. It is known from `entryOf` on, not yet in `prepare`. */
export const columnOf = (field: ControlField): FieldColumn | undefined =>
  (field as { column?: FieldColumn }).column;
