import type { Readable } from 'node:stream';
import type { Submit } from '../runtime/input.js';
import { submit } from '../runtime/submit.js';
import { CHECK_PARAMETER, SEARCH_PARAMETER } from '../state/token.js';
import { checkFields } from './check-fields.js';
import { sendDownload } from './download.js';
import type { RouteRequest } from './route.js';
import { searchField } from './search-field.js';
import { renderUnseen } from './show.js';
import { asksForUpdate, redirect, sendUpdate } from './updates.js';

/** Answers a submit with a redirect or a download, or with what the script needs in their place. */
export async function answerSubmit(pageRequest: RouteRequest, sent: Submit): Promise<string | Readable> {
  const { request, reply } = pageRequest;
  if (sent.parameters.has(CHECK_PARAMETER)) {
    const answer = sent.parameters.has(SEARCH_PARAMETER) ? searchField : checkFields;
    return sendUpdate(reply, await answer(pageRequest, sent));
  }
  const answer = await submit(
    pageRequest,
    sent,
    async (view) => (await renderUnseen(pageRequest, view)).renderings,
  );
  if (asksForUpdate(request)) return sendUpdate(reply, 'download' in answer ? { resend: true } : answer);
  return 'download' in answer
    ? sendDownload(reply, answer.download)
    : redirect(request, reply, answer.location);
}
