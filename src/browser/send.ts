import { HELD_HEADER, TOKEN_HEADER, UPDATE_TYPE, type Entries, type Update } from './protocol.js';
import { heldHashes, heldToken } from './regions.js';
import { showProgress } from './status.js';

/** An update, or the status of another answer: 0 for a redirect, and 503 too where there was none. */
export type Answer = Update | number;

const UNREACHABLE = 503;

export const isOutage = (answer: Answer): boolean => [408, 429, 502, 503, 504].includes(answer as number);

export const isFile = (value: string | File): value is File => typeof value !== 'string';

/** The entries as a browser encodes them, so that the server knows a submit again however it comes. */
function bodyOf(entries: Entries): FormData | URLSearchParams {
  const body = entries.some(([, value]) => isFile(value)) ? new FormData() : new URLSearchParams();
  for (const [name, value] of entries)
    (body as FormData).append(name, isFile(value) ? value : value.replace(/\r?\n|\r/g, '\r\n'));
  return body;
}

const answerOf = (status: number, type: string | null, text: string): Answer =>
  type?.startsWith(UPDATE_TYPE) ? (JSON.parse(text) as Update) : status;

/** A redirect is the application's own, as to a login page, and is left to the browser. The answer repeats the notices that came after `seenToken`. */
export async function request(url: string, entries?: Entries, seenToken = heldToken()): Promise<Answer> {
  try {
    const response = await fetch(url, {
      method: entries ? 'POST' : 'GET',
      body: entries && bodyOf(entries),
      headers: { [HELD_HEADER]: heldHashes(), [TOKEN_HEADER]: seenToken },
      redirect: 'manual',
    });
    return answerOf(response.status, response.headers.get('content-type'), await response.text());
  } catch {
    return UNREACHABLE;
  }
}

/** `fetch` tells nothing of an upload's progress. */
export function upload(url: string, entries: Entries): Promise<Answer> {
  return new Promise((resolve) => {
    const xhr = new XMLHttpRequest();
    xhr.upload.onprogress = showProgress;
    xhr.onloadend = () =>
      resolve(answerOf(xhr.status || UNREACHABLE, xhr.getResponseHeader('content-type'), xhr.responseText));
    xhr.open('POST', url);
    xhr.setRequestHeader(HELD_HEADER, heldHashes());
    xhr.send(bodyOf(entries));
  });
}

/** Has the browser itself send the same data. If the server has acted on it already, this is a replay. */
export function resend(url: string, entries: Entries): void {
  const form = Object.assign(document.createElement('form'), { method: 'post', action: url, hidden: true });
  for (const [name, value] of entries) {
    const input = Object.assign(document.createElement('input'), {
      name,
      type: isFile(value) ? 'file' : 'hidden',
    });
    if (isFile(value)) {
      const transfer = new DataTransfer();
      transfer.items.add(value);
      input.files = transfer.files;
      form.setAttribute('enctype', 'multipart/form-data');
    } else input.value = value;
    // A field may be named like any member of a form.
    Element.prototype.append.call(form, input);
  }
  document.body.append(form);
  HTMLFormElement.prototype.submit.call(form);
  Element.prototype.remove.call(form);
}
