import type { ComponentContext } from '../../core/component.js';
import { ActionError } from '../../core/context.js';
import { readPath, writePath } from '../../el/path.js';
import { locate, WcfError } from '../../errors.js';
import type { BoundForm } from './bind.js';
import { locationOf } from './elements.js';
import type { Change } from './validate.js';

/** Writes the lists that the user has added to, removed from or reordered. */
export function writeLists({ model, lists }: BoundForm, context: ComponentContext): void {
  for (const { path, elements, state, element } of lists) {
    if (!state.edited) continue;
    try {
      context.onRollback(writePath(model, path, [...elements], context.site.preview));
    } catch (error) {
      // A list that has only a getter is changed in place.
      const list = error instanceof WcfError && error.code === 'WCF_PATH_READ_ONLY' && readPath(model, path);
      if (!Array.isArray(list)) throw locate(error, locationOf(element));
      const before = list.splice(0, Infinity, ...elements);
      context.onRollback(() => list.splice(0, Infinity, ...before));
    }
  }
}

/** Writes checked values into the model, each with its undo. */
export function writeChanges(model: unknown, changes: readonly Change[], context: ComponentContext): void {
  for (const { field, value } of changes) {
    if (!field.path) continue;
    try {
      context.onRollback(writePath(model, field.path, value, context.site.preview));
    } catch (error) {
      // A setter's refusal is about its own field.
      if (error instanceof ActionError) throw new ActionError(error.message, error.field ?? field.id);
      throw locate(error, locationOf(field.element));
    }
  }
}
