import type { ComponentContext } from '../../dispatch/component.js';
import { ActionError } from '../../dispatch/context.js';
import { writePath } from '../../el/path.js';
import { locate } from '../../errors.js';
import { locationOf } from './elements.js';
import type { Change } from './validate.js';

/** Writes checked values into the model, each with its undo. */
export function writeChanges(model: unknown, changes: readonly Change[], context: ComponentContext): void {
  for (const { field, value } of changes) {
    if (!field.path) continue;
    try {
      context.onRollback(writePath(model, field.path, value, context.visit.site.preview));
    } catch (error) {
      // A setter's refusal is about its own field.
      if (error instanceof ActionError) throw new ActionError(error.message, error.field ?? field.id);
      throw locate(error, locationOf(field.element));
    }
  }
}
