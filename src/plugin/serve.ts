import type { Readable } from 'node:stream';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { takeBookmark } from '../runtime/bookmark-url.js';
import { OpenPage } from '../runtime/open-page.js';
import { hasRole, type User } from '../runtime/page-request.js';
import type { Submit } from '../runtime/input.js';
import { publicUrl, splitUrl } from '../runtime/urls.js';
import { WcfError } from '../errors.js';
import { LINK_PARAMETER } from '../params/links.js';
import { Session } from '../state/session.js';
import { CHECK_PARAMETER, TAB_PARAMETER, TOKEN_PARAMETER } from '../state/token.js';
import { multipartBodies, parametersOf, parseUrlEncoded } from './body.js';
import { readSessionId, sendSessionId } from './cookie.js';
import { sendError } from './error-page.js';
import type { PageRoute, RouteRequest } from './route.js';
import { followLink } from './follow-link.js';
import type { Mount } from './mount.js';
import { readMultipart } from './multipart.js';
import { openBookmark } from './open-bookmark.js';
import { assertOwnOrigin } from './origin.js';
import { applyFate, heldSessions, type SessionFate } from './session-control.js';
import { show } from './show.js';
import { answerSubmit } from './answer-submit.js';
import { identify } from './user.js';

/** How many submits' worth of files may wait on disk for their forms to be valid. */
const MAX_WAITING_SUBMITS = 10;

/** Takes our own parameters out of a URL, and leaves the rest as it was written. */
function parseUrl(url: string): { url: string; tabId: string | undefined; hasToken: boolean; query: string } {
  const [path, query] = splitUrl(url);
  const pairs = query ? query.split('&') : [];
  const hasToken = pairs.some((pair) => pair.startsWith(`${TOKEN_PARAMETER}=`));
  const isTab = (pair: string): boolean => pair.startsWith(`${TAB_PARAMETER}=`);
  const rest = hasToken ? '' : pairs.filter((pair) => !isTab(pair)).join('&');
  const tabId = pairs.findLast(isTab)?.slice(TAB_PARAMETER.length + 1);
  return { url: path + (rest && `?${rest}`), tabId, hasToken, query };
}

function answer(
  pageRequest: RouteRequest,
  sent: Submit | false,
  bookmark: string | undefined,
): Promise<string | Readable> {
  if (sent) return answerSubmit(pageRequest, sent);
  if (bookmark !== undefined) return openBookmark(pageRequest, bookmark);
  const [, link] = pageRequest.url.split(`?${LINK_PARAMETER}=`);
  return link === undefined ? show(pageRequest) : followLink(pageRequest, link);
}

/** Answers a request for a page: a submit with a redirect, anything else with the page. */
export async function serve(
  mount: Mount,
  page: PageRoute,
  request: FastifyRequest,
  reply: FastifyReply,
): Promise<string | Readable> {
  const { site, options, store, renderSetup } = mount;
  // A page holds a token and personal data. Without a referrer, browsers send `Origin: null` even to us.
  reply.header('cache-control', 'no-store').header('referrer-policy', 'same-origin');
  const uploads: string[] = [];
  let sent: Submit | false = false;
  let opening: Promise<Session> | undefined;
  const lockSession = (): Promise<Session> => (opening ??= Session.open(store, readSessionId(site, request)));
  const releaseSession = async (): Promise<void> => {
    const session = await opening?.catch(() => undefined);
    opening = undefined;
    uploads.push(...(session?.orphanedUploads ?? []));
    await session?.release();
  };
  try {
    const [address, bookmark] = takeBookmark(publicUrl(site, request.url));
    const { url, tabId, hasToken, query } = parseUrl(address);
    const isLink = request.method === 'GET' && hasToken;
    const multipart = multipartBodies.get(request);
    if (isLink || request.method === 'POST') {
      assertOwnOrigin(request, options.origins);
      const fields = isLink ? parseUrlEncoded(query, site.limits.fields) : request.body;
      if (!multipart) sent = { parameters: parametersOf(fields), isLink };
    }
    const requestOf = (user: User, session: Session): RouteRequest => ({
      site,
      page,
      request,
      reply,
      user,
      session,
      url,
      tabId,
      uploads,
      renderSetup,
    });

    try {
      let beans: OpenPage['beans'] | undefined;
      const user = await identify(options, request, async (stranger, name) => {
        const session = (await lockSession()).scratchCopy();
        beans ??= new OpenPage(requestOf(stranger, session), session.viewOf(tabId, url), false).beans;
        return beans.get(name);
      });
      if (page.role && !hasRole(user, page.role))
        throw new WcfError('WCF_FORBIDDEN', `The page ${page.path} needs the role "${page.role}"`, {
          statusCode: 403,
        });
      if (multipart) {
        // A slow upload must not hold up the user's other tabs.
        await releaseSession();
        const { fields, files } = await readMultipart(request, multipart, site, uploads);
        sent = { parameters: parametersOf(fields), files, isLink: false };
      }

      const session = await lockSession();
      const held: { fate?: SessionFate } = {};
      heldSessions.set(request, held);
      if (request.method === 'HEAD') return await show(requestOf(user, session.scratchCopy()));
      const body = await answer(requestOf(user, session), sent, bookmark);
      // A check may come late, with the id that a login has just replaced, and must leave the new cookie alone.
      const isCheck = sent && sent.parameters.has(CHECK_PARAMETER);
      if (held.fate) await applyFate(mount, session, held.fate, request, reply);
      else if (session.isNew && !isCheck) sendSessionId(site, request, reply, session.id);
      return body;
    } finally {
      heldSessions.delete(request);
      await releaseSession();
    }
  } catch (error) {
    // The rest of a body that we refused is not waited for.
    if (request.raw.complete === false && request.method === 'POST') reply.header('connection', 'close');
    return await sendError(mount, request, reply, error, sent);
  } finally {
    if (uploads.length > 0) await site.uploads.remove(uploads);
    if (sent && sent.files)
      await site.uploads.noteWaiting(sent.files.values(), MAX_WAITING_SUBMITS * site.limits.uploadSize);
  }
}
