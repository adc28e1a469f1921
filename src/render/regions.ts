import { createHash } from 'node:crypto';
import { hash } from '../state/fingerprint.js';
import type { Traits } from '../core/traits.js';

/** The region of the hidden field that says what the page's forms showed. */
export const MARKS_KEY = '-marks';

/** What one call of `render` gave to the template. */
export interface Rendered {
  key: string;
  /** The notices that came before its HTML. A status line has no place for them. */
  notices: string | undefined;
  html: string;
  traits?: Traits;
}

/** A stretch of a page that the script can replace by itself. */
export interface Region {
  /** The component's id, and how often the page has rendered it before. Those of our own start with `-`. */
  key: string;
  hash: string;
  /** Between the comments that the script finds it by. */
  html: string;
}

export interface Layout {
  /** Stands for all of the page that lies outside its regions. */
  frameHash: string;
  regions: Region[];
  /** The page up to the end of its last region, and the rest. */
  html: [start: string, rest: string];
}

/** Each page has a new token, which the script puts into the regions that it keeps. */
function hashOf(html: string, token: string): string {
  const text = html.replaceAll(token, '');
  // A call into OpenSSL pays only for a long text.
  return text.length < 2000 ? hash(text) : createHash('sha1').update(text).digest('base64url').slice(0, 12);
}

/** `indexOf` is slow to look for a long text, so this looks for its start. */
function find(page: string, text: string, from: number): number {
  const start = text.slice(0, 40);
  let at = page.indexOf(start, from);
  while (at >= 0 && page.slice(at, at + text.length) !== text) at = page.indexOf(start, at + 1);
  return at;
}

/** JSON that cannot end the comment that it stands in. */
export const commentJson = (data: unknown): string =>
  JSON.stringify(data).replace(/[<>]/g, (sign) => (sign === '<' ? '\\u003c' : '\\u003e'));

const inComments = (key: string, hash: string, html: string, traits: string): string =>
  `<!--wcf ${key} ${hash}${traits}-->${html}<!--/wcf-->`;

const textOf = (traits: Traits | undefined): string => (traits ? ` ${commentJson(traits)}` : '');

function regionOf(key: string, html: string, traits: Traits | undefined, token: string): Region {
  const text = textOf(traits);
  // Two records may look alike.
  const own = hashOf(html, token) + (text && hash(text).slice(0, 4));
  return { key, hash: own, html: inComments(key, own, html, text) };
}

/** The script does not take over all that a check gives, so no hash stands for it, and the next event sends it again. */
export const checkedHtml = (key: string, html: string, traits?: Traits): string =>
  inComments(key, '-', html, textOf(traits));

/** Where the template put each component. One that it changed or left out stays part of the frame. */
function locate(page: string, rendered: readonly Rendered[]): (Rendered & { at: number })[] {
  const found: (Rendered & { at: number })[] = [];
  let end = 0;
  for (const { key, notices, html, traits } of rendered) {
    const text = (notices ?? '') + html;
    const next = find(page, text, end);
    const at = next < 0 ? find(page, text, 0) : next;
    if (at < 0) continue;
    end = at + text.length;
    found.push({ key, notices, html, traits, at });
  }
  return found.sort((a, b) => a.at - b.at);
}

/** Puts comments around the regions of a page. `finish` is applied to each stretch of it, in order. */
export function layOut(
  page: string,
  rendered: readonly Rendered[],
  token: string,
  finish: (text: string) => string,
): Layout {
  const regions: Region[] = [];
  let [html, frame, end] = ['', '', 0];
  let hasPlaceForNotices = false;
  const addFrame = (text: string): void => {
    html += text;
    frame += text;
  };
  const addRegion = (region: Region): void => {
    regions.push(region);
    html += region.html;
    frame += `<!--${region.key}-->`;
  };
  for (const { key, at, notices, html: own, traits } of locate(page, rendered)) {
    if (at < end) continue;
    addFrame(finish(page.slice(end, at)));
    const shown = finish(notices ?? '');
    // The place is kept while it is empty, so that a notice can come and go without the frame.
    if (shown || (notices !== undefined && !hasPlaceForNotices)) {
      addRegion(regionOf(`-:${regions.length}`, shown, undefined, token));
      hasPlaceForNotices = true;
    }
    addRegion(regionOf(key, finish(own), traits, token));
    end = at + (notices?.length ?? 0) + own.length;
  }
  const rest = finish(page.slice(end));
  return { frameHash: hashOf(frame + rest, token), regions, html: [html, rest] };
}
