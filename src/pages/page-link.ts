import { resolveUrl, withTab } from '../runtime/urls.js';
import type { OpenPage } from '../runtime/open-page.js';
import { COPY_OF } from '../state/token.js';

/** A URL from a page file. It is changed only if it leads to a page, and carries the tab only if that holds something. */
export function pageLink({ site, view, prefix }: OpenPage, url: string, mayCarryTab: boolean): string {
  if (/^([^/?#]*:|[/\\]{2}|[?#]|$)/.test(url.trim()) || !URL.canParse(url, 'http://base.invalid')) return url;
  const hasPrefix = prefix !== '' && url.startsWith(`${prefix}/`);
  const { target, isPage } = resolveUrl(site, view.record.url, hasPrefix ? url.slice(prefix.length) : url);
  if (!isPage) return url;
  return mayCarryTab && view.tabHoldsData ? withTab(target, COPY_OF + view.tabId) : target;
}
