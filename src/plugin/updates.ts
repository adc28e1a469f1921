import type { FastifyReply, FastifyRequest } from 'fastify';
import type { Translator } from '../i18n/bundles.js';
import { escapeHtml } from '../render/html.js';
import { commentJson, type Layout } from '../render/regions.js';
import { parseToken } from '../state/token.js';
import type { View } from '../state/view.js';
import { HELD_HEADER, TOKEN_HEADER, UPDATE_TYPE, type Update } from './update-format.js';

export const asksForUpdate = (request: FastifyRequest): boolean => HELD_HEADER in request.headers;

export function sendUpdate(reply: FastifyReply, update: Update): string {
  reply.code(200).type(`${UPDATE_TYPE}; charset=utf-8`).removeHeader('location');
  return JSON.stringify(update);
}

/** The script is told where to go, as it must not follow a redirect to another page in the background. */
export function redirect(request: FastifyRequest, reply: FastifyReply, location: string): string {
  if (asksForUpdate(request)) return sendUpdate(reply, { location });
  if (isBarredByPolicy(request, reply, location)) {
    reply.code(200).type('text/html; charset=utf-8').header('refresh', `0; url=${location}`);
    const url = escapeHtml(location);
    return `<!DOCTYPE html><title>${url}</title><a href="${url}">${url}</a>`;
  }
  reply.code(303).header('location', location);
  return '';
}

/** A `form-action` policy, such as Helmet's, also bars the redirects that follow a submit. It does not bar a refresh. */
const isBarredByPolicy = (request: FastifyRequest, reply: FastifyReply, location: string): boolean =>
  /^https?:/.test(location) &&
  // Browsers send this header when they load a page.
  'upgrade-insecure-requests' in request.headers &&
  String(reply.getHeader('content-security-policy')).includes('form-action');

/** An update may get lost, or be replaced at once by that of a press which was waiting. Its notices are then shown again. */
export function repeatMissedNotices(request: FastifyRequest, { record, tab }: View): void {
  const { told } = record;
  record.told = undefined;
  if (!told) return;
  const held = parseToken(request.headers[TOKEN_HEADER] as string | undefined);
  if (!held || held.number >= told.by) return;
  const waiting = tab.notices?.filter(({ seen }) => !seen) ?? [];
  const missed = told.notices.filter(({ text }) => !waiting.some((other) => other.text === text));
  tab.notices = [...missed, ...waiting].slice(-10);
}

/** The page with the comment that switches the script on, and that holds its few words. */
export function pageForScript({ html: [start, rest], frameHash }: Layout, translator: Translator): string {
  const words = [
    'wcf.error.notAnswered',
    'wcf.error.tryAgain',
    'wcf.error.uploading',
    'wcf.error.sendLess',
    'wcf.error.setAside',
    'wcf.error.discard',
    'wcf.error.notSavedYet',
  ];
  const data = commentJson([frameHash, ...words.map((message) => translator.say(message))]);
  const comment = `<!--wcf-page ${data}-->`;
  // Only the body is patched, so it must stand there, or it would go on naming the first frame.
  const lastOf = (tag: RegExp): number | undefined => tag.exec(rest)?.[1]!.length;
  const at = lastOf(/^([^]*)<\/body\s*>/i) ?? lastOf(/^([^]*)<\/html\s*>/i) ?? rest.length;
  return start + rest.slice(0, at) + comment + rest.slice(at);
}

/** What the script lacks of a page. */
export function changesOf(request: FastifyRequest, layout: Layout, translator: Translator): Update {
  const [frameHash, ...held] = String(request.headers[HELD_HEADER]).split('.');
  if (frameHash !== layout.frameHash || held.length !== layout.regions.length)
    return { page: pageForScript(layout, translator) };
  const changed = layout.regions.filter(({ hash }, index) => hash !== held[index]);
  return { regions: Object.fromEntries(changed.map(({ key, html }) => [key, html])) };
}
