// What toolbar buttons, menu items and the category editor's moves have in common.
import { createHash } from 'node:crypto';
import type { ComponentContext } from '../core/component.js';
import { ActionError, type Context, type Dynamic } from '../core/context.js';
import { isSafeUrl } from '../core/safe-url.js';

/** The refusal of an event that was offered, but whose rules no longer hold. */
export function unavailable({ translator }: Pick<ComponentContext, 'translator'>): ActionError {
  return new ActionError(translator.say('wcf.command.unavailable'));
}

/** Whether a value is true. The text `false`, as a tag's attribute gives it, is not. */
export function isOn(value: unknown): boolean {
  return Boolean(value) && value !== 'false';
}

export async function mayUse(context: Context, role?: string, visible?: Dynamic<unknown>): Promise<boolean> {
  if (role && !context.hasRole(role)) return false;
  return visible === undefined || isOn(await context.resolve(visible));
}

/** Gives the text of `fmt:KEY`, and any other text as it is. */
export function translated(
  { translator, site, id }: ComponentContext,
  text: string,
  bundle?: string,
): string {
  if (!text.startsWith('fmt:')) return text;
  const key = text.slice(4).trim();
  const found = translator.lookup(key, bundle);
  if (found === undefined) site.warn(`No bundle of "${id}" has the key "${key}"`);
  return found ?? key;
}

/** The URL, with the mount prefix for `{0}`; or nothing if following it could run a script. */
export function linkTarget({ page, site, id }: ComponentContext, href: string): string | undefined {
  const url = href.replaceAll('{0}', () => page.prefix);
  if (isSafeUrl(url, 'link')) return url;
  site.warn(`"${id}" left out a link. Expected a path, or an http, https, mailto or tel URL`);
  return undefined;
}

/** Names an event by what it acts on, not by a position, so that a click on an old page cannot act on another item. */
export function eventName(...identity: unknown[]): string {
  return `e${createHash('sha256').update(JSON.stringify(identity)).digest('base64url').slice(0, 10)}`;
}
