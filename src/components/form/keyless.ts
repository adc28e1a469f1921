// A model with no key cannot say which record it is. If another component's event changes its values, it may be another.
import type { BoundForm } from './bind.js';
import type { OpenForm } from './open-form.js';
import { holdsChanges } from './record-change.js';
import { NO_KEY, stampOfValue, type Shown } from './state.js';

const isKeyless = ({ record, context }: OpenForm): boolean => !record && context.state.record === NO_KEY;

const stampOfModel = ({ fields }: BoundForm): string =>
  stampOfValue(fields.flatMap(({ path, control, value }) => (path && !control.secret ? [value] : [])));

/** Such a model is one object for good, which a table beside the form is more likely to fill in than to replace. */
const isFixed = ({ options, context }: OpenForm, { model }: BoundForm): boolean =>
  options.model === model || context.page.beans.isStored(model);

/** Finds whether the last event has changed the model under the user's text, and tells them. */
export function followKeyless(open: OpenForm, form: BoundForm): void {
  const { context } = open;
  const { state } = context;
  const { before } = state;
  state.before = undefined;
  const hasTurned = before !== undefined && isKeyless(open) && before !== stampOfModel(form);
  if (hasTurned) state.turns = (state.turns ?? 0) + 1;
  if (!hasTurned && !state.inDoubt) return;
  if (!isKeyless(open) || !holdsChanges(state, form)) state.inDoubt = undefined;
  else if (hasTurned) {
    context.notify(context.translator.say('wcf.form.otherValues'));
    if (!isFixed(open, form)) state.inDoubt = true;
  }
}

/** Call it as a submit is read. The form's own event takes the note back. */
export function noteKeyless(open: OpenForm, form: BoundForm, shown: Shown): void {
  const { state } = open.context;
  if (!isKeyless(open)) return;
  state.before = stampOfModel(form);
  if (shown.turns !== state.turns) state.inDoubt = true;
}

/** Gives the question to ask before the text is saved, once. */
export function takeDoubt({ context }: OpenForm, form: BoundForm): string | undefined {
  const { state, translator } = context;
  const asks = state.inDoubt && holdsChanges(state, form);
  state.inDoubt = state.before = undefined;
  return asks
    ? `${translator.say('wcf.form.otherValues')} ${translator.say('wcf.form.saveHere')}`
    : undefined;
}
