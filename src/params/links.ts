import { parse } from 'devalue';
import type { Context } from '../core/context.js';
import { splitUrl } from '../runtime/urls.js';
import { openPageOf } from '../runtime/open-page.js';
import { WcfError } from '../errors.js';
import { randomId } from '../state/random-id.js';
import type { RecordSet } from '../state/record-set.js';
import { encode, toStored, type SessionParam, type StoredParam } from '../state/param-pool.js';

export const LINK_PARAMETER = '_link';

const MAX_LINKS = 10_000;

/** One of the page's `actions` by name, or a method of the bean that `target` names, as in `#{helper}`. */
export type LinkAction = string | { target: string; method: string };

export interface ParamLink {
  /** Default: this page. */
  page?: string;
  params?: SessionParam[];
  /** Run in this order, once the parameters are set. */
  actions?: LinkAction[];
  /** The link can be followed only once. */
  token?: boolean;
}

export type StoredLink = Omit<ParamLink, 'params'> & {
  params: StoredParam[];
  /** A hash of the roles that the user had, as in a page's record. */
  roles?: string;
};

export interface ParamLinkGroup {
  /** The link's URL, or nothing if the group is hidden. */
  href(link: ParamLink): string | undefined;
}

export const linksPrefix = (viewId: string): string => `${viewId}:links:`;

function idsByLink(records: RecordSet, prefix: string): Map<string, string[]> {
  const ids = new Map<string, string[]>();
  for (const name of new Set(records.names(prefix))) {
    const stored = records.get(name);
    for (const [id, link] of stored ? (parse(stored) as Map<string, StoredLink>) : []) {
      const text = encode(link);
      if (!ids.get(text)?.push(id)) ids.set(text, [id]);
    }
  }
  return ids;
}

export const hasLink = (records: RecordSet, viewId: string, link: StoredLink): boolean =>
  idsByLink(records, linksPrefix(viewId)).has(encode(link));

/** Begins a group of links while a page is rendered, and retires those that the group had in this tab. */
export function paramLinkGroup(
  context: Pick<Context, 'request'>,
  { id, hideIf = false }: { id: string; hideIf?: boolean },
): ParamLinkGroup {
  const openPage = openPageOf(context);
  const { session, view } = openPage;
  // The script keeps the parts of a page that have not changed, so their links keep their addresses.
  const kept = openPage.isUpdate ? idsByLink(session.records, `${linksPrefix(view.id)}${id}:`) : undefined;
  for (const [viewId, tabId] of session.record.views) {
    if (tabId === view.tabId) session.records.removeAll(`${linksPrefix(viewId)}${id}:`);
  }
  const links = new Map<string, StoredLink>();
  openPage.afterRender(() => {
    if (links.size === 0) return;
    session.records.set(`${linksPrefix(view.id)}${id}:${randomId(6)}`, encode(links));
    openPage.needsTabInUrl = true;
  });
  return {
    href({ page, params = [], actions, token }) {
      if (hideIf) return undefined;
      if (links.size >= MAX_LINKS)
        throw new WcfError('WCF_LIMIT_LINKS', `The group "${id}" has more than ${MAX_LINKS} links`);
      const roles = openPage.user.rolesHash;
      const link = { page, params: params.map(toStored), actions, token, ...(roles && { roles }) };
      const linkId = kept?.get(encode(link))?.shift() ?? view.id + randomId(15);
      links.set(linkId, link);
      return `${splitUrl(view.record.url)[0]}?${LINK_PARAMETER}=${linkId}`;
    },
  };
}
