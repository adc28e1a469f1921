import { recordOf } from '../../core/bookmark.js';
import type { TreeOptions } from './options.js';
import type { NodeRef, TreeState } from './state.js';

/** A `selectionModel` is the application's, and a link must not write to it. */
const keepsSelection = ({ selectionModel, selectionMode }: TreeOptions): boolean =>
  !selectionModel && selectionMode !== 'none';

export function bookmarkOf(
  { opened, closed, narrowed, selected }: TreeState,
  options: TreeOptions,
): TreeState {
  return { opened, closed, narrowed, selected: keepsSelection(options) ? selected : undefined };
}

function isMark(value: unknown): value is NodeRef {
  const { key, at, label, group } = recordOf(value);
  return (
    (typeof key === 'string' || typeof key === 'number') &&
    [at, label, group].every((text) => text === undefined || typeof text === 'string')
  );
}

const marksOf = (value: unknown): NodeRef[] | undefined =>
  Array.isArray(value) ? value.filter(isMark) : undefined;

export function stateFrom(data: unknown, options: TreeOptions): TreeState {
  const { opened, closed, narrowed, selected } = recordOf(data);
  const state = { opened: marksOf(opened), closed: marksOf(closed), narrowed: marksOf([narrowed])![0] };
  if (!keepsSelection(options)) return state;
  const refs = marksOf(selected)?.slice(0, options.selectionMode!.startsWith('multi') ? undefined : 1);
  return { ...state, selected: refs, agreed: undefined };
}
