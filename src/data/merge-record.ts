// Compares three versions of a record: as it was read, as it was edited, and as it is stored now.
import {
  beganBlank,
  childrenOf,
  contentText,
  copyRecord,
  isSameValue,
  isWritable,
  keyText,
  originOf,
  type ChildList,
  type PlainRow,
  type Shape,
} from './record-shape.js';
import type { RecordField, Relation } from './records.js';

/** Something that both we and another user have changed. */
export type Conflict =
  /** `row` is the edited record or one of its children, and `value` is what is stored now. */
  | { kind: 'field'; row: PlainRow; field: string; value: unknown }
  /** They removed a child that we changed, or changed one that we removed. */
  | { kind: 'child'; row: PlainRow };

/** An edited row, paired with the stored one. A new row has none. */
export interface Edit {
  shape: Shape;
  row: PlainRow;
  stored: PlainRow | undefined;
  lists: ListEdit[];
  /** The values by which it points to its parent, once the store itself has changed them. */
  linked?: PlainRow;
}

export interface ListEdit extends ChildList {
  name: string;
  edits: Edit[];
  removed: PlainRow[];
}

/** A field that the edited row lacks is left alone. */
export const isEdited = (field: RecordField, before: PlainRow, after: PlainRow): boolean =>
  after[field.name] !== undefined &&
  isWritable(field) &&
  !isSameValue(field, before[field.name], after[field.name]);

/** The values by which a child points to its parent. */
export const linkTo = (parent: PlainRow, { fields, to }: Relation): PlainRow =>
  Object.fromEntries(fields.map((name, index) => [name, parent[to[index]!]]));

/** Finds the child that each edited one was: the one that it was copied from, else the one with its key. */
function pairUp(
  { shape, relation }: ChildList,
  parent: PlainRow | undefined,
  before: readonly PlainRow[],
  after: readonly PlainRow[],
): { pairs: Map<PlainRow, PlainRow>; unpaired: Set<PlainRow> } {
  const [pairs, unpaired] = [new Map<PlainRow, PlainRow>(), new Set(before)];
  for (const row of after) if (unpaired.delete(originOf(row)!)) pairs.set(row, originOf(row)!);
  const byKey = new Map([...unpaired].map((row) => [keyText(shape, row), row]));
  byKey.delete(undefined);
  for (const row of parent && byKey.size > 0 ? after : []) {
    if (pairs.has(row) || beganBlank(row)) continue;
    const found = byKey.get(keyText(shape, { ...row, ...linkTo(parent!, relation) }));
    if (found && unpaired.delete(found)) pairs.set(row, found);
  }
  return { pairs, unpaired };
}

export function hasChanges(shape: Shape, before: PlainRow, after: PlainRow): boolean {
  if (shape.description.fields.some((field) => isEdited(field, before, after))) return true;
  return [...shape.children].some(([name, list]) => {
    if (after[name] === undefined) return false;
    const rows = childrenOf(after, name);
    const { pairs, unpaired } = pairUp(list, before, childrenOf(before, name), rows);
    return (
      unpaired.size > 0 || rows.some((row) => !pairs.has(row) || hasChanges(list.shape, pairs.get(row)!, row))
    );
  });
}

interface Versions {
  before: PlainRow | undefined;
  after: PlainRow;
  stored: PlainRow | undefined;
}

/** Puts what others have changed into `after`, and adds to `conflicts` what cannot be put there. */
export function merge(shape: Shape, versions: Versions, conflicts: Conflict[]): Edit {
  const { before, after, stored } = versions;
  for (const field of before && stored ? shape.description.fields : []) {
    const [name, value] = [field.name, stored![field.name]];
    if (isSameValue(field, before![name], value)) continue;
    // Even an equal value is a conflict: two users who each add 1 to a count both come to the same number.
    if (isEdited(field, before!, after)) conflicts.push({ kind: 'field', row: after, field: name, value });
    else after[name] = value;
  }
  const lists = [...shape.children].map(([name, list]) => mergeList(name, list, versions, conflicts));
  return { shape, row: after, stored, lists };
}

function mergeList(name: string, list: ChildList, parent: Versions, conflicts: Conflict[]): ListEdit {
  const { shape } = list;
  const before = childrenOf(parent.before, name);
  const after =
    parent.after[name] === undefined
      ? before.map((row) => copyRecord(shape, row))
      : childrenOf(parent.after, name);
  const { pairs, unpaired } = pairUp(list, parent.before, before, after);
  // Rows with no key cannot be written, so their content tells them apart well enough.
  const idsOf = (rows: PlainRow[]): [string, PlainRow][] =>
    rows.map((row, index) => [keyText(shape, row) ?? `${index} ${contentText(shape, row)}`, row]);
  const idOf = new Map(idsOf(before).map(([id, row]) => [row, id]));
  const theirs = new Map(idsOf(childrenOf(parent.stored, name)));
  const take = (row: PlainRow): PlainRow | undefined => {
    const stored = theirs.get(idOf.get(row)!);
    theirs.delete(idOf.get(row)!);
    return stored;
  };

  const [edits, removed]: [Edit[], PlainRow[]] = [[], []];
  for (const row of after) {
    const was = pairs.get(row);
    const stored = was && take(was);
    if (stored || !was) edits.push(merge(shape, { before: was, after: row, stored }, conflicts));
    else if (hasChanges(shape, was, row)) conflicts.push({ kind: 'child', row });
  }
  for (const row of unpaired) {
    const stored = take(row);
    if (!stored) continue;
    if (contentText(shape, stored) === contentText(shape, row)) removed.push(stored);
    else conflicts.push({ kind: 'child', row });
  }
  for (const stored of theirs.values())
    edits.push(merge(shape, { before: stored, after: copyRecord(shape, stored), stored }, conflicts));
  parent.after[name] = edits.map(({ row }) => row);
  return { ...list, name, edits, removed };
}
