// Literal result elements, and the namespaces that they bring into the result.
import type { Element } from '../../../xml/dom.js';
import { isNamespaceDeclaration, localNameOf, prefixOf } from '../../../xml/names.js';
import { XSLT_NAMESPACE } from '../../skin.js';
import type { Avt, Instruction } from '../program.js';
import { namespacesOf } from '../runtime/tree.js';
import { avt } from './expressions.js';
import { attributeSets, type Scope } from './scope.js';
import { lineage, namespaceOf, settingOf, words } from './syntax.js';

/** The namespaces that a setting lists, at this element or above it. */
export function designated(element: Element, setting: string): (string | null)[] {
  return lineage(element).flatMap((node) =>
    words(settingOf(node, setting)).flatMap((prefix) => {
      if (prefix === '#all') return namespacesOf(node).filter((_, i) => i % 2);
      return prefix === '#default' ? node.lookupNamespaceURI(null) : namespaceOf(node, prefix);
    }),
  );
}

export function parseLiteral(
  source: Element,
  scope: Scope,
  bodyOf: (source: Element, scope: Scope) => Instruction[],
): Instruction {
  const resultName = (name: string, uri: string): { name: Avt; namespace: Avt } => {
    const alias = scope.aliases.get(uri);
    if (!alias) return { name: [name], namespace: [uri] };
    return { name: [(alias.prefix && `${alias.prefix}:`) + localNameOf(name)], namespace: [alias.uri] };
  };
  const body = attributeSets(source, settingOf(source, 'use-attribute-sets'), scope);
  for (const name of source.getAttributeNames()) {
    const uri = name.includes(':') ? source.lookupNamespaceURI(prefixOf(name))! : '';
    if (isNamespaceDeclaration(name) || uri === XSLT_NAMESPACE) continue;
    const parts = avt(source, name, scope);
    body.push({
      kind: 'attribute',
      source,
      ...(uri ? resultName(name, uri) : { name: [name], namespace: [''] }),
      body: parts.map((value) => ({ kind: 'text', source, value, raw: false })),
    });
  }
  body.push(...bodyOf(source, scope));
  const namespaces = copiedNamespaces(source, scope);
  return {
    kind: 'element',
    source,
    ...resultName(source.nodeName, source.namespaceURI ?? ''),
    namespaces,
    body,
  };
}

function copiedNamespaces(source: Element, scope: Scope): string[] {
  const inScope = namespacesOf(source);
  const copied: string[] = [];
  for (let i = 0; i < inScope.length; i += 2) {
    const uri = inScope[i + 1]!;
    if (uri === XSLT_NAMESPACE) continue;
    const excluded = ['exclude-result-prefixes', 'extension-element-prefixes'].flatMap((name) =>
      designated(source, name),
    );
    const alias = scope.aliases.get(uri) ?? { prefix: inScope[i]!, uri };
    if (!excluded.includes(uri) && alias.uri) copied.push(alias.prefix, alias.uri);
  }
  return copied;
}
