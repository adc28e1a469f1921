import { type Submit } from '../runtime/input.js';
import { UNREADABLE } from '../core/input.js';
import type { MountedSite } from '../runtime/site.js';
import { escapeHtml } from '../render/html.js';

/** A parameter's name, less what a page adds to keep copies of one control apart. */
const controlIdOf = (name: string): string => name.replace(/^[^~]*~/, '');

/** A form that sends a submit again, for when it could not be taken in. Files are not in it, and of a password only that one was typed. */
export function retryForm({ passwordIds }: MountedSite, { parameters }: Submit, label: string): string {
  const isPassword = (id: string): boolean =>
    [...passwordIds].some((known) => id === known || id.startsWith(`${known}:`));
  const fields = [...parameters]
    .map(([name, values]) => {
      const isSecret = isPassword(name) || isPassword(controlIdOf(name));
      return [name, isSecret ? values.filter(Boolean).map(() => UNREADABLE) : values] as const;
    })
    .flatMap(([name, values]) =>
      values.map((value) => `<input type="hidden" name="${escapeHtml(name)}" value="${escapeHtml(value)}">`),
    );
  return `<form method="post">${fields.join('')}<button class="wcf-button wcf-primary">${escapeHtml(label)}</button></form>`;
}
