// One submit, from top to bottom: token, read, check, write, act, then commit or roll back.
import type { ComponentInstance, Download, Staged } from '../core/component.js';
import { ActionError } from '../core/context.js';
import { inTransactions, PlacedRefusal } from '../core/staged.js';
import { WcfError } from '../errors.js';
import type { Rendering } from '../state/records.js';
import type { View } from '../state/view.js';
import { findEvent, findTargets, groupToValidate, type Fired, type Target } from './events.js';
import { failures } from './failures.js';
import { inputOf, marksOf, type Submit } from './input.js';
import { OpenPage } from './open-page.js';
import { assertRecent, contentOf, findOrigin, narrowOffer, offersFor } from './origin.js';
import type { PageRequest } from './page-request.js';
import { withTab } from './urls.js';

export type Answer = { location: string; replayed?: true } | { download: Download };

/** Runs a submit's event once. `offersNow` gives what the view would offer if it were rendered now. */
export async function submit(
  pageRequest: PageRequest,
  sent: Submit,
  offersNow: (view: View) => Promise<Rendering[]>,
): Promise<Answer> {
  const { session, site, user } = pageRequest;

  // Token: which page sent this, what did that page offer, and has the same submit come before?
  const { token, view, page } = findOrigin(pageRequest, sent);
  // The store went back to a snapshot. Its tab may be about another record than the page, so a new one starts.
  if (view && token.number > view.record.issued)
    return recover({ ...pageRequest, tabId: undefined }, undefined, sent);
  if (!view || !page) return recover(pageRequest, view, sent);
  const here = withTab(view.record.url, view.tabId);
  const tokenName = `${view.id}.${token.number}`;
  const digest = session.digest(contentOf(sent));
  const earlier = page.submits?.[digest];
  // A retry after an outage differs from the first try by its passwords and files.
  if (earlier !== undefined || session.record.unfinished === tokenName)
    return { location: earlier || here, replayed: true };
  assertRecent(pageRequest, view, token);
  const offered = offersFor(view, page, sent);
  const offer =
    page.roles === user.rolesHash
      ? { renderings: offered, isRefused: false }
      : narrowOffer(offered, await offersNow(view), sent);
  if (!offer) return recover(pageRequest, view, sent);
  const openPage = new OpenPage(pageRequest, view, true);
  if (offer.isRefused) openPage.sayError('wcf.command.unavailable');
  const { submitted } = view.record;

  const work = async (): Promise<void> => {
    // Read: every component keeps what was typed in it, whichever button was pressed.
    await openPage.opened.preload();
    const targets = await findTargets(openPage, offer.renderings);
    if (!(await read(openPage, targets, sent))) return;
    // Should this process die from here on, the next one finds the typed text, and knows not to act again.
    view.recordSubmit(page, digest, '');
    session.keep(view, site.limits);
    session.record.unfinished = tokenName;
    await session.save(true);

    for (const { instance } of sent.isLink ? [] : targets) {
      if (instance.afterRead && !(await succeeds(openPage, instance, () => instance.afterRead!()))) return;
    }
    const fired = await findEvent(openPage, targets, sent.parameters);
    if (fired) await succeeds(openPage, fired.target.instance, () => fire(openPage, targets, fired));
  };
  const location = await attempt(openPage, work, () => session.record.unfinished !== tokenName);

  session.record.unfinished = undefined;
  const { download } = openPage;
  // The browser keeps its page after a download, and may ask for the file again.
  if (download) view.forgetSubmit(page, digest, submitted);
  else view.recordSubmit(page, digest, location === here ? '' : location);
  const instead = await saveOutcome(pageRequest, openPage, view);
  return download && !instead ? { download } : { location: instead ?? location };
}

/** Gives whether the event may go on. */
async function read(openPage: OpenPage, targets: Target[], sent: Submit): Promise<boolean> {
  const refused = new Set(
    [...(sent.files?.values() ?? [])].filter(({ pastLimit }) => pastLimit !== undefined),
  );
  for (const { instance, rendering } of sent.isLink ? [] : targets) {
    await instance.read?.(
      inputOf(sent, rendering.prefix, (file) => refused.delete(file)),
      rendering.shown,
    );
  }
  // No field will tell of this file, and the event must not run as if none had been chosen.
  const [untold] = refused;
  if (untold)
    openPage.sayError(
      'wcf.page.fileTooLarge',
      untold.name,
      untold.pastLimit!.toLocaleString(openPage.user.locale),
    );
  return !untold;
}

async function fire(openPage: OpenPage, targets: Target[], { target, event }: Fired): Promise<void> {
  // Check: all of the group, so that all errors show at once. Nothing is written yet.
  const needs = (await target.instance.validates?.(event)) ?? false;
  const results: (Staged | false)[] = [];
  for (const instance of groupToValidate(openPage, targets, target, needs)) {
    if (instance.check) results.push(await instance.check());
  }
  if (needs && results.includes(false)) return;
  const staged = results.includes(false) ? [] : (results as Staged[]);

  // Write, act, then commit.
  await inTransactions(staged, async () => {
    for (const step of staged) await step.write();
    for (const step of staged) await step.store?.();
    await target.instance.handle?.(event);
    // A bean that cannot be stored fails the event while it can still be taken back.
    openPage.beans.write();
  });
  for (const step of staged) step.done?.();
  openPage.session.hasRunEvent = true;
}

/** Roll back, for a refusal: the component shows it. */
async function succeeds(
  openPage: OpenPage,
  instance: ComponentInstance,
  work: () => unknown,
): Promise<boolean> {
  try {
    await work();
    return true;
  } catch (error) {
    if (!(error instanceof ActionError)) throw error;
    openPage.rollback();
    if (error instanceof PlacedRefusal) await error.show();
    else if (instance.showError) await instance.showError(error);
    else openPage.notify(error.message, 'error');
    return false;
  }
}

/** Roll back, for any other failure: a notice tells of it. Gives the URL to go to. Typed text is kept either way. */
export async function attempt(
  openPage: OpenPage,
  work: () => Promise<void>,
  isUnread = () => false,
): Promise<string> {
  try {
    await work();
    openPage.beans.write();
    openPage.passOnScope();
    return openPage.location();
  } catch (err) {
    const isRefusal = err instanceof ActionError;
    // With no model, the typed text could not be read. The error page holds it for a retry.
    if (isUnread() && !isRefusal) throw err;
    const { request } = openPage.context;
    if (!isRefusal) {
      request.log.error({ err }, 'An event failed, and was rolled back');
      failures.set(request.raw, err);
    }
    openPage.rollback();
    openPage.beans.discard();
    openPage.view.tab.flash = undefined;
    if (!isRefusal) openPage.sayError('wcf.page.failed');
    if (isRefusal || (openPage.site.dev && err instanceof WcfError)) openPage.notify(err.message, 'error');
    return openPage.location();
  }
}

/** We no longer know what the page offered, so no event fires; but what was typed goes back into its components. */
async function recover(pageRequest: PageRequest, known: View | undefined, sent: Submit): Promise<Answer> {
  const view = known ?? pageRequest.session.viewOf(pageRequest.tabId, pageRequest.url);
  const openPage = new OpenPage(pageRequest, view, true);
  openPage.sayError(sent.isLink ? 'wcf.page.expiredLink' : 'wcf.page.expired');
  openPage.marks = marksOf(sent);
  const names = [...sent.parameters.keys()];
  const work = async (): Promise<void> => {
    for (const component of sent.isLink ? [] : openPage.components.values()) {
      if (!(await openPage.isAllowed(component))) continue;
      const prefix = `${component.id}~`;
      const input = inputOf(sent, names.some((name) => name.startsWith(prefix)) ? prefix : '');
      const wasShown = await openPage.instance(component.id).recover?.(input);
      if (wasShown && !openPage.isSwitchedOn(component)) openPage.setVisible(component.id, true);
    }
  };
  const location = await attempt(openPage, work, () => true);
  await save(pageRequest, openPage, false);
  return { location };
}

/**
 * Saves after code of the application has acted. A result past `sessionSize` can no longer be refused, so the
 * session stays as it was last saved, and this gives the URL of `from`, which says so.
 */
export async function saveOutcome(
  pageRequest: PageRequest,
  openPage: OpenPage,
  from: View,
): Promise<string | undefined> {
  try {
    await save(pageRequest, openPage, true);
    return undefined;
  } catch (err) {
    const { session, request } = pageRequest;
    if (!session.hasRunEvent || !(err instanceof WcfError) || err.code !== 'WCF_LIMIT_SESSION_SIZE')
      throw err;
    request.log.error({ err }, 'An event has run, but its result could not be stored');
    session.discardChanges();
    session.record.unfinished = undefined;
    const before = new OpenPage(pageRequest, session.findView(from.id)!, true);
    before.sayError('wcf.page.notKept');
    await save(pageRequest, before, true, true);
    return before.location();
  }
}

async function save(
  { uploads }: PageRequest,
  openPage: OpenPage,
  active: boolean,
  hasActed = false,
): Promise<void> {
  const unheld = openPage.view.sortUploads(uploads);
  const { record, tab } = openPage.view;
  const hasErrors = tab.notices?.some(({ kind, seen }) => kind === 'error' && !seen);
  record.outcome = hasErrors ? 'refused' : openPage.outcome;
  openPage.opened.remember();
  openPage.session.keep(openPage.view, openPage.site.limits, hasActed);
  await openPage.session.save(active);
  uploads.splice(0, uploads.length, ...unheld);
}
