import type { Offer } from '../../core/offer.js';
import { hash } from '../../state/fingerprint.js';
import type { Element } from '../../xml/dom.js';
import type { BoundForm } from './bind.js';
import { isSet } from './elements.js';
import { followKeyless } from './keyless.js';
import { loadFields } from './load.js';
import type { OpenForm } from './open-form.js';
import { lacksAction, unknownAction } from './press.js';
import { buildToShow, holdsChanges } from './record-change.js';
import { renderInstead } from './records/deleting.js';
import { noteShownRows } from './records/lost-rows.js';
import { savedMark, showTrouble } from './records/trouble.js';
import { markOf, showSavedValues } from './recover.js';
import type { Review } from './review.js';
import type { Shown } from './state.js';
import { markCurrentPanels } from './tabs.js';
import { askForLostPasswords, validateFields } from './validate.js';

const isIn = (element: Element | null, id: string): boolean =>
  element !== null && (element.getAttribute('id') === id || isIn(element.parentElement, id));

/** The user has added a row in order to fill it in. */
function focusFreshRow({ lists, fields }: BoundForm): void {
  for (const { state, element } of lists) {
    if (state.fresh === undefined) continue;
    const row = `${element.getAttribute('id')}:${state.fresh}`;
    fields.find((field) => field.editable && isIn(field.element, row))?.element.setAttribute('focus', 'true');
    state.fresh = undefined;
  }
}

/** Gives the form's DOM with its drafts and errors, and notes what it offers. */
export async function renderForm(open: OpenForm, offer: Offer, review: Review | undefined): Promise<Element> {
  const { id: formId, locale, timeZone, state, site, translator } = open.context;
  const setting = { locale, timeZone, params: offer.renderParams };
  const form = await buildToShow(open, setting);
  if (!review) followKeyless(open, form);
  const { record, turns } = state;
  offer.describe?.({
    form: formId,
    record: record ? hash(record) : undefined,
    turns,
    gained: state.gained ? true : undefined,
    unsaved: state.parked || holdsChanges(state, form) ? true : undefined,
  });
  if (open.record) {
    const instead = renderInstead(open, offer);
    offer.shown = { locale, timeZone, fields: [], record } satisfies Shown;
    if (instead) return instead;
    showTrouble(open, review !== undefined || open.errors.any || holdsChanges(state, form));
    noteShownRows(form);
    if (open.record.slot.key || open.record.slot.fate === 'forgotten') offer.mark?.(savedMark(formId));
  }
  await loadFields(form, open.drafts, open.context);

  open.errors.display(form, () => validateFields(form.fields, open.drafts, translator).errors);
  markCurrentPanels(form, state);
  focusFreshRow(form);
  if (state.drafts) showSavedValues(form, open.drafts, translator);
  if (state.drafts) askForLostPasswords(form.fields, open.drafts, translator);
  state.errorsAreNew = undefined;
  const fields: Shown['fields'] = [];
  for (const field of form.fields) {
    const seen = open.drafts.display(field);
    if (!seen) continue;
    fields.push(field.key, seen);
    if (field.path && !field.control.secret) offer.mark?.(markOf(formId, field, seen[0]));
  }
  for (const [id, button] of form.buttons) {
    offer.event(id, undefined, { repeatable: /^(add|up|down)$/.test(button.getAttribute('edit') ?? '') });
    if (lacksAction(open, button, form)) site.warn(unknownAction(button).message);
  }
  for (const [id, panel] of form.panels) if (!isSet(panel, 'disabled')) offer.event(id);
  for (const [id, { element }] of form.embedded) element.add(await offer.embed(id));
  open.defaultButton(form)?.setAttribute('primary', 'true');
  const drafts = review?.finish(form);
  offer.shown = { locale, timeZone, fields, params: form.params, drafts, record, turns } satisfies Shown;
  return form.root;
}
