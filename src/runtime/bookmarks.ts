import { WcfError } from '../errors.js';
import { assertPlain } from '../state/plain.js';
import { isRecord, recordOf, type Bookmark } from '../core/bookmark.js';
import type { Component, PageContext } from '../core/component.js';

const VERSION = 1;

export function assertBookmark(data: unknown): asserts data is Bookmark {
  const { version, components } = recordOf(data);
  if (version !== undefined && version !== VERSION) {
    const reason = `The bookmark has the version ${JSON.stringify(version)}. Expected ${VERSION}`;
    throw new WcfError('WCF_BOOKMARK_VERSION', reason, { statusCode: 400 });
  }
  if (version === undefined || !isRecord(components)) {
    const reason = 'Expected a bookmark: an object with "version" and "components"';
    throw new WcfError('WCF_BOOKMARK_INVALID', reason, { statusCode: 400 });
  }
}

async function takesPart(page: PageContext, component: Component): Promise<boolean> {
  // A wizard leaves the choice to its pages, unless it makes it for them.
  const wanted = component.bookmarkable ?? component.parts?.some((part) => part.bookmarkable);
  return Boolean(wanted) && page.isAllowed(component);
}

export async function collectBookmark(page: PageContext): Promise<Bookmark> {
  const components: Bookmark['components'] = {};
  for (const component of page.components.values()) {
    if (!(await takesPart(page, component))) continue;
    const data = await page.instance(component.id).bookmark?.();
    assertPlain(data, `bookmark of ${component.id}`);
    components[component.id] = data;
  }
  // A copy, so that later changes to the state leave it alone.
  return JSON.parse(JSON.stringify({ version: VERSION, components })) as Bookmark;
}

export async function restoreBookmark(page: PageContext, data: unknown): Promise<void> {
  assertBookmark(data);
  for (const component of page.components.values()) {
    const { id } = component;
    if (!Object.hasOwn(data.components, id) || !(await takesPart(page, component))) continue;
    const instance = page.instance(component.id);
    page.guardState(id);
    await instance.restoreBookmark?.(JSON.parse(JSON.stringify(data.components[id] ?? null)));
  }
}
