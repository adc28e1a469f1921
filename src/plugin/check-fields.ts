import { inputOf, marksOf, type Submit } from '../runtime/input.js';
import { Visit } from '../runtime/visit.js';
import { PageRenderer } from '../render/page-renderer.js';
import { checkedHtml, MARKS_KEY } from '../render/regions.js';
import type { PageRecord } from '../state/records.js';
import { CHECK_PARAMETER, LEFT_PARAMETER } from '../state/token.js';
import type { View } from '../state/view.js';
import type { Exchange } from './exchange.js';
import type { Update } from './update-format.js';

/**
 * Shows one component again with what is typed in it, and with the errors of the fields that the user has left.
 * No event fires, no template runs, and nothing is kept but what the new HTML offers.
 */
export async function checkFields(
  exchange: Exchange,
  view: View,
  page: PageRecord,
  sent: Submit,
): Promise<Update> {
  const { flash } = view.tab;
  const visit = new Visit(exchange, view, true);
  // A late check may come between an event and the page that shows its outcome.
  view.tab.flash = flash;
  const { components } = visit;
  const id = sent.parameters.get(CHECK_PARAMETER)![0]!;
  const all = view.renderingsOf(page);
  const own = all.filter(({ path }) => path.length === 1 && path[0] === id);
  const component = visit.page.components.get(id);
  if (!component || own.length === 0 || !(await components.isAllowed(component))) return {};
  await components.preload();

  const left = sent.parameters.get(LEFT_PARAMETER) ?? [];
  const said = await components.open(component).review?.(
    own.map(({ prefix = '', shown }) => ({ input: inputOf(sent, prefix), shown })),
    left.flatMap((name) =>
      own.flatMap(({ prefix = '' }) => (name.startsWith(prefix) ? name.slice(prefix.length) : [])),
    ),
  );
  if (said === undefined) return {};

  const renderer = new PageRenderer(visit);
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
  for (const step of visit.stepsAfterRender) step();
  view.issueAfterCheck(others.toSpliced(at, 0, ...renderer.renderings), page);
  exchange.session.keep(view, visit.site.limits);
  await exchange.session.save(true);
  return { token, said, regions };
}
