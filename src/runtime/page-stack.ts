import type { Context } from '../core/context.js';
import { openPageOf } from './open-page.js';

export interface StackedPage {
  /** Its URL. */
  page: string;
  /** What makes two entries the same. Default: `page`. */
  pageId: string;
  title: string;
}

export interface PageStackOptions extends Partial<StackedPage> {
  /** Empties the stack first. */
  clear?: boolean;
}

const MAX_PAGES = 20;
const MAX_TITLE = 200;

/** Puts a page on the tab's stack, and gives the stack, oldest first. A page that is on it drops those above. */
export function pageStack(
  context: Pick<Context, 'request'>,
  { page, pageId, title, clear }: PageStackOptions = {},
): StackedPage[] {
  const { tab } = openPageOf(context).view;
  let pages = clear ? [] : (tab.pages ?? []);
  if (page) {
    const at = pages.findIndex((other) => (other.pageId ?? other.page) === (pageId || page));
    const entry = { page, ...(pageId && { pageId }), ...(title && { title: title.slice(0, MAX_TITLE) }) };
    pages = [...(at < 0 ? pages : pages.slice(0, at)), entry].slice(-MAX_PAGES);
  }
  tab.pages = pages.length > 0 ? pages : undefined;
  return pages.map((entry) => ({ pageId: entry.page, title: entry.page, ...entry }));
}
