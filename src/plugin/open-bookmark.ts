import { readBookmark } from '../runtime/bookmark-url.js';
import { collectBookmark, restoreBookmark } from '../runtime/bookmarks.js';
import { withTab } from '../runtime/urls.js';
import { Visit } from '../runtime/visit.js';
import type { Exchange } from './exchange.js';

/** Restores a bookmark into a new view, and sends the browser there. */
export async function openBookmark(exchange: Exchange, text: string): Promise<string> {
  const { site, session, url, reply } = exchange;
  const data = readBookmark(site, url, text);
  const view = session.viewOf(undefined, url);
  // A bean that was just made may be one of the application's own objects. Read again, it is the session's copy.
  await collectBookmark(new Visit(exchange, view, false));
  const visit = new Visit(exchange, view, false);
  try {
    await visit.components.preload();
    await restoreBookmark(visit, data);
    visit.beans.write();
    session.keep(view, site.limits);
    await session.save(false);
  } catch (error) {
    visit.rollback();
    throw error;
  }
  reply.code(303).header('location', withTab(url, view.tabId));
  return '';
}
