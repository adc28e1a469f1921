import { createRequire } from 'node:module';
import { WcfError } from '../../errors.js';
import type { Node } from './nodes.js';

export type XPathValue = Node[] | string | number | boolean;

interface XPathPackage {
  selectWithResolver(
    expression: string,
    node: Node,
    resolver: { lookupNamespaceURI(prefix: string): string | null },
  ): XPathValue;
}

let xpath: XPathPackage | undefined;

/**
 * Evaluates XPath 1.0: nodes in document order, or the string, number or boolean that it computes.
 * A prefix means what `namespaces` says, or else what it means at `node`.
 */
export function select<T extends XPathValue = Node[]>(
  expression: string,
  node: Node,
  namespaces: Record<string, string> = {},
): T {
  xpath ??= createRequire(import.meta.url)('xpath') as XPathPackage;
  const lookupNamespaceURI = (prefix: string): string | null =>
    Object.hasOwn(namespaces, prefix) ? namespaces[prefix]! : node.lookupNamespaceURI(prefix);
  try {
    return xpath.selectWithResolver(expression, node, { lookupNamespaceURI }) as T;
  } catch (cause) {
    throw new WcfError('WCF_XML_XPATH', `The XPath "${expression}" failed: ${(cause as Error).message}`, {
      cause,
    });
  }
}
