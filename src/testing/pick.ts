import { WcfError } from '../errors.js';
import { tidy } from './controls.js';
import type { HtmlElement } from './html.js';

type Names = (element: HtmlElement) => string[];

interface Search {
  /** For messages: what is searched, and what is looked for. */
  owner: string;
  kind: string;
  among: HtmlElement[];
  names: Names;
  /** Names that count only where `names` fits no element, or several. */
  hints?: Names;
}

const MAX_LISTED = 40;

/** The one element of this name, or an error that says what there is. */
export function pick(search: Search, wanted: string, index?: number): HtmlElement {
  const { owner, kind, among, names, hints = () => [] } = search;
  const fitting = (elements: HtmlElement[], namesOf: Names): HtmlElement[] =>
    elements.filter((element) => namesOf(element).some((name) => tidy(name) === tidy(wanted)));
  const named = fitting(among, names);
  const found = named.length > 0 ? named : fitting(among, hints);
  if (found.length > 1 && index === undefined) {
    const hinted = fitting(found, hints);
    if (hinted.length === 1) return hinted[0]!;
    const reason = `${owner} has ${found.length} ${kind}s "${wanted}". Pass the index of the one that you mean`;
    throw new WcfError('WCF_TEST_AMBIGUOUS', reason);
  }
  const picked = found[index ?? 0];
  if (picked) return picked;
  const known = [...new Set([...among.flatMap(names), ...among.flatMap(hints)].map(tidy))];
  const list = known.slice(0, MAX_LISTED).join(', ') + (known.length > MAX_LISTED ? ', …' : '');
  throw new WcfError(
    'WCF_TEST_NOT_FOUND',
    found.length > 0
      ? `${owner} has no ${kind} "${wanted}" at index ${index}. The last is at ${found.length - 1}`
      : `${owner} has no ${kind} "${wanted}". It has: ${list || 'none'}`,
  );
}
