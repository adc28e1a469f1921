import { keyText, type PlainRow, type Shape } from '../../../data/record-shape.js';
import { parsePath, readPath } from '../../../el/path.js';
import { hash } from '../../../state/fingerprint.js';
import { stampOfValue, type RepeatState, type Row } from '../state.js';

const ID = parsePath('id');
const BY_CONTENT = '~';

export const hasId = ({ stamp }: Row): boolean => stamp !== undefined && !stamp.startsWith(BY_CONTENT);

/** A record's child is known by its key. Any other element is known by its `id`, else by its content. */
function stampsOf(list: readonly unknown[], shape: Shape | undefined): string[] {
  if (shape) return list.map((row, index) => hash(keyText(shape, row as PlainRow) ?? String(index)));
  const counts = new Map<string, number>();
  return list.map((element) => {
    const id = typeof element === 'object' ? (readPath(element, ID, true) ?? '') : '';
    const stamp = id === '' ? BY_CONTENT + hash(stampOfValue(element)) : hash(stampOfValue(id));
    const count = counts.get(stamp) ?? 0;
    counts.set(stamp, count + 1);
    return count === 0 ? stamp : `${stamp}${count}`;
  });
}

/** Brings the rows in line with the model's list, which others may have changed. Gives each row's index in it. */
export function reconcile(state: RepeatState, list: readonly unknown[], shape?: Shape): Map<Row, number> {
  const stamps = stampsOf(list, shape);
  const free = new Map(stamps.map((stamp, index) => [stamp, index]));
  const known = state.rows.filter((row) => row.stamp !== undefined);
  const places = new Map<Row, number>();
  const place = (row: Row, stamp: string): void => {
    const index = free.get(stamp);
    if (index === undefined) return;
    free.delete(stamp);
    places.set(row, index);
    row.stamp = stamp;
    if (row.lost === 'unused') row.removed = undefined;
    if (row.lost) row.lost = undefined;
  };
  for (const row of known) place(row, row.stamp!);

  // An element with no id gets a new stamp when it is edited. It is still matched if no other has moved, or it alone is lost.
  const lost = known.filter((row) => !places.has(row));
  const isSameShape =
    known.length === list.length &&
    !state.edited &&
    known.every((row, index) => (places.get(row) ?? index) === index);
  if (isSameShape || (known.length === list.length && lost.length === 1)) {
    for (const row of lost) {
      if (row.stamp!.startsWith(BY_CONTENT))
        place(row, isSameShape ? stamps[known.indexOf(row)]! : [...free.keys()][0]!);
    }
  }

  const names = new Set(state.rows.map(({ name }) => name));
  for (const row of shape ? lost : []) if (!row.removed) row.lost = true;
  const isKept = ({ lost, removed }: Row): boolean => lost === 'unused' || (lost === true && !removed);
  const rows = state.rows.filter((row) => row.stamp === undefined || places.has(row) || isKept(row));
  for (const [stamp, index] of free) {
    let name = stamp.replace(BY_CONTENT, '');
    while (names.has(name)) name += '_';
    names.add(name);
    const row = { name, stamp };
    rows.push(row);
    places.set(row, index);
  }
  const sorted = [...places.keys()].sort((a, b) => places.get(b)! - places.get(a)!);
  state.rows = state.edited ? rows : rows.map((row) => (places.has(row) ? sorted.pop()! : row));
  return places;
}

export type RowEdit = 'add' | 'remove' | 'up' | 'down';

export const newRow = (state: RepeatState): Row => ({ name: `n${(state.added = (state.added ?? 0) + 1)}` });

export function editRows(state: RepeatState, edit: RowEdit, name: string | null): void {
  state.edited = true;
  if (edit === 'add') {
    const row = newRow(state);
    state.fresh = row.name;
    return void state.rows.push(row);
  }
  const shown = state.rows.filter((row) => !row.removed);
  const at = shown.findIndex((row) => row.name === name);
  const row = shown[at];
  if (!row) return;
  if (edit === 'remove') {
    if (row.stamp === undefined) state.rows.splice(state.rows.indexOf(row), 1);
    else row.removed = true;
    return;
  }
  const other = shown[edit === 'up' ? at - 1 : at + 1];
  if (!other) return;
  const [from, to] = [state.rows.indexOf(row), state.rows.indexOf(other)];
  [state.rows[from], state.rows[to]] = [other, row];
}

/** Notes that the list was written with these elements, one for each row that is not removed. */
export function settleRows(state: RepeatState, elements: readonly unknown[], shape?: Shape): void {
  const stamps = stampsOf(elements, shape);
  state.rows = state.rows
    .filter((row) => !row.removed)
    .map(({ name }, index) => ({ name, stamp: stamps[index]! }));
  state.edited = undefined;
}

export function revertRows(state: RepeatState): void {
  state.rows = state.rows.flatMap(({ name, stamp }) => (stamp === undefined ? [] : { name, stamp }));
  state.edited = undefined;
}
