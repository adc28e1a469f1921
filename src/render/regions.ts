import { createHash } from 'node:crypto';

/** The region of the hidden field that says what the page's forms showed. */
export const MARKS_KEY = '-marks';

/** What one call of `render` gave to the template. */
export interface Rendered {
  key: string;
  /** The notices that came before its HTML. A status line has no place for them. */
  notices: string | undefined;
  html: string;
  /** Its fields are checked as the user leaves them. */
  checks: boolean;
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
  html: string;
}

/** Each page has a new token, which the script puts into the regions that it keeps. */
const hashOf = (html: string, token: string): string =>
  createHash('sha1').update(html.replaceAll(token, '')).digest('base64url').slice(0, 12);

const marked = (key: string, hash: string, html: string, checks: boolean): string =>
  `<!--wcf ${key} ${hash}${checks ? ' checks' : ''}-->${html}<!--/wcf-->`;

function regionOf(key: string, html: string, checks: boolean, token: string): Region {
  const hash = hashOf(html, token);
  return { key, hash, html: marked(key, hash, html, checks) };
}

/** The script does not take over all that a check gives, so no hash stands for it, and the next event sends it again. */
export const checkedHtml = (key: string, html: string): string => marked(key, '-', html, key !== MARKS_KEY);

/** Where the template put each component. One that it changed or left out stays part of the frame. */
function locate(page: string, rendered: readonly Rendered[]): (Rendered & { at: number })[] {
  let end = 0;
  return rendered
    .flatMap((one) => {
      // Bare text may stand where a comment cannot, as in an attribute.
      if (!/^\s*</.test(one.html)) return [];
      const text = (one.notices ?? '') + one.html;
      const next = page.indexOf(text, end);
      const at = next < 0 ? page.indexOf(text) : next;
      if (at < 0) return [];
      end = at + text.length;
      return { ...one, at };
    })
    .sort((a, b) => a.at - b.at);
}

/** Marks the regions of a page. `finish` is applied to each stretch of it, in order. */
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
  for (const { key, at, notices, html: own, checks } of locate(page, rendered)) {
    if (at < end) continue;
    addFrame(finish(page.slice(end, at)));
    const shown = finish(notices ?? '');
    // The place is kept while it is empty, so that a notice can come and go without the frame.
    if (shown || (notices !== undefined && !hasPlaceForNotices)) {
      addRegion(regionOf(`-:${regions.length}`, shown, false, token));
      hasPlaceForNotices = true;
    }
    addRegion(regionOf(key, finish(own), checks, token));
    end = at + (notices?.length ?? 0) + own.length;
  }
  addFrame(finish(page.slice(end)));
  return { frameHash: hashOf(frame, token), regions, html };
}
