import { parse } from 'devalue';
import { splitUrl } from '../runtime/urls.js';
import type { ActionContext } from '../core/context.js';
import { Visit } from '../runtime/visit.js';
import { findMethod, parsePath } from '../el/path.js';
import { WcfError } from '../errors.js';
import { linksPrefix, type LinkAction, type StoredLink } from '../params/links.js';
import { encode } from '../state/param-pool.js';
import { COPY_OF } from '../state/token.js';
import type { View } from '../state/view.js';
import { stillOffersLink } from './changed-roles.js';
import type { Exchange } from './exchange.js';
import { attempt, saveOutcome } from './submit.js';

const retired = (reason: string): WcfError => new WcfError('WCF_LINK_RETIRED', reason, { statusCode: 410 });

function takeLink({ session, url }: Exchange, id: string): [View, StoredLink] {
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

async function run(action: LinkAction, { context, page }: Visit): Promise<void> {
  const name = typeof action === 'string' ? action : action.method;
  const method =
    typeof action === 'string'
      ? page.actions.get(name)
      : findMethod(await context.resolve(action.target), parsePath(name));
  if (!method)
    throw new WcfError('WCF_ACTION_UNKNOWN', `A link names the action "${name}", which does not exist`);
  await method(context as ActionContext);
}

/** Sets the link's parameters, runs its actions, and goes to its page. */
export async function followLink(exchange: Exchange, id: string): Promise<string> {
  const { session, reply } = exchange;
  const [from, link] = takeLink(exchange, id);
  if (!(await stillOffersLink(exchange, from, link)))
    throw retired("A link is not offered for the user's present roles");
  // It stays used up, whatever becomes of its actions.
  if (link.token) await session.save(true);
  // The link may have been opened in another tab, so the page that it leaves keeps its own parameters.
  const view = link.page === undefined ? from : session.viewOf(COPY_OF + from.tabId, from.record.url);
  if (view !== from) session.records.copyAll(`${from.id}:bean:`, `${view.id}:bean:`);
  const visit = new Visit(exchange, view, true);
  const location = await attempt(visit, async () => {
    for (const param of link.params) visit.pool.replace(param.name, param);
    for (const action of link.actions ?? []) await run(action, visit);
    visit.forwardTo ??= link.page;
    session.hasRunEvent = true;
  });
  const instead = await saveOutcome(exchange, visit, from);
  reply.code(303).header('location', instead ?? location);
  return '';
}
