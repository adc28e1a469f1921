import { CHECK, SEARCH, SEARCH_TEXT, TOKEN, UPDATE_TYPE, type Suggested, type Update } from '../protocol.js';
import type { Box } from './box.js';

const tokenOf = (form: HTMLFormElement): unknown => new FormData(form).get(TOKEN);

/**
 * The other fields go along, as the source may depend on them. It gives nothing if the server does not offer the
 * search, as when the page has expired, and throws if there is no answer.
 */
export async function search(
  box: Box,
  component: string,
  text: string,
  signal: AbortSignal,
): Promise<Suggested | undefined> {
  const form = box.form!;
  const secrets = [...form.querySelectorAll<Box>('[type=password]')].map(({ name }) => name);
  const body = new URLSearchParams({ [CHECK]: component, [SEARCH]: box.name, [SEARCH_TEXT]: text });
  for (const [name, value] of new FormData(form))
    if (typeof value === 'string' && !secrets.includes(name)) body.append(name, value);
  const response = await fetch(form.getAttribute('action') || location.href, {
    method: 'POST',
    body,
    signal,
    redirect: 'manual',
  });
  if (!response.headers.get('content-type')?.startsWith(UPDATE_TYPE)) throw new Error(response.statusText);
  const { suggestions } = (await response.json()) as Update;
  // An update has replaced the page that the search was made on.
  return (
    suggestions ?? (tokenOf(form) === body.get(TOKEN) ? undefined : search(box, component, text, signal))
  );
}
