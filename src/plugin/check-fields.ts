import { inputOf, marksOf, type Submit } from '../runtime/input.js';
import { OpenPage } from '../runtime/open-page.js';
import { PageRenderer } from '../render/page-renderer.js';
import { checkedHtml, MARKS_KEY } from '../render/regions.js';
import { findOrigin, isTooOld } from '../runtime/origin.js';
import { CHECK_PARAMETER, LEFT_PARAMETER } from '../state/token.js';
import type { RouteRequest } from './route.js';
import type { Update } from './update-format.js';

/**
 * Shows one component again with what is typed in it, and with the errors of the fields that the user has left.
 * No event fires, no template runs, and nothing is kept but what the new HTML offers.
 */
export async function checkFields(pageRequest: RouteRequest, sent: Submit): Promise<Update> {
  const { token: held, view, page } = findOrigin(pageRequest, sent);
  // A check gives a new token, which must not make an old page young.
  if (
    !view ||
    !page ||
    page.roles !== pageRequest.user.rolesHash ||
    sent.isLink ||
    isTooOld(pageRequest, view, held)
  )
    return {};
  const { flash } = view.tab;
  const openPage = new OpenPage(pageRequest, view, true);
  // A late check may come between an event and the page that shows its outcome.
  view.tab.flash = flash;
  const id = sent.parameters.get(CHECK_PARAMETER)![0]!;
  const all = view.renderingsOf(page);
  const own = all.filter(({ path }) => path.length === 1 && path[0] === id);
  const component = openPage.components.get(id);
  if (!component || own.length === 0 || !(await openPage.isAllowed(component))) return {};
  await openPage.opened.preload();

  const left = sent.parameters.get(LEFT_PARAMETER) ?? [];
  const said = await openPage.instance(id).review?.(
    own.map(({ prefix = '', shown }) => ({ input: inputOf(sent, prefix), shown })),
    left.flatMap((name) =>
      own.flatMap(({ prefix = '' }) => (name.startsWith(prefix) ? name.slice(prefix.length) : [])),
    ),
  );
  if (said === undefined) return {};

  const renderer = new PageRenderer(openPage, pageRequest.renderSetup);
  for (const rendering of own) await renderer.renderAgain(component, rendering);
  // A component that was hidden meanwhile stays as it is until the next click.
  if (renderer.rendered.length !== own.length) return {};
  const token = view.nextToken;
  const regions = Object.fromEntries(
    renderer.rendered.map(({ key, html, traits }) => [key, checkedHtml(key, html, traits)]),
  );
  const marks = marksOf(sent);
  if (renderer.marks.some((mark) => !marks.has(mark))) {
    for (const mark of renderer.marks.splice(0)) marks.add(mark);
    for (const mark of marks) renderer.marks.push(mark);
    regions[MARKS_KEY] = checkedHtml(MARKS_KEY, renderer.marksHtml());
  }

  const at = all.indexOf(own[0]!);
  const others = all.filter(({ path }) => path[0] !== id);
  for (const step of openPage.stepsAfterRender) step();
  view.issueAfterCheck(others.toSpliced(at, 0, ...renderer.renderings), page);
  pageRequest.session.keep(view, openPage.site.limits);
  await pageRequest.session.save(true);
  return { token, said, regions };
}
