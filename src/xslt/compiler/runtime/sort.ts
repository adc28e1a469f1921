import { WcfError } from '../../../errors.js';
import { memoize } from '../../../i18n/memoize.js';
import type { Node } from '../../../xml/dom.js';

/** An `xsl:sort`, with its attributes evaluated. */
export interface SortKey {
  value(node: Node, position: number, size: number): string;
  order?: string;
  dataType?: string;
  lang?: string;
  caseOrder?: string;
}

type Comparison = (a: number, b: number) => number;

/** A sorted copy. Nodes whose keys are all equal keep their order. */
export function sortNodes(nodes: readonly Node[], keys: SortKey[]): Node[] {
  const comparisons = keys.map((key) => comparisonOf(nodes, key));
  const places = nodes.map((_, index) => index);
  places.sort((a, b) => {
    for (const compare of comparisons) {
      const result = compare(a, b);
      if (result !== 0) return result;
    }
    return 0;
  });
  return places.map((index) => nodes[index]!);
}

function comparisonOf(nodes: readonly Node[], key: SortKey): Comparison {
  const sign = choice('order', key.order, 'ascending', 'descending') === 'descending' ? -1 : 1;
  // A prefixed data type is an extension, whose meaning XSLT leaves open.
  const dataType = key.dataType?.includes(':') ? 'text' : choice('data-type', key.dataType, 'text', 'number');
  const caseOrder = choice('case-order', key.caseOrder, 'lower-first', 'upper-first');
  const texts = nodes.map((node, index) => key.value(node, index + 1, nodes.length));
  if (dataType === 'number') {
    const numbers = texts.map(numberOf);
    return (a, b) => sign * (numbers[a]! < numbers[b]! ? -1 : numbers[a]! > numbers[b]! ? 1 : 0);
  }
  const { compare } = collators[caseOrder ?? 'default'](key.lang || 'en');
  return (a, b) => sign * compare(texts[a]!, texts[b]!);
}

function choice<T extends string>(name: string, given: string | undefined, ...values: T[]): T | undefined {
  const value = given?.trim();
  if (!value || values.includes(value as T)) return (value || undefined) as T | undefined;
  const expected = values.map((each) => `"${each}"`).join(' or ');
  throw new WcfError('WCF_XSLT_TRANSFORM', `xsl:sort has ${name}="${given}": expected ${expected}`);
}

/** What is not a number sorts before all that are. */
function numberOf(text: string): number {
  if (/^[ \t\r\n]*-?(\d+(\.\d*)?|\.\d+)[ \t\r\n]*$/.test(text)) return Number(text);
  return text === 'Infinity' ? Infinity : text === '-Infinity' ? -Number.MAX_VALUE : -Infinity;
}

const collatorsWith = (caseFirst?: 'upper' | 'lower'): ((lang: string) => Intl.Collator) =>
  memoize((lang) => {
    // English stands in for an unknown or malformed language, which would otherwise get the process's.
    try {
      return new Intl.Collator([lang.replaceAll('_', '-'), 'en'], { caseFirst });
    } catch {
      return new Intl.Collator('en', { caseFirst });
    }
  });

const collators = {
  default: collatorsWith(),
  'upper-first': collatorsWith('upper'),
  'lower-first': collatorsWith('lower'),
};
