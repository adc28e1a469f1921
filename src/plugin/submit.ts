import type { Readable } from 'node:stream';
import { unavailable } from '../components/command.js';
import { ActionError } from '../core/context.js';
import { dispatch, recover } from '../runtime/dispatch.js';
import type { Submit } from '../runtime/input.js';
import { splitUrl, withTab } from '../runtime/urls.js';
import { Visit } from '../runtime/visit.js';
import { type Download } from '../core/component.js';
import { WcfError } from '../errors.js';
import type { PageRecord, Rendering } from '../state/records.js';
import {
  CHECK_PARAMETER,
  FROM_PARAMETER,
  parseToken,
  PRESS_PARAMETER,
  TOKEN_PARAMETER,
  type Token,
} from '../state/token.js';
import type { View } from '../state/view.js';
import { narrowOffer } from './changed-roles.js';
import { checkFields } from './check-fields.js';
import { sendDownload } from './download.js';
import type { Exchange } from './exchange.js';
import { failures } from './failures.js';
import { asksForUpdate, redirect, sendUpdate } from './updates.js';

const invalidToken = (reason: string): WcfError =>
  new WcfError('WCF_TOKEN_INVALID', reason, { statusCode: 403 });

/** Runs an event once, saves the state, and redirects or gives a download. */
export async function submit(exchange: Exchange, sent: Submit): Promise<string | Readable> {
  const token = parseToken(sent.parameters.get(TOKEN_PARAMETER)?.[0]);
  if (!token)
    throw invalidToken("A submit has no token. A template must put the page's hiddenFields into its <form>");
  const view = exchange.session.findView(token.view);
  if (view && (!view.isGenuine(token) || splitUrl(view.record.url)[0] !== splitUrl(exchange.url)[0])) {
    throw invalidToken('A submit has a token that this page did not issue');
  }
  const page = view?.pageOf(token);
  const { request, reply } = exchange;
  if (sent.parameters.has(CHECK_PARAMETER)) {
    // A check gives a new token, which must not make an old page young.
    const mayCheck =
      view &&
      page &&
      page.roles === exchange.user.rolesHash &&
      !sent.isLink &&
      !isRefusedAsOld(exchange, view, token);
    return sendUpdate(reply, mayCheck ? await checkFields(exchange, view, page, sent) : {});
  }
  // The store went back to a snapshot. Its tab may be about another record than the page, so a new one starts.
  const isAhead = view && token.number > view.record.issued;
  const replayed = view && page && earlierAnswer(exchange, view, page, token, sent);
  if (replayed) {
    return asksForUpdate(request)
      ? sendUpdate(reply, { location: replayed, replayed: true })
      : redirect(request, reply, replayed);
  }
  const answer = await (view && page
    ? run(exchange, view, page, token, sent)
    : isAhead
      ? takeExpired({ ...exchange, tabId: undefined }, undefined, sent)
      : takeExpired(exchange, view, sent));
  if (typeof answer === 'string') return redirect(request, reply, answer);
  return asksForUpdate(request) ? sendUpdate(reply, { resend: true }) : sendDownload(reply, answer);
}

const isRefusedAsOld = ({ page }: Exchange, view: View, token: Token): boolean =>
  page.strict && token.number <= view.record.submitted;

/** The script's id for a press. Else the data of the submit, less the place where an image button was clicked, which differs in a double click. */
function contentOf({ parameters, files = new Map() }: Submit): string {
  if (parameters.has(PRESS_PARAMETER)) return `press ${parameters.get(PRESS_PARAMETER)![0]}`;
  const isPoint = (name: string): boolean =>
    /\.[xy]$/.test(name) &&
    !parameters.has(name.slice(0, -2)) &&
    ['x', 'y'].every((axis) => parameters.has(name.slice(0, -1) + axis));
  const entries = [
    ...[...parameters].map(([name, values]) => (isPoint(name) ? [name] : [name, values])),
    ...[...files].map(([field, { name, digest }]) => [field, name, digest]),
  ];
  return String(entries.map((entry) => JSON.stringify(entry)).sort());
}

/** Where this submit led, if it has come before. */
function earlierAnswer(
  { session }: Exchange,
  view: View,
  page: PageRecord,
  token: Token,
  sent: Submit,
): string | undefined {
  const location = page.submits?.[session.digest(contentOf(sent))];
  // A retry after an outage differs from the first try by its passwords and files.
  const isKnown = location !== undefined || session.record.unfinished === `${view.id}.${token.number}`;
  return isKnown ? location || withTab(view.record.url, view.tabId) : undefined;
}

/** What the page offered. A press that had to wait for this page keeps the meaning that it had on its own. */
function offersFor(view: View, page: PageRecord, { parameters }: Submit): Rendering[] {
  const renderings = view.renderingsOf(page);
  if (!parameters.has(FROM_PARAMETER)) return renderings;
  const token = parseToken(parameters.get(FROM_PARAMETER)![0]);
  const from = token?.view === view.id && view.isGenuine(token) && view.pageOf(token);
  // What other roles were offered must not come in by this way.
  const offered = from && from.roles === page.roles ? view.renderingsOf(from) : [];
  const placeOf = ({ path, prefix }: Rendering): string => JSON.stringify([path, prefix]);
  const events = new Map(offered.map((old) => [placeOf(old), old.events]));
  return renderings.map((rendering) => ({ ...rendering, events: events.get(placeOf(rendering)) ?? {} }));
}

async function run(
  exchange: Exchange,
  view: View,
  page: PageRecord,
  token: Token,
  sent: Submit,
): Promise<string | Download> {
  const digest = exchange.session.digest(contentOf(sent));
  const { session } = exchange;
  const here = withTab(view.record.url, view.tabId);
  const tokenName = `${view.id}.${token.number}`;
  if (isRefusedAsOld(exchange, view, token)) {
    if (!view.tab.tokenCleared) {
      throw new WcfError('WCF_TOKEN_STALE', 'A strict page got a submit from an old page', {
        statusCode: 409,
      });
    }
    view.tab.tokenCleared = undefined;
  }

  const offered = offersFor(view, page, sent);
  const offer =
    page.roles === exchange.user.rolesHash
      ? { renderings: offered, isRefused: false }
      : await narrowOffer(exchange, view, offered, sent);
  if (!offer) return takeExpired(exchange, view, sent);
  const { renderings } = offer;
  const visit = new Visit(exchange, view, true);
  if (offer.isRefused) visit.context.notify(unavailable(visit).message, 'error');
  const { submitted } = view.record;
  // Should this process die, the next one finds the typed text, and knows not to run the action again.
  const markUnfinished = async (): Promise<void> => {
    view.recordSubmit(page, digest, '');
    session.keep(view, exchange.site.limits);
    session.record.unfinished = tokenName;
    await session.save(true);
  };
  const location = await attempt(
    visit,
    () => dispatch(visit, renderings, sent, markUnfinished),
    () => session.record.unfinished !== tokenName,
  );
  session.record.unfinished = undefined;
  // The browser keeps its page after a download, and may ask for the file again.
  if (visit.download) view.forgetSubmit(page, digest, submitted);
  else view.recordSubmit(page, digest, location === here ? '' : location);
  return (await saveOutcome(exchange, visit, view)) ?? visit.download ?? location;
}

/** We no longer know what the page offered, so nothing may happen; but what was typed is shown again. */
async function takeExpired(exchange: Exchange, known: View | undefined, sent: Submit): Promise<string> {
  const view = known ?? exchange.session.viewOf(exchange.tabId, exchange.url);
  const visit = new Visit(exchange, view, true);
  visit.context.notify(
    visit.translator.say(sent.isLink ? 'wcf.page.expiredLink' : 'wcf.page.expired'),
    'error',
  );
  const location = await attempt(
    visit,
    async () => (sent.isLink ? undefined : recover(visit, sent)),
    () => true,
  );
  await save(exchange, visit, false);
  return location;
}

/** Does the work whole or not at all, and gives the URL to go to. Typed text is kept either way. */
export async function attempt(
  visit: Visit,
  work: () => Promise<void>,
  isUnread = () => false,
): Promise<string> {
  try {
    await work();
    visit.beans.write();
    visit.passOnScope();
    return visit.location();
  } catch (err) {
    // With no model, the typed text could not be read. The error page holds it for a retry.
    if (isUnread() && !(err instanceof ActionError)) throw err;
    const { site, context, translator } = visit;
    if (!(err instanceof ActionError)) {
      context.request.log.error({ err }, 'An event failed, and was rolled back');
      failures.set(context.request.raw, err);
    }
    visit.rollback();
    visit.beans.discard();
    visit.view.tab.flash = undefined;
    context.notify(err instanceof ActionError ? err.message : translator.say('wcf.page.failed'), 'error');
    if (site.dev && err instanceof WcfError) context.notify(err.message, 'error');
    return visit.location();
  }
}

/**
 * Saves after code of the application has acted. A result past `sessionSize` can no longer be refused, so the
 * session stays as it was last saved, and this gives the URL of `from`, which says so.
 */
export async function saveOutcome(exchange: Exchange, visit: Visit, from: View): Promise<string | undefined> {
  try {
    await save(exchange, visit, true);
    return undefined;
  } catch (err) {
    const { session, request } = exchange;
    if (!session.hasRunEvent || !(err instanceof WcfError) || err.code !== 'WCF_LIMIT_SESSION_SIZE')
      throw err;
    request.log.error({ err }, 'An event has run, but its result could not be stored');
    session.discardChanges();
    session.record.unfinished = undefined;
    const before = new Visit(exchange, session.findView(from.id)!, true);
    before.context.notify(before.translator.say('wcf.page.notKept'), 'error');
    await save(exchange, before, true, true);
    return before.location();
  }
}

async function save({ uploads }: Exchange, visit: Visit, active: boolean, hasActed = false): Promise<void> {
  const unheld = visit.view.sortUploads(uploads);
  const { record, tab } = visit.view;
  const hasErrors = tab.notices?.some(({ kind, seen }) => kind === 'error' && !seen);
  record.outcome = hasErrors ? 'refused' : visit.outcome;
  visit.components.remember();
  visit.session.keep(visit.view, visit.site.limits, hasActed);
  await visit.session.save(active);
  uploads.splice(0, uploads.length, ...unheld);
}
