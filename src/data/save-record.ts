// Writes one record with its children, through the `Records` interface alone.
import { ActionError, type Awaitable, type Context } from '../core/context.js';
import { sayBuiltIn } from '../i18n/built-in.js';
import { hasChanges, isEdited, linkTo, merge, type Conflict, type Edit } from './merge-record.js';
import {
  childrenOf,
  contentText,
  isSameValue,
  isWritable,
  keyOf,
  keyText,
  type PlainRow,
  type Shape,
} from './record-shape.js';
import { RecordError } from './records.js';
import { inDeletingOrder, inWritingOrder, type ShapedRow } from './writing-order.js';

/** Another user has changed what this save would change. Nothing was written. */
export class RecordConflict extends ActionError {
  constructor(readonly conflicts: readonly Conflict[]) {
    super(sayBuiltIn('en', 'wcf.records.changed'));
  }
}

/** Where statements run. */
export interface Writing {
  context: Context;
  transaction: unknown;
}

export interface Save extends Writing {
  /** The record as it was read. A new one has none. */
  before: PlainRow | undefined;
  /** The record as it should be. It is changed in place into what is stored, with keys and defaults. */
  after: PlainRow;
  /** Runs if others have changed the record, once their changes are in `after`. Gives the conflicts that still stand. */
  onMerge?(conflicts: Conflict[]): Awaitable<Conflict[]>;
}

const rowsAtFault = new WeakMap<RecordError, PlainRow>();

/** The row that the store refused: the edited record or one of its children, or a stored child that was to go. */
export const rowAtFault = (error: RecordError): PlainRow | undefined => rowsAtFault.get(error);

async function writeRow<Result>(
  shape: Shape,
  row: PlainRow,
  write: () => Awaitable<Result>,
): Promise<Result> {
  try {
    if (shape.isReadOnly) throw new RecordError('readOnly');
    return await write();
  } catch (error) {
    if (error instanceof RecordError) rowsAtFault.set(error, row);
    throw error;
  }
}

/** Children that cannot be written are left to the store's own rules. */
const withChildren = (shape: Shape, row: PlainRow): ShapedRow[] => [
  ...[...shape.children].flatMap(([name, list]) =>
    list.shape.isReadOnly ? [] : childrenOf(row, name).flatMap((child) => withChildren(list.shape, child)),
  ),
  { shape, row },
];

async function deleteRows(rows: ShapedRow[], { context, transaction }: Writing): Promise<void> {
  for (const { shape, row } of await inDeletingOrder(rows))
    await writeRow(shape, row, () => shape.records.delete(keyOf(shape, row), context, transaction));
}

/** Deletes a stored record, after its children. */
export const deleteRecord = (shape: Shape, stored: PlainRow, writing: Writing): Promise<void> =>
  deleteRows(withChildren(shape, stored), writing);

const removedIn = ({ lists }: Edit): ShapedRow[] =>
  lists.flatMap(({ shape, edits, removed }) => [
    ...removed.flatMap((row) => withChildren(shape, row)),
    ...edits.flatMap(removedIn),
  ]);

/** An empty field of a new row is left out, so that it gets its default. */
function valuesToWrite({ shape, row, stored }: Edit, link: PlainRow): PlainRow {
  const own = shape.description.fields.filter((field) =>
    stored ? isEdited(field, stored, row) : isWritable(field) && (row[field.name] ?? null) !== null,
  );
  const moved = Object.entries(link).filter(
    ([name, value]) => !stored || !isSameValue(shape.fields.get(name), stored[name], value),
  );
  return Object.fromEntries([
    ...own.flatMap(({ name }) => (Object.hasOwn(link, name) ? [] : [[name, row[name]] as const])),
    ...moved,
  ]);
}

/** When the values that children point to have changed, the store may have changed the children too, and so their keys. */
async function followCascade({ shape, row, stored, lists }: Edit, writing: Writing): Promise<void> {
  const moved = lists.filter(
    ({ relation, edits }) =>
      edits.length > 0 &&
      relation.to.some((name) => !isSameValue(shape.fields.get(name), stored![name], row[name])),
  );
  if (moved.length === 0) return;
  const now = (await shape.records.find(keyOf(shape, row), writing.context, writing.transaction)) as PlainRow;
  for (const list of moved) {
    const followed = new Set(childrenOf(now, list.name).map((child) => keyText(list.shape, child)));
    const link = linkTo(row, list.relation);
    for (const edit of list.edits) {
      if (!edit.stored || !followed.has(keyText(list.shape, { ...edit.stored, ...link }))) continue;
      edit.linked = link;
    }
  }
}

async function writeEdit(edit: Edit, link: PlainRow, writing: Writing): Promise<void> {
  const { shape, row, lists } = edit;
  const { context, transaction } = writing;
  const stored = edit.stored && { ...edit.stored, ...edit.linked };
  const values = valuesToWrite({ ...edit, stored }, link);
  let written = stored!;
  if (!stored || Object.keys(values).length > 0) {
    written = (await writeRow(shape, row, () =>
      stored
        ? shape.records.update(keyOf(shape, stored), values, context, transaction)
        : shape.records.insert(values, context, transaction),
    )) as PlainRow;
  }
  for (const name of shape.fields.keys()) row[name] = written[name] ?? null;
  if (stored && lists.length > 0) await followCascade(edit, writing);

  for (const { relation, edits } of lists) {
    const unset = relation.to.filter((name) => row[name] === null);
    if (unset.length > 0 && edits.length > 0)
      await writeRow(shape, row, () => Promise.reject(new RecordError('required', unset)));
    const toParent = linkTo(row, relation);
    for (const child of inWritingOrder(edits)) await writeEdit(child, toParent, writing);
  }
}

/**
 * Writes the difference between `before` and `after`, and keeps what others have changed since `before` was read.
 * With no difference, it runs no statement. It throws a `RecordConflict` or a `RecordError`, and the caller must
 * then roll back. Gives whether there was a difference.
 */
export async function saveRecord(shape: Shape, save: Save): Promise<boolean> {
  const { before, after, context, transaction } = save;
  if (before && !hasChanges(shape, before, after)) return false;
  if (shape.isReadOnly) throw new RecordError('readOnly');
  const stored =
    before &&
    ((await shape.records.find(keyOf(shape, before), context, transaction)) as PlainRow | undefined);
  if (before && !stored) throw new RecordError('missing');

  let conflicts: Conflict[] = [];
  const edit = merge(shape, { before, after, stored }, conflicts);
  if (before && save.onMerge && contentText(shape, before) !== contentText(shape, stored!))
    conflicts = await save.onMerge(conflicts);
  if (conflicts.length > 0) throw new RecordConflict(conflicts);
  // Removed rows go first, as a row that stays may take their unique values.
  await deleteRows(removedIn(edit), save);
  await writeEdit(edit, {}, save);
  return true;
}
