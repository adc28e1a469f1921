import { WcfError } from '../../../errors.js';
import type { Document, Element, Node } from '../../../xml/dom.js';
import { isQualifiedName, localNameOf, prefixOf } from '../../../xml/names.js';
import { XSLT_NAMESPACE } from '../../skin.js';
import { INSTRUCTIONS } from '../functions.js';
import { expandedName } from './serialize.js';
import { rootOf, type Value } from './xpath/index.js';

export function fail(reason: string): never {
  throw new WcfError('WCF_XSLT_TRANSFORM', reason);
}

/** Ends a template that has called itself too often, with the error of a full stack. */
export function tooDeep(): never {
  throw new RangeError('Maximum call stack size exceeded');
}

export function expandName(name: string, source: Element): string {
  if (!isQualifiedName(name)) fail(`"${name}" is not an XML name`);
  const prefix = prefixOf(name);
  if (!prefix) return name;
  return expandedName(
    source.lookupNamespaceURI(prefix) ?? fail(`The prefix "${prefix}" is not declared`),
    localNameOf(name),
  );
}

const PROPERTIES = new Map<string, Value>([
  [`{${XSLT_NAMESPACE}}version`, 1],
  [`{${XSLT_NAMESPACE}}vendor`, 'fastify-wcf'],
  [`{${XSLT_NAMESPACE}}vendor-url`, 'urn:wcf'],
]);

export function systemProperty(name: string): Value {
  return PROPERTIES.get(name) ?? '';
}

export function elementAvailable(name: string, source: Element): boolean {
  expandName(name, source);
  return (
    source.lookupNamespaceURI(prefixOf(name)) === XSLT_NAMESPACE && INSTRUCTIONS.includes(localNameOf(name))
  );
}

export function unparsedEntityUri(name: string, context: Node): string {
  return (rootOf(context) as Partial<Document>).unparsedEntities?.get(name) ?? '';
}
