// A button with action="delete": the question, and what follows its answer.
import type { Offer } from '../../../core/offer.js';
import { PlacedRefusal } from '../../../core/staged.js';
import { childrenOf, keyOf, type PlainRow, type Shape } from '../../../data/record-shape.js';
import { RecordError, type Dependents } from '../../../data/records.js';
import { deleteRecord } from '../../../data/save-record.js';
import { element, type Element } from '../../../xml/dom.js';
import { loadFields } from '../load.js';
import type { OpenForm } from '../open-form.js';
import { sayDependents } from './dependents.js';
import { FormEditor } from './editor.js';

export const answerIds = (formId: string): { accept: string; cancel: string } => ({
  accept: `${formId}.delete--accept`,
  cancel: `${formId}.delete--cancel`,
});

function countChildren(shape: Shape, row: PlainRow): Dependents[] {
  return [...shape.children].flatMap(([name, list]) =>
    childrenOf(row, name).flatMap((child): Dependents[] => [
      { name: list.shape.description.name, count: 1, effect: 'deletes' },
      ...countChildren(list.shape, child),
    ]),
  );
}

/** What to ask before this record is deleted, or why it cannot be. */
async function consequences(open: OpenForm, stored: PlainRow): Promise<{ text: string; isRefused: boolean }> {
  const { shape, transaction } = open.record!;
  const { translator, page } = open.context;
  const others = (await shape.records.dependents?.(keyOf(shape, stored), page.context, transaction)) ?? [];
  const all = [...countChildren(shape, stored), ...others];
  const say = (key: string, effect: Dependents['effect']): string => sayDependents(open, key, effect, all);
  const refusal = say('wcf.records.deleteRefused', 'refuses');
  if (refusal) return { text: refusal, isRefused: true };
  const sentences = [
    translator.say('wcf.records.deleteQuestion'),
    say('wcf.records.deleteCascades', 'deletes'),
    say('wcf.records.deleteClears', 'clears'),
  ];
  return { text: sentences.filter(Boolean).join(' '), isRefused: false };
}

function tell(
  open: OpenForm,
  button: string,
  { text, isRefused }: { text: string; isRefused: boolean },
): void {
  const { context, errors, record } = open;
  if (!isRefused) return void (context.state.question = { button, record: record!.id, text });
  errors.replace(new Map([['', text]]));
  context.page.outcome = 'refused';
}

export async function askToDelete(open: OpenForm, button: string): Promise<void> {
  tell(open, button, await consequences(open, open.record!.stored!));
}

/** Acts on the answer. `runAction` runs the button's own code, inside the transaction. */
export async function answerQuestion(
  open: OpenForm,
  isAccepted: boolean,
  runAction: (button: string) => Promise<unknown>,
): Promise<void> {
  const { state, page, translator } = open.context;
  const { question } = state;
  state.question = undefined;
  const form = await open.current();
  const record = open.record!;
  const { shape, slot } = record;
  if (!isAccepted) return;
  if (record.isMissing && question?.record === record.id) return void (slot.fate = 'deleted');
  const editor = new FormEditor(open, form);
  if (record.trouble) return editor.showOnForm(record.trouble);
  if (question?.record !== record.id || !form.buttons.has(question.button))
    return open.context.notify(translator.say('wcf.confirm.outdated'), 'error');

  await loadFields(form, open.drafts, open.context);
  record.editors.add(editor);
  await record.transact(async () => {
    const writing = { context: page.context, transaction: record.transaction };
    const found: unknown = await shape.records.find(record.key!, page.context, record.transaction);
    if (!found) throw new RecordError('missing');
    const now = await consequences(open, found as PlainRow);
    // Nothing may go that the question did not tell of.
    if (now.text !== question.text) throw new PlacedRefusal(() => tell(open, question.button, now));
    await deleteRecord(shape, found as PlainRow, writing);
    await runAction(question.button);
  });
  await open.context.revert();
  open.revert();
  slot.fate = 'deleted';
  if (slot.key && open.isLeaving()) slot.isLeft = true;
  page.outcome = 'saved';
}

/** What stands in the form's place while it asks, and once its record is deleted. */
export function renderInstead({ context, record }: OpenForm, offer: Offer): Element | undefined {
  const { id, state, translator } = context;
  const text = (value: string): Element => element('text', { id: `${id}.delete--text` }, value);
  if (record!.isMissing && record!.slot.fate === 'deleted')
    return element('xform', { id, style: 'twocolumn' }, text(translator.say('wcf.records.deleted')));
  if (state.question?.record !== record!.id || record!.trouble) return (state.question = undefined);

  const { accept, cancel } = answerIds(id);
  offer.event(accept);
  offer.event(cancel);
  return element(
    'xform',
    { id, style: 'twocolumn', dialog: true },
    element('title', { id: `${id}.delete--title`, value: translator.say('wcf.confirm.title') }),
    text(state.question.text),
    element(
      'buttons',
      { id: `${id}.delete--buttons` },
      element('button', { id: accept, label: translator.say('wcf.records.delete'), primary: true }),
      element('button', { id: cancel, label: translator.say('wcf.records.cancel') }),
    ),
  );
}
