import { inputOf, type Submit } from '../runtime/input.js';
import { OpenPage } from '../runtime/open-page.js';
import { findOrigin, isTooOld } from '../runtime/origin.js';
import { CHECK_PARAMETER, SEARCH_PARAMETER, SEARCH_TEXT_PARAMETER } from '../state/token.js';
import type { RouteRequest } from './route.js';
import type { Update } from './update-format.js';

/**
 * Gives the matches for what is being typed into one field that the page offered. It works on a copy of the
 * session, so it stores nothing, and uses up no token or notice.
 */
export async function searchField(given: RouteRequest, sent: Submit): Promise<Update> {
  const pageRequest = { ...given, session: given.session.scratchCopy() };
  const { token, view, page } = findOrigin(pageRequest, sent);
  if (
    !view ||
    !page ||
    page.roles !== given.user.rolesHash ||
    sent.isLink ||
    isTooOld(pageRequest, view, token)
  )
    return {};
  const [id, name = '', text = ''] = [CHECK_PARAMETER, SEARCH_PARAMETER, SEARCH_TEXT_PARAMETER].map(
    (parameter) => sent.parameters.get(parameter)?.[0],
  );
  const openPage = new OpenPage(pageRequest, view, true);
  await openPage.opened.preload();
  for (const { path, prefix = '', shown } of view.renderingsOf(page)) {
    // Where a page has no regions, the script cannot name the component.
    if (path.length > 1 || (id && path[0] !== id) || !name.startsWith(prefix)) continue;
    const component = openPage.components.get(path[0]!);
    if (!component || !(await openPage.isAllowed(component)) || !openPage.isSwitchedOn(component)) continue;
    const suggestions = await openPage
      .instance(component.id)
      .suggest?.(inputOf(sent, prefix), shown, name.slice(prefix.length), text);
    if (suggestions) return { suggestions };
  }
  return {};
}
