// A form whose record cannot be saved at all: it is deleted, out of reach, or no longer known.
import { WcfError } from '../../../errors.js';
import { hash } from '../../../state/fingerprint.js';
import { MARK_LENGTH } from '../../../state/token.js';
import type { OpenForm } from '../open-form.js';

/** Tells, even after the session has expired, that a page for a new record showed one that was saved. */
export const savedMark = (formId: string): string => hash(`${formId} saved`).slice(0, MARK_LENGTH);

/** Why nothing can be saved now, if that is so. */
export function troubleOf({ record, context: { translator } }: OpenForm): string | undefined {
  if (record?.trouble) return translator.say(`wcf.records.${record.trouble.fault}`);
  return record?.slot.fate === 'forgotten' ? translator.say('wcf.records.forgotten') : undefined;
}

/** Shows the trouble to a user who was at work on the record. For any other, the page fails. */
export function showTrouble(open: OpenForm, isAtWork: boolean): void {
  const { record, errors, context } = open;
  const message = troubleOf(open);
  if (message === undefined) return;
  if (record!.trouble && !isAtWork && !record!.slot.fate) {
    if (!record!.isMissing) throw record!.trouble;
    const reason = `The form "${context.id}" finds no record with its key in "${record!.shape.description.name}"`;
    throw new WcfError('WCF_MODEL_NOT_FOUND', reason, { statusCode: 404 });
  }
  if (errors.all.get('') !== message) errors.replace(new Map([['', message]]));
}
