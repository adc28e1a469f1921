// A role may decide what a page offers in any way: by a tag, a bean or a template's own code. So when the user's
// roles are no longer those that a page was made for, it is made again, unseen, to learn what it still offers.
import type { Submit } from '../runtime/input.js';
import { Visit } from '../runtime/visit.js';
import { hasLink, type StoredLink } from '../params/links.js';
import { PageRenderer } from '../render/page-renderer.js';
import type { Rendering } from '../state/records.js';
import { ENTER_PARAMETER } from '../state/token.js';
import type { View } from '../state/view.js';
import type { Exchange } from './exchange.js';
import { draftOf } from './show.js';

/** What is left of an old page's offer. */
export interface Narrowed {
  renderings: Rendering[];
  /** The submit asks for an event that is no longer offered. */
  isRefused: boolean;
}

async function renderUnseen(exchange: Exchange, view: View): Promise<PageRenderer> {
  const session = exchange.session.scratchCopy();
  const visit = new Visit({ ...exchange, session }, session.findView(view.id)!, false);
  const renderer = new PageRenderer(visit);
  await draftOf(exchange.page, renderer);
  for (const step of visit.stepsAfterRender) step();
  return renderer;
}

export async function stillOffersLink(exchange: Exchange, view: View, link: StoredLink): Promise<boolean> {
  const roles = exchange.user.rolesHash;
  if (link.roles === roles) return true;
  const { session } = (await renderUnseen(exchange, view)).visit;
  return hasLink(session.records, view.id, { ...link, roles });
}

/** Gives nothing if a component is now rendered with other options, as they may decide which fields it takes. */
export async function narrowOffer(
  exchange: Exchange,
  view: View,
  offered: Rendering[],
  { parameters }: Submit,
): Promise<Narrowed | undefined> {
  const present = (await renderUnseen(exchange, view)).renderings;
  const renderings: Rendering[] = [];
  const withdrawn: string[] = [];
  for (const old of offered) {
    const copies = present.filter(({ path }) => String(path) === String(old.path));
    const alike = copies.filter(({ options }) => JSON.stringify(options) === JSON.stringify(old.options));
    if (copies.length > 0 && alike.length === 0) return undefined;
    const events: Rendering['events'] = {};
    for (const [name, data] of Object.entries(old.events)) {
      if (alike.some((copy) => Object.hasOwn(copy.events, name))) events[name] = data;
      else withdrawn.push((old.prefix ?? '') + name);
    }
    if (alike.length > 0) renderings.push({ ...old, events });
  }
  // Enter may have meant any of them, and must not press another in its place.
  const isRefused = withdrawn.some((name) =>
    [name, `${name}.x`, ENTER_PARAMETER].some((parameter) => parameters.has(parameter)),
  );
  return {
    isRefused,
    renderings: isRefused ? renderings.map((each) => ({ ...each, events: {} })) : renderings,
  };
}
