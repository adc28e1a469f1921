import type { Submit } from '../dispatch/input.js';
import type { Site } from '../dispatch/site.js';
import { escapeHtml } from '../render/html.js';

/** A parameter's name, less what a page adds to keep copies of one control apart. */
const controlIdOf = (name: string): string => name.replace(/^[^~]*~/, '');

/** A form that sends a submit again, for when it could not be taken in. Passwords and files are not in it. */
export function retryForm({ passwordIds }: Site, { parameters }: Submit, label: string): string {
  const isPassword = (id: string): boolean =>
    [...passwordIds].some((known) => id === known || id.startsWith(`${known}:`));
  const fields = [...parameters]
    .filter(([name]) => !isPassword(name) && !isPassword(controlIdOf(name)))
    .flatMap(([name, values]) =>
      values.map((value) => `<input type="hidden" name="${escapeHtml(name)}" value="${escapeHtml(value)}">`),
    );
  return `<form method="post">${fields.join('')}<button class="wcf-button wcf-primary">${escapeHtml(label)}</button></form>`;
}
