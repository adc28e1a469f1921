import { htmlElementAttributes } from 'html-element-attributes';
import { htmlTagNames } from 'html-tag-names';
import { nearest } from '../../el/nearest.js';
import type { Element } from '../../xml/dom.js';
import { OPENING } from './expressions.js';
import { attributeOf, type Report } from './report.js';
import { attributesOf, type Value, type Vocabulary } from './vocabulary.js';

const HTML_ELEMENTS = new Set(htmlTagNames);
const HTML_ATTRIBUTES = new Set(Object.values(htmlElementAttributes).flat());
const OPEN_ENDED = /^(?:on|data-|aria-|xmlns$)|:/;
const OURS_ON_HTML = ['role', 'hidden', 'handler'];

/** HTML has so many short names that only a single slip of the finger counts as near one. */
function nearHtml(name: string, candidates: Iterable<string>): string | undefined {
  const typed = name.toLowerCase();
  const isOneSlipFrom = (known: string): boolean => {
    let at = 0;
    while (at < typed.length && typed[at] === known[at]) at++;
    const [a, b] = [typed.slice(at), known.slice(at)];
    const swapped = a.charAt(1) + a.charAt(0) + a.slice(2);
    return a.slice(1) === b.slice(1) || a.slice(1) === b || a === b.slice(1) || swapped === b;
  };
  return typed.length > 2 ? [...candidates].find((known) => isOneSlipFrom(known.toLowerCase())) : undefined;
}

/** The element that this one is a misspelling of, if any. */
function intendedName(element: Element, vocabulary: Vocabulary): string | undefined {
  const name = element.nodeName;
  if (vocabulary.has(name) || name.includes(':')) return undefined;
  const lower = name.toLowerCase();
  const ours = nearest(name, vocabulary.keys());
  if (!HTML_ELEMENTS.has(lower)) {
    return nearHtml(name, vocabulary.keys()) ?? nearHtml(name, HTML_ELEMENTS) ?? ours;
  }
  // <textarea> is HTML, unless it is bound to the model.
  const isMeant = name !== lower || element.hasAttribute('modelReference');
  return isMeant && ours?.toLowerCase() === lower ? ours : undefined;
}

function checkValue(element: Element, attribute: string, kind: Value, report: Report): void {
  const text = element.getAttribute(attribute)!;
  const choices = kind === 'flag' || kind === 'condition' ? ['true', 'false'] : kind;
  // The form's own lint knows a button's action, and the checker of expressions a broken one.
  if (typeof choices === 'string' || attribute === 'action' || !text || choices.includes(text)) return;
  if (text.startsWith('fmt:') || (kind === 'condition' && OPENING.test(text))) return;
  const near = nearest(text, choices);
  const message = `${attribute}="${text}" has no meaning`;
  if (near) report.error(attributeOf(element, attribute), `${message}. Did you mean "${near}"?`);
  else report.warn(attributeOf(element, attribute), `${message}. Expected one of: ${choices.join(', ')}`);
}

function checkAttributes(element: Element, vocabulary: Vocabulary, report: Report): void {
  const name = element.nodeName;
  const known = attributesOf(name, vocabulary);
  const html = name.toLowerCase();
  for (const attribute of element.getAttributeNames()) {
    const kind = known.get(attribute)?.[0];
    if (kind) checkValue(element, attribute, kind, report);
    if (kind || OPEN_ENDED.test(attribute) || HTML_ATTRIBUTES.has(attribute)) continue;
    let near = nearest(attribute, known.keys());
    if (known.size === 0 && HTML_ELEMENTS.has(html) && !HTML_ATTRIBUTES.has(attribute.toLowerCase())) {
      const own = [...(htmlElementAttributes[html] ?? []), ...htmlElementAttributes['*']!];
      near = nearHtml(attribute, [...OURS_ON_HTML, ...own]);
    }
    if (near && near !== attribute) {
      report.error(
        attributeOf(element, attribute),
        `<${name}> has no attribute "${attribute}". Did you mean "${near}"?`,
      );
    }
  }
}

/** Reports misspelt names. Such an element gets its intended name, so that its other faults show in the same run. */
export function checkNames(element: Element, vocabulary: Vocabulary, report: Report): void {
  // SVG and MathML have vocabularies of their own.
  if (element.nodeName === 'svg' || element.nodeName === 'math') return;
  const intended = intendedName(element, vocabulary);
  if (intended) {
    report.error(element, `There is no element <${element.nodeName}>. Did you mean "${intended}"?`);
    Object.assign(element, { nodeName: intended });
  }
  checkAttributes(element, vocabulary, report);
  for (const child of element.children) checkNames(child, vocabulary, report);
}
