import type { Context } from '../core/context.js';
import { Visit } from '../runtime/visit.js';
import { WcfError } from '../errors.js';
import { escapeHtml, shellHtml } from '../render/html.js';
import { PageRenderer } from '../render/page-renderer.js';
import { headingOf } from '../render/title.js';
import { COPY_OF } from '../state/token.js';
import type { Exchange } from './exchange.js';
import type { PageRoute } from './page.js';
import { limitPassedBy, withBrowserCheck } from './submittable.js';
import {
  asksForUpdate,
  changesOf,
  markedPage,
  redirect,
  repeatMissedNotices,
  sendUpdate,
} from './updates.js';

async function defaultTemplate(page: PageRoute, renderer: PageRenderer, context: Context): Promise<string> {
  let components = '';
  for (const id of page.components.keys()) components += await renderer.render(id);
  const title = typeof page.title === 'function' ? await page.title(context) : page.title;
  const { lang, dir, head, enctype, hiddenFields } = renderer;
  const body =
    (title === undefined ? '' : `<h1>${escapeHtml(title)}</h1>`) +
    `<form class="wcf-root" method="post" enctype="${enctype}" accept-charset="utf-8" novalidate>` +
    `${hiddenFields}${renderer.noticesOrPlace()}${components}</form>`;
  return shellHtml({
    lang,
    dir,
    head,
    body,
    title: title ?? renderer.title ?? headingOf(components) ?? page.path,
  });
}

/** Runs the page's template. */
export async function draftOf(page: PageRoute, renderer: PageRenderer): Promise<string> {
  const { components, context } = renderer.visit;
  await components.preload();
  const draft = await (page.template?.(renderer, context) ?? defaultTemplate(page, renderer, context));
  if (typeof draft === 'string') return draft;
  throw new WcfError('WCF_TEMPLATE_INVALID', `The template of the page ${page.path} must give a string`);
}

/** Renders the page, and keeps what it offered under its token. */
export async function show(exchange: Exchange): Promise<string> {
  const { site, page, session, request, reply } = exchange;
  const view = session.viewOf(exchange.tabId, exchange.url);
  const visit = new Visit(exchange, view, false);
  visit.isUpdate = asksForUpdate(request);
  repeatMissedNotices(request, view);
  const notices = view.tab.notices?.filter(({ seen }) => !seen) ?? [];
  const token = view.nextToken;
  const renderer = new PageRenderer(visit);
  const draft = await draftOf(page, renderer);
  if (!reply.hasHeader('content-type')) {
    reply.type(`${page.contentType?.replace(/;\s*charset=[^;]*/i, '') ?? 'text/html'}; charset=utf-8`);
  }
  const isHtml = String(reply.getHeader('content-type')).startsWith('text/html');
  const hasScript = isHtml && renderer.isInteractive && draft.includes('/wcf.js');
  // What the script cannot patch in is left to the browser, which asks for it again. Nothing is used up here.
  if (visit.isUpdate && !hasScript) return sendUpdate(reply, {});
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

  for (const step of visit.stepsAfterRender) step();
  visit.beans.write();
  if (renderer.isInteractive) view.issue(renderer.renderings, exchange.user.rolesHash);
  if (visit.isUpdate && notices.length > 0) view.record.told = { by: view.record.issued, notices };
  // A download or a page of plain text must not push out the views that people work in.
  if (renderer.isInteractive || view.holdsData)
    session.keep(view, site.limits, view.record.issued > 1 || notices.length > 0);
  await session.save(false);

  const lacksTab = visit.needsTabInUrl && (exchange.tabId?.startsWith(COPY_OF) ?? true);
  if (visit.forwardTo !== undefined || lacksTab) return redirect(request, reply, visit.location());
  if (typeof finished === 'string') return finished;
  if (!visit.isUpdate) return markedPage(finished, visit.translator);
  const said = notices.map(({ text }) => text).join(' ');
  return sendUpdate(reply, {
    ...changesOf(request, finished, visit.translator),
    token,
    said,
    outcome: view.record.outcome,
  });
}
