import { parse } from 'devalue';
import { splitUrl } from '../runtime/urls.js';
import type { ActionContext } from '../core/context.js';
import { OpenPage } from '../runtime/open-page.js';
import { findMethod, parsePath } from '../el/path.js';
import { WcfError } from '../errors.js';
import { hasLink, linksPrefix, type LinkAction, type StoredLink } from '../params/links.js';
import { encode } from '../state/param-pool.js';
import { COPY_OF } from '../state/token.js';
import type { View } from '../state/view.js';
import { renderUnseen } from './show.js';
import type { RouteRequest } from './route.js';
import { attempt, saveOutcome } from '../runtime/submit.js';

const retired = (reason: string): WcfError => new WcfError('WCF_LINK_RETIRED', reason, { statusCode: 410 });

function takeLink({ session, url }: RouteRequest, id: string): [View, StoredLink] {
  const view = session.findView(id.slice(0, 12));
  const isOurs = view && splitUrl(view.record.url)[0] === splitUrl(url)[0];
  for (const name of isOurs ? session.records.names(linksPrefix(view.id)) : []) {
    const text = session.records.get(name);
    const links = text?.includes(id) ? (parse(text) as Map<string, StoredLink>) : undefined;
    const link = links?.get(id);
    if (!link) continue;
    if (link.token && links!.delete(id)) session.records.set(name, encode(links));
    return [view!, link];
  }
  throw retired('A link is retired, or belongs to another session');
}

async function stillOffersLink(pageRequest: RouteRequest, view: View, link: StoredLink): Promise<boolean> {
  const roles = pageRequest.user.rolesHash;
  if (link.roles === roles) return true;
  const { session } = (await renderUnseen(pageRequest, view)).openPage;
  return hasLink(session.records, view.id, { ...link, roles });
}

async function run(action: LinkAction, { context, actions }: OpenPage): Promise<void> {
  const name = typeof action === 'string' ? action : action.method;
  const method =
    typeof action === 'string'
      ? actions.get(name)
      : findMethod(await context.resolve(action.target), parsePath(name));
  if (!method)
    throw new WcfError('WCF_ACTION_UNKNOWN', `A link names the action "${name}", which does not exist`);
  await method(context as ActionContext);
}

/** Sets the link's parameters, runs its actions, and goes to its page. */
export async function followLink(pageRequest: RouteRequest, id: string): Promise<string> {
  const { session, reply } = pageRequest;
  const [from, link] = takeLink(pageRequest, id);
  if (!(await stillOffersLink(pageRequest, from, link)))
    throw retired("A link is not offered for the user's present roles");
  // It stays used up, whatever becomes of its actions.
  if (link.token) await session.save(true);
  // The link may have been opened in another tab, so the page that it leaves keeps its own parameters.
  const view = link.page === undefined ? from : session.viewOf(COPY_OF + from.tabId, from.record.url);
  if (view !== from) session.records.copyAll(`${from.id}:bean:`, `${view.id}:bean:`);
  const openPage = new OpenPage(pageRequest, view, true);
  const location = await attempt(openPage, async () => {
    for (const param of link.params) openPage.pool.replace(param.name, param);
    for (const action of link.actions ?? []) await run(action, openPage);
    openPage.forwardTo ??= link.page;
    session.hasRunEvent = true;
  });
  const instead = await saveOutcome(pageRequest, openPage, from);
  reply.code(303).header('location', instead ?? location);
  return '';
}
