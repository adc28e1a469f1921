import { memoize } from '../../../i18n/memoize.js';
import type { Attr, Node, ParentNode } from '../../../xml/dom.js';
import { writeDigits } from './digits.js';
import { decimalToken, letterSequence } from './sequences.js';

type Matcher = (node: Node) => boolean;

/** The numbers that one instruction has found in this transform, so that a long list is counted once. */
type Known = Map<Node, number>;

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
  known?: Known,
): number[] {
  const counts = count ?? sameKindAs(node);
  if (level === 'any') return [countBack(node, (at) => (from?.(at) ? null : nodeBefore(at)), counts, known)];
  if (level === 'single' && counts(node)) return [countBack(node, siblingBefore, counts, known)];
  const numbers: number[] = [];
  for (let at: Node | null = node; at && !from?.(at); at = parentOf(at)) {
    if (!counts(at)) continue;
    numbers.push(countBack(at, siblingBefore, counts, known));
    if (level === 'single') break;
  }
  return numbers.reverse();
}

/** Counts from `node` backwards, until `step` ends or reaches a counted node whose number is known. */
function countBack(node: Node, step: (node: Node) => Node | null, counts: Matcher, known?: Known): number {
  let total = 0;
  let nearest: Node | undefined;
  for (let at: Node | null = node; at; at = step(at)) {
    if (!counts(at)) continue;
    nearest ??= at;
    const number = known?.get(at);
    total += number ?? 1;
    if (number !== undefined) break;
  }
  if (nearest) known?.set(nearest, total);
  return total;
}

const siblingBefore = (node: Node): Node | null => node.previousSibling;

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
