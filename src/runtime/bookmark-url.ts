import { createHmac, timingSafeEqual } from 'node:crypto';
import { unescape } from 'node:querystring';
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import { WcfError } from '../errors.js';
import { assertBookmark } from './bookmarks.js';
import { type Bookmark } from '../core/bookmark.js';
import type { MountedSite } from './site.js';
import { splitUrl } from './urls.js';

const BOOKMARK_PARAMETER = '_bookmark';

/** Common proxies take a request line of 8 KB. */
const MAX_URL_LENGTH = 8000;
const MAX_DATA_SIZE = 256 * 1024;
const MIN_SECRET_LENGTH = 32;

export function secretsOf(option: string | readonly string[] | undefined): string[] {
  const secrets = option === undefined ? [] : [option].flat();
  if (secrets.every((secret) => typeof secret === 'string' && secret.length >= MIN_SECRET_LENGTH))
    return secrets;
  const reason = `The option "secret" must be a text of at least ${MIN_SECRET_LENGTH} characters, or a list of such`;
  throw new WcfError('WCF_OPTION_INVALID', reason);
}

/** It covers the page's URL too, however a browser or mail program has spelt that, and wherever a proxy puts it. */
function sign({ publicPrefix = '' }: MountedSite, secret: string, url: string, payload: string): string {
  const [path, query] = splitUrl(url.slice(publicPrefix.length));
  const signed = ['wcf bookmark', unescape(path), [...new URLSearchParams(query)]];
  return createHmac('sha256', secret).update(JSON.stringify(signed)).update(payload).digest('base64url');
}

/** `url` with the bookmark in it. */
export function bookmarkUrl(site: MountedSite, url: string, data: Bookmark): string {
  const [secret] = site.secrets;
  if (secret === undefined) {
    const reason = 'A bookmark URL is signed, so it needs the plugin option "secret"';
    throw new WcfError('WCF_BOOKMARK_NO_SECRET', reason);
  }
  const json = Buffer.from(JSON.stringify(data));
  const payload = deflateRawSync(json).toString('base64url');
  const result = `${url}${url.includes('?') ? '&' : '?'}${BOOKMARK_PARAMETER}=${payload}.${sign(site, secret, url, payload)}`;
  if (result.length <= MAX_URL_LENGTH && json.length <= MAX_DATA_SIZE) return result;
  throw new WcfError(
    'WCF_BOOKMARK_TOO_LARGE',
    `The bookmark needs a URL of ${result.length} characters for ${json.length} bytes of data. The limits are ` +
      `${MAX_URL_LENGTH} and ${MAX_DATA_SIZE}. Store the data of bookmark(), or set bookmark="false" on long fields`,
  );
}

/** Nothing is unpacked before its signature has been checked. */
export function readBookmark(site: MountedSite, url: string, text: string): Bookmark {
  if (url.length + text.length > MAX_URL_LENGTH) {
    const reason = `The bookmark's URL is longer than ${MAX_URL_LENGTH} characters`;
    throw new WcfError('WCF_BOOKMARK_INVALID', reason, { statusCode: 414 });
  }
  const invalid = (reason: string): WcfError =>
    new WcfError('WCF_BOOKMARK_INVALID', `The bookmark ${reason}`, { statusCode: 400 });
  const dot = text.indexOf('.');
  const payload = text.slice(0, dot);
  const signature = Buffer.from(text.slice(dot + 1));
  const isSigned = site.secrets.some((secret) => {
    const expected = Buffer.from(sign(site, secret, url, payload));
    return expected.length === signature.length && timingSafeEqual(expected, signature);
  });
  if (!isSigned) throw invalid('was not signed for this URL with a "secret" of the plugin');
  let data: unknown;
  try {
    const json = inflateRawSync(Buffer.from(payload, 'base64url'), { maxOutputLength: MAX_DATA_SIZE });
    data = JSON.parse(json.toString());
  } catch {
    throw invalid(`does not hold JSON of at most ${MAX_DATA_SIZE} bytes`);
  }
  assertBookmark(data);
  return data;
}

/** Splits a URL into the page's own and the bookmark in it, if there is one. */
export function takeBookmark(url: string): [url: string, bookmark: string | undefined] {
  if (!url.includes(BOOKMARK_PARAMETER)) return [url, undefined];
  const [path, query] = splitUrl(url);
  const start = `${BOOKMARK_PARAMETER}=`;
  const pairs = query.split('&');
  const rest = pairs.filter((pair) => !pair.startsWith(start)).join('&');
  return [path + (rest && `?${rest}`), pairs.findLast((pair) => pair.startsWith(start))?.slice(start.length)];
}
