// The page that a submit came from: whether we issued it, what it offered, and whether this submit has come before.
import { WcfError } from '../errors.js';
import type { PageRecord, Rendering } from '../state/records.js';
import {
  ENTER_PARAMETER,
  FROM_PARAMETER,
  parseToken,
  PRESS_PARAMETER,
  TOKEN_PARAMETER,
  type Token,
} from '../state/token.js';
import type { View } from '../state/view.js';
import type { Submit } from './input.js';
import type { PageRequest } from './page-request.js';
import { splitUrl } from './urls.js';

/** What has expired is absent. */
export interface Origin {
  token: Token;
  view?: View;
  page?: PageRecord;
}

const invalidToken = (reason: string): WcfError =>
  new WcfError('WCF_TOKEN_INVALID', reason, { statusCode: 403 });

export function findOrigin({ session, url }: PageRequest, { parameters }: Submit): Origin {
  const token = parseToken(parameters.get(TOKEN_PARAMETER)?.[0]);
  if (!token)
    throw invalidToken("A submit has no token. A template must put the page's hiddenFields into its <form>");
  const view = session.findView(token.view);
  if (view && (!view.isGenuine(token) || splitUrl(view.record.url)[0] !== splitUrl(url)[0]))
    throw invalidToken('A submit has a token that this page did not issue');
  return { token, view, page: view?.pageOf(token) };
}

export const isTooOld = ({ page }: PageRequest, view: View, token: Token): boolean =>
  page.strict && token.number <= view.record.submitted;

/** A `strict` page takes a submit from an old page only once `clearToken` has allowed it. */
export function assertRecent(pageRequest: PageRequest, view: View, token: Token): void {
  if (!isTooOld(pageRequest, view, token)) return;
  if (!view.tab.tokenCleared)
    throw new WcfError('WCF_TOKEN_STALE', 'A strict page got a submit from an old page', { statusCode: 409 });
  view.tab.tokenCleared = undefined;
}

/** The script's id for a press. Else the data of the submit, less the place where an image button was clicked, which differs in a double click. */
export function contentOf({ parameters, files = new Map() }: Submit): string {
  if (parameters.has(PRESS_PARAMETER)) return `press ${parameters.get(PRESS_PARAMETER)![0]}`;
  const isPoint = (name: string): boolean =>
    /\.[xy]$/.test(name) &&
    !parameters.has(name.slice(0, -2)) &&
    ['x', 'y'].every((axis) => parameters.has(name.slice(0, -1) + axis));
  const entries = [
    ...[...parameters].map(([name, values]) => (isPoint(name) ? [name] : [name, values])),
    ...[...files].map(([field, { name, digest }]) => [field, name, digest]),
  ];
  return String(entries.map((entry) => JSON.stringify(entry)).sort());
}

/** What the page offered. A press that had to wait for this page keeps the meaning that it had on its own. */
export function offersFor(view: View, page: PageRecord, { parameters }: Submit): Rendering[] {
  const renderings = view.renderingsOf(page);
  if (!parameters.has(FROM_PARAMETER)) return renderings;
  const token = parseToken(parameters.get(FROM_PARAMETER)![0]);
  const from = token?.view === view.id && view.isGenuine(token) && view.pageOf(token);
  // What other roles were offered must not come in by this way.
  const offered = from && from.roles === page.roles ? view.renderingsOf(from) : [];
  const placeOf = ({ path, prefix }: Rendering): string => JSON.stringify([path, prefix]);
  const events = new Map(offered.map((old) => [placeOf(old), old.events]));
  return renderings.map((rendering) => ({ ...rendering, events: events.get(placeOf(rendering)) ?? {} }));
}

/** What is left of an old page's offer. */
export interface Narrowed {
  renderings: Rendering[];
  /** The submit asks for an event that is no longer offered. */
  isRefused: boolean;
}

/** Keeps what is also `present`. Gives nothing if a component is now rendered with other options, as they may decide which fields it takes. */
export function narrowOffer(
  offered: Rendering[],
  present: Rendering[],
  { parameters }: Submit,
): Narrowed | undefined {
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
