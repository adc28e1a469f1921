import { memoize } from '../../../i18n/memoize.js';
import type { Attr, Node, ParentNode } from '../../../xml/dom.js';
import { writeDigits } from './digits.js';
import { decimalToken, letterSequence } from './sequences.js';

type Matcher = (node: Node) => boolean;

const parentOf = (node: Node): Node | null => node.parentNode ?? (node as Attr).ownerElement ?? null;

const sameKindAs =
  ({ nodeType, localName, nodeName, namespaceURI }: Node): Matcher =>
  (other) =>
    other.nodeType === nodeType &&
    (other.localName ?? other.nodeName) === (localName ?? nodeName) &&
    other.namespaceURI === namespaceURI;

/** The numbers that `xsl:number` gives a node, outermost first. */
export function countNodes(
  node: Node,
  level: 'single' | 'multiple' | 'any',
  count: Matcher | undefined,
  from: Matcher | undefined,
): number[] {
  const counts = count ?? sameKindAs(node);
  if (level === 'any') return [countBefore(node, counts, from)];
  if (level === 'single' && counts(node)) return [placeAmongSiblings(node, counts)];
  const numbers: number[] = [];
  for (let at: Node | null = node; at && !from?.(at); at = parentOf(at)) {
    if (!counts(at)) continue;
    numbers.push(placeAmongSiblings(at, counts));
    if (level === 'single') break;
  }
  return numbers.reverse();
}

function placeAmongSiblings(node: Node, counts: Matcher): number {
  const siblings = node.parentNode?.nodes ?? [];
  let place = 1;
  for (let at = siblings.indexOf(node) - 1; at >= 0; at--) if (counts(siblings[at]!)) place++;
  return place;
}

function countBefore(node: Node, counts: Matcher, from: Matcher | undefined): number {
  let total = 0;
  for (let at: Node | null = node; at; at = nodeBefore(at)) {
    if (counts(at)) total++;
    if (from?.(at)) break;
  }
  return total;
}

function nodeBefore(node: Node): Node | null {
  let before = node.previousSibling;
  if (!before) return parentOf(node);
  while ((before as ParentNode).nodes?.length) before = before.lastChild as Node;
  return before;
}

export interface NumberingOptions {
  format?: string;
  lang?: string;
  letterValue?: string;
  groupingSeparator?: string;
  groupingSize?: string | number;
}

const parseFormat = memoize((format) => {
  // Punctuation and tokens alternate, with punctuation, perhaps empty, at both ends.
  const parts = format.split(/([\p{L}\p{N}]+)/u);
  if (parts.length === 1) parts.push('1', '');
  const steps = [];
  for (let at = 1; at < parts.length; at += 2) {
    steps.push({
      separator: at === 1 ? '.' : parts[at - 1]!,
      token: parts[at]!,
      ...decimalToken(parts[at]!),
    });
  }
  return { prefix: parts[0]!, steps, suffix: parts.at(-1)! };
});

/** Writes numbers as `xsl:number` does. Each is rounded; one that no sequence has is written as a plain number. */
export function formatNumbers(numbers: number[], options: NumberingOptions): string {
  if (numbers.length === 0) return '';
  const { lang, letterValue, groupingSeparator } = options;
  const groupSize = groupingSeparator ? Math.round(Number(options.groupingSize ?? 0)) : 0;
  const { prefix, steps, suffix } = parseFormat(options.format ?? '1');
  const written = numbers.map((value, index) => {
    const { separator, token, zero, width } = steps[index] ?? steps.at(-1)!;
    const number = Math.round(value);
    const lead = index === 0 ? '' : separator;
    if (!Number.isFinite(number) || number < 0) return lead + String(number);
    const sequence = token !== '1' && number > 0 ? letterSequence(token, lang, letterValue) : undefined;
    const letters = Number.isSafeInteger(number) ? sequence?.(number) : undefined;
    const digits = String(BigInt(number)).padStart(width, '0');
    return lead + (letters ?? writeDigits(digits, zero, groupingSeparator, groupSize));
  });
  return prefix + written.join('') + suffix;
}
