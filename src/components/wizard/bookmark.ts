import { recordOf } from '../../core/bookmark.js';
import { moveOf } from './buttons.js';
import type { Pages } from './pages.js';

export async function bookmarkPages(
  pages: Pages,
  bookmarkable: boolean | undefined,
): Promise<Record<string, unknown>> {
  const saved: Record<string, unknown> = {};
  for (const page of await pages.load()) {
    if (page.bookmarkable ?? bookmarkable) saved[page.id] = await pages.open(page).bookmark();
  }
  return saved;
}

/** Gives the id of the page to show. */
export async function restorePages(
  pages: Pages,
  bookmarkable: boolean | undefined,
  data: unknown,
): Promise<string | undefined> {
  const saved = recordOf(recordOf(data).pages);
  for (const page of pages.all) {
    if (!Object.hasOwn(saved, page.id) || !(page.bookmarkable ?? bookmarkable)) continue;
    // What one page restores may bring in another.
    await pages.refresh();
    if (pages.active.includes(page)) await pages.open(page).restoreBookmark(saved[page.id]);
  }
  await pages.refresh();
  return furthest(pages, pages.indexOf(recordOf(data).page as string));
}

/** The page at `index`, or the first before it that needs the user. A link must skip no check or action. */
async function furthest(pages: Pages, index: number): Promise<string | undefined> {
  for (const page of pages.active) {
    if (pages.indexOf(page.id) >= index) return page.id;
    const form = pages.open(page);
    const next = await form.findButton((button) => moveOf(button, page.id) === 'next');
    if (!next || !(await form.isIdle(next))) return page.id;
  }
  return undefined;
}
