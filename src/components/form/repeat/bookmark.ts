import type { Element } from '../../../xml/dom.js';
import type { BoundForm } from '../bind.js';
import { nameOf, overlaps, type PathKeys } from '../bookmark-paths.js';
import { isSet } from '../elements.js';
import type { Row } from '../state.js';
import { allows, maxRowsOf, type RepeatedList } from './expand.js';
import { hasId, newRow } from './rows.js';

/** A row in a bookmark: the stamp of its `id`, else its index in the model, or null if it is not saved yet. */
type RowKey = string | number | null;

const isOff = (element: Element | null): boolean =>
  element !== null &&
  (isSet(element, 'hidden') || isSet(element, 'disabled') || isOff(element.parentElement));

/** The lists that a bookmark may read and arrange. A private field in a row leaves the row itself in. */
function bookmarkLists({ lists }: BoundForm, withheld: readonly PathKeys[]): RepeatedList[] {
  return lists.filter(({ element, path: { keys } }) => {
    const around = withheld.filter(({ length }) => length <= keys.length);
    return !isOff(element) && !overlaps(around, keys);
  });
}

export function collectRows(form: BoundForm, withheld: readonly PathKeys[]): Record<string, RowKey[]> {
  const keysOf = ({ state, places, path }: RepeatedList): RowKey[] => {
    const showsIds = !overlaps(withheld, [...path.keys, '0', 'id']);
    return state.rows
      .filter((row) => !row.removed)
      .map((row) => (showsIds && hasId(row) ? row.stamp! : (places.get(row) ?? null)));
  };
  return Object.fromEntries(
    bookmarkLists(form, withheld).map((list) => [nameOf(list.path.keys), keysOf(list)]),
  );
}

/** Adds, removes and moves rows as far as the user could. Gives the bookmark's index for each row that shows. */
function arrange({ element, state }: RepeatedList, keys: readonly unknown[]): (number | undefined)[] {
  const before = state.rows;
  const byStamp = new Map(before.filter(hasId).map((row) => [row.stamp, row]));
  const found = keys.map((key) => (typeof key === 'number' ? before[key] : byStamp.get(String(key))));
  const kept = new Set(found.filter((row) => row !== undefined));
  const others = before.filter((row) => !kept.has(row));
  const isRemovable = allows(element, 'removable');
  let room = allows(element, 'addable') ? maxRowsOf(element) - (isRemovable ? kept.size : before.length) : 0;
  const origins = new Map<Row, number>();
  found.forEach((known, index) => {
    const row = known ?? (room-- > 0 ? newRow(state) : undefined);
    if (row && !origins.has(row)) origins.set(row, index);
  });
  if (isRemovable) for (const row of others) row.removed = true;
  const rows = allows(element, 'movable') ? [...origins.keys(), ...before] : [...before, ...origins.keys()];
  state.rows = [...new Set(rows)];
  if (state.rows.some((row, index) => row.removed || row !== before[index])) state.edited = true;
  return state.rows.filter((row) => !row.removed).map((row) => origins.get(row));
}

/** Brings a form's rows in line with a bookmark, and knows which of its rows each one stands for. */
export class RowRestorer {
  readonly #done = new Set<RepeatedList['state']>();
  /** By the name of a row in the form, its name in the bookmark. */
  readonly #origins = new Map<string, string | undefined>();

  constructor(
    readonly rows: Record<string, unknown>,
    readonly withheld: readonly PathKeys[],
  ) {}

  /** What the bookmark calls a path of the form. Nothing, in a row that it does not have. */
  nameFor(keys: readonly string[]): string | undefined {
    for (let length = keys.length; length > 0; length--) {
      const row = nameOf(keys.slice(0, length));
      if (!this.#origins.has(row)) continue;
      const origin = this.#origins.get(row);
      return origin && origin + nameOf(keys).slice(row.length);
    }
    return nameOf(keys);
  }

  /** Arranges the outermost lists that are left, and tells whether there were any. The form must then be built again. */
  arrangeNext(form: BoundForm): boolean {
    const left = bookmarkLists(form, this.withheld).filter(({ state }) => !this.#done.has(state));
    const depth = left.reduce((least, { path }) => Math.min(least, path.keys.length), Infinity);
    for (const list of left.filter(({ path }) => path.keys.length === depth)) {
      this.#done.add(list.state);
      const name = this.nameFor(list.path.keys);
      const keys = name === undefined ? undefined : this.rows[name];
      if (!Array.isArray(keys)) continue;
      arrange(list, keys).forEach((origin, index) =>
        this.#origins.set(
          `${nameOf(list.path.keys)}.${index}`,
          origin === undefined ? origin : `${name}.${origin}`,
        ),
      );
    }
    return left.length > 0;
  }
}
