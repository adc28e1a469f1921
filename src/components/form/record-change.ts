import type { Input } from '../../core/input.js';
import type { BoundForm } from './bind.js';
import { Drafts } from './drafts.js';
import type { OpenForm, Setting } from './open-form.js';
import { putAwayLostRows } from './records/lost-rows.js';
import { isNewRecord, type Parked, type Shown } from './state.js';

/** For so many records a form keeps text that is not saved. */
const MAX_PARKED = 20;

function takeParked({ context: { state } }: OpenForm, record: string): Parked {
  const found = state.parked?.find((other) => other.record === record);
  const rest = state.parked?.filter((other) => other !== found);
  state.parked = rest?.length ? rest : undefined;
  return found ?? { record };
}

/** Whether there is anything to save. A field with no path keeps its text as a draft for good. */
export function holdsChanges(
  { drafts = {}, repeats = {} }: Omit<Parked, 'record'>,
  form: BoundForm,
): boolean {
  const isOfModel = (key: string): boolean => !form.fields.some((field) => field.key === key && !field.path);
  return Object.keys(drafts).some(isOfModel) || Object.values(repeats).some(({ edited }) => edited);
}

function park({ context }: OpenForm, form: BoundForm, parked: Parked): void {
  if (!holdsChanges(parked, form)) return;
  context.state.parked = [...(context.state.parked ?? []), parked].slice(-MAX_PARKED);
  context.notify(context.translator.say('wcf.form.parked'), 'error');
}

/** Builds the form for the record that its model now is. What was typed for the last one stays with that one. */
export async function buildForRecord(open: OpenForm, setting: Setting): Promise<BoundForm> {
  const { state, page } = open.context;
  const model = await open.model();
  const [was, now] = [state.record, open.recordOf(model)];
  state.record = now;
  if (was === undefined || was === now) return open.build(setting, model);
  state.gained = isNewRecord(was) && !isNewRecord(now) && page.lastOutcome === 'saved' ? now : undefined;
  state.gainedBy = (state.gained && was) || undefined;
  state.saved = state.gained ? state.saved : undefined;
  if (state.gained) return open.build(setting, model);
  const left = { record: was, drafts: state.drafts, repeats: state.repeats };
  const { drafts, repeats } = takeParked(open, now);
  Object.assign(state, { drafts, repeats });
  open.errors.clear();
  const form = await open.build(setting, model);
  park(open, form, left);
  return form;
}

/** As `buildForRecord`, without the children that others have removed and that nothing is typed in. */
export async function buildToShow(open: OpenForm, setting: Setting): Promise<BoundForm> {
  const form = await buildForRecord(open, setting);
  return open.record && putAwayLostRows(open, form) ? open.build(setting, form.model as object) : form;
}

/** Keeps what was typed in an old page, which showed another record than the form does now. */
export function parkInput(open: OpenForm, form: BoundForm, input: Input, shown: Shown): void {
  // That page's record has been saved since, and no key leads back to it.
  if (isNewRecord(shown.record!) && isNewRecord(open.context.state.record!)) return;
  const parked = takeParked(open, shown.record!);
  new Drafts(parked).read(form.fields, input, shown);
  park(open, form, parked);
}
