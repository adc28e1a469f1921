import { WcfError } from '../errors.js';
import { TAB_PARAMETER } from '../state/token.js';
import type { MountedSite } from './site.js';

// Only lets URL resolve paths; it is never part of a result.
const BASE = 'http://base.invalid';

export function splitUrl(url: string): [path: string, query: string] {
  const mark = url.indexOf('?');
  return mark < 0 ? [url, ''] : [url.slice(0, mark), url.slice(mark + 1)];
}

export function queryOf(url: string): Record<string, string> {
  const [, query] = splitUrl(url);
  return query ? Object.fromEntries(new URLSearchParams(query)) : {};
}

export function withTab(url: string, tabId: string): string {
  const [start = '', ...fragment] = url.split('#');
  return [`${start}${start.includes('?') ? '&' : '?'}${TAB_PARAMETER}=${tabId}`, ...fragment].join('#');
}

/** Browsers read a path that starts with two slashes as another host. */
export function localPath(path: string): string {
  return path.replace(/^[/\\]{2,}/, '/');
}

/** One slash before each segment, and none after the last. */
export const tidyPrefix = (prefix: string): string => `/${prefix}`.replace(/\/+/g, '/').replace(/\/$/, '');

/** The URL of a request as the browser knows it. */
export const publicUrl = (site: MountedSite, requestUrl: string): string =>
  site.publicPrefix + localPath(requestUrl);

/** The mount prefix as the browser knows it at a public URL: `/shop/acme`, where the routes have `/:tenant`. */
export function prefixAt({ context, publicPrefix }: MountedSite, url: string): string {
  const pattern = publicPrefix + context;
  if (!context.includes(':')) return pattern;
  const segments = tidyPrefix(splitUrl(url)[0]).split('/', pattern.split('/').length);
  // This is users' text, and skins put it into attributes and scripts.
  return segments
    .join('/')
    .replace(/["'`<>\\]/g, (sign) => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`);
}

/** Resolves a `forward` or link: `/x` from the mount prefix, `x` from the current page, `https://…` as it is. */
export function resolveUrl(
  site: MountedSite,
  current: string,
  url: string,
): { target: string; isPage: boolean } {
  if (/^https?:\/\//i.test(url)) return { target: new URL(url).href, isPage: false };
  const resolved = new URL(
    url.startsWith('/') ? prefixAt(site, current) + localPath(url) : url,
    BASE + current,
  );
  if (resolved.origin !== BASE) {
    throw new WcfError('WCF_URL_INVALID', `Expected a path or an http(s) URL to go to, but got "${url}"`);
  }
  const path = localPath(resolved.pathname);
  const page = site.findPage(path);
  return { target: (page ?? path) + resolved.search + resolved.hash, isPage: page !== undefined };
}

/** As `resolveUrl`. The tab goes along only to a page of ours. */
export function linkWithTab(
  site: MountedSite,
  current: string,
  url: string,
  tab: string | undefined,
): string {
  const { target, isPage } = resolveUrl(site, current, url);
  return isPage && tab ? withTab(target, tab) : target;
}
