import { OpenPage } from '../runtime/open-page.js';
import { WcfError } from '../errors.js';
import { escapeHtml, shellHtml } from '../render/html.js';
import { PageRenderer } from '../render/page-renderer.js';
import { COPY_OF } from '../state/token.js';
import type { PageRoute, RouteRequest } from './route.js';
import type { View } from '../state/view.js';
import { limitPassedBy, withBrowserCheck } from './submittable.js';
import {
  asksForUpdate,
  changesOf,
  pageForScript,
  redirect,
  repeatMissedNotices,
  sendUpdate,
} from './updates.js';

async function defaultTemplate(renderer: PageRenderer): Promise<string> {
  let components = '';
  for (const component of renderer.components) components += await renderer.render(component);
  const { lang, dir, head, heading, title, enctype, hiddenFields } = renderer;
  const body =
    (heading === undefined ? '' : `<h1>${escapeHtml(heading)}</h1>`) +
    `<form class="wcf-root" method="post" enctype="${enctype}" accept-charset="utf-8" novalidate>` +
    `${hiddenFields}${renderer.noticesOrPlace()}${components}</form>`;
  return shellHtml({ lang, dir, head, body, title });
}

async function runTemplate({ path, title, template }: PageRoute, renderer: PageRenderer): Promise<string> {
  const { opened, context } = renderer.openPage;
  await opened.preload();
  if (title !== undefined) await renderer.findHeading(title);
  const draft = await (template?.(renderer, context) ?? defaultTemplate(renderer));
  if (typeof draft === 'string') return draft;
  throw new WcfError('WCF_TEMPLATE_INVALID', `The template of the page ${path} must give a string`);
}

/**
 * A role may decide what a page offers in any way: by a tag, a bean or a template's own code. So when the user's
 * roles are no longer those that a page was made for, it is made again, unseen, to learn what it still offers.
 */
export async function renderUnseen(pageRequest: RouteRequest, view: View): Promise<PageRenderer> {
  const session = pageRequest.session.scratchCopy();
  const openPage = new OpenPage({ ...pageRequest, session }, session.findView(view.id)!, false);
  const renderer = new PageRenderer(openPage, pageRequest.renderSetup);
  await runTemplate(pageRequest.page, renderer);
  for (const step of openPage.stepsAfterRender) step();
  return renderer;
}

/** Renders the page, and keeps what it offered under its token. */
export async function show(pageRequest: RouteRequest): Promise<string> {
  const { site, page, session, request, reply } = pageRequest;
  const view = session.viewOf(pageRequest.tabId, pageRequest.url);
  const openPage = new OpenPage(pageRequest, view, false);
  openPage.isUpdate = asksForUpdate(request);
  repeatMissedNotices(request, view);
  const notices = view.tab.notices?.filter(({ seen }) => !seen) ?? [];
  const token = view.nextToken;
  const renderer = new PageRenderer(openPage, pageRequest.renderSetup);
  const draft = await runTemplate(page, renderer);
  if (!reply.hasHeader('content-type')) {
    reply.type(`${page.contentType?.replace(/;\s*charset=[^;]*/i, '') ?? 'text/html'}; charset=utf-8`);
  }
  const isHtml = String(reply.getHeader('content-type')).startsWith('text/html');
  const hasScript = isHtml && renderer.isInteractive && draft.includes('/wcf.js');
  // What the script cannot patch in is left to the browser, which asks for it again. Nothing is used up here.
  if (openPage.isUpdate && !hasScript) return sendUpdate(reply, {});
  const text = isHtml ? withBrowserCheck(draft) : draft;
  const finished = hasScript ? renderer.layOut(text) : renderer.finish(text);
  const passed =
    renderer.isInteractive && limitPassedBy(text, site.limits, renderer.enctype.startsWith('multipart'));
  if (passed) {
    site.warn(
      `The page ${page.path} shows more than one submit may hold (the limit "${passed}", ${site.limits[passed]}). ` +
        'Show less at a time, or raise that limit',
    );
  }

  for (const step of openPage.stepsAfterRender) step();
  openPage.beans.write();
  // A component may have dropped state that it could not show.
  openPage.opened.remember();
  if (renderer.isInteractive) view.issue(renderer.renderings, pageRequest.user.rolesHash);
  if (openPage.isUpdate && notices.length > 0) view.record.told = { by: view.record.issued, notices };
  // A download or a page of plain text must not push out the views that people work in.
  if (renderer.isInteractive || view.holdsData)
    session.keep(view, site.limits, view.record.issued > 1 || notices.length > 0);
  await session.save(false);

  const lacksTab = openPage.needsTabInUrl && (pageRequest.tabId?.startsWith(COPY_OF) ?? true);
  if (openPage.forwardTo !== undefined || lacksTab) return redirect(request, reply, openPage.location());
  if (typeof finished === 'string') return finished;
  if (!openPage.isUpdate) return pageForScript(finished, openPage.translator);
  const said = notices.map(({ text }) => text).join(' ');
  return sendUpdate(reply, {
    ...changesOf(request, finished, openPage.translator),
    token,
    said,
    outcome: view.record.outcome,
  });
}
