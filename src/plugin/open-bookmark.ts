import { readBookmark } from '../runtime/bookmark-url.js';
import { collectBookmark, restoreBookmark } from '../runtime/bookmarks.js';
import { withTab } from '../runtime/urls.js';
import { OpenPage } from '../runtime/open-page.js';
import type { RouteRequest } from './route.js';

/** Restores a bookmark into a new view, and sends the browser there. */
export async function openBookmark(pageRequest: RouteRequest, text: string): Promise<string> {
  const { site, session, url, reply } = pageRequest;
  const data = readBookmark(site, url, text);
  const view = session.viewOf(undefined, url);
  // A bean that was just made may be one of the application's own objects. Read again, it is the session's copy.
  await collectBookmark(new OpenPage(pageRequest, view, false));
  const openPage = new OpenPage(pageRequest, view, false);
  try {
    await openPage.opened.preload();
    await restoreBookmark(openPage, data);
    openPage.beans.write();
    session.keep(view, site.limits);
    await session.save(false);
  } catch (error) {
    openPage.rollback();
    throw error;
  }
  reply.code(303).header('location', withTab(url, view.tabId));
  return '';
}
