import {
  isNamespaceDeclaration,
  isQualifiedName,
  localNameOf,
  prefixOf,
  XML_NAMESPACE,
  XMLNS_NAMESPACE,
} from '../names.js';
import { collapseSpaces, type Dtd } from './dtd.js';
import type { Entities } from './entities.js';
import type { Scanner } from './scanner.js';

/** Namespaces by prefix. An inner scope has the outer as its prototype. */
export type Scope = Record<string, string>;

export interface StartTag {
  name: string;
  offset: number;
  attributes: Map<string, { value: string; offset: number; quoted?: Scanner }>;
  empty: boolean;
}

export const OUTERMOST_SCOPE: Scope = Object.assign(Object.create(null), { xml: XML_NAMESPACE });

/** Takes a start tag, and completes its attributes as the DTD says. */
export function readStartTag(at: Scanner, entities: Entities, dtd: Dtd): StartTag {
  const offset = at.offset++;
  const name = at.name('the name of an element (write a plain "<" as &lt;)');
  const attributes: StartTag['attributes'] = new Map();
  while (at.skipSpace() && !at.sees('>') && !at.sees('/>')) {
    const start = at.offset;
    const key = at.name(`an attribute or the end of <${name}>`);
    if (attributes.has(key)) at.fail(`<${name}> has the attribute "${key}" twice`, start);
    at.skipSpace();
    if (!at.take('=')) at.expected(`"=" and a value after the attribute "${key}"`);
    at.skipSpace();
    const quoted = at.quoted(`the value of "${key}"`);
    attributes.set(key, { value: entities.attributeValue(quoted), offset: start, quoted });
  }
  const empty = at.take('/>');
  if (!empty && !at.take('>')) at.expected(`a space or the end of <${name}>`);

  for (const [key, { tokenized, fallback }] of dtd.attributes.get(name) ?? []) {
    if (fallback !== undefined && !attributes.has(key)) {
      entities.charge(key.length + fallback.length, at, offset);
      attributes.set(key, { value: fallback, offset });
    }
    const attribute = tokenized && attributes.get(key);
    if (attribute) attribute.value = collapseSpaces(attribute.value);
  }
  return { name, offset, attributes, empty };
}

/** Checks a tag by the rules of XML namespaces, and gives the scope within it. */
export function enterScope(tag: StartTag, outer: Scope, at: Scanner): Scope {
  let scope = outer;
  for (const [name, { value, offset }] of tag.attributes) {
    if (!isNamespaceDeclaration(name)) continue;
    const prefix = name.slice('xmlns:'.length);
    const reserved =
      (prefix === 'xml') !== (value === XML_NAMESPACE) || prefix === 'xmlns' || value === XMLNS_NAMESPACE;
    if (reserved || (prefix && !value)) at.fail(`"${name}" cannot declare the namespace "${value}"`, offset);
    if (scope === outer) scope = Object.create(outer) as Scope;
    scope[prefix] = value;
  }

  const namespaceOf = (name: string, offset: number): string | undefined => {
    if (!isQualifiedName(name))
      at.fail(`Expected a name with one ":" at most, after a prefix, but found "${name}"`, offset);
    const prefix = prefixOf(name);
    if (!prefix || prefix === 'xmlns') return undefined;
    return (
      scope[prefix] ??
      at.fail(`The prefix of "${name}" is not declared: expected xmlns:${prefix}="…"`, offset)
    );
  };
  if (isNamespaceDeclaration(tag.name)) at.fail(`An element cannot be named "${tag.name}"`, tag.offset);
  namespaceOf(tag.name, tag.offset);
  let seen: Set<string> | undefined;
  for (const [name, { offset }] of tag.attributes) {
    const namespace = namespaceOf(name, offset);
    if (!namespace) continue;
    const key = `{${namespace}}${localNameOf(name)}`;
    if (seen?.has(key)) at.fail(`<${tag.name}> has the attribute ${key} twice`, offset);
    (seen ??= new Set()).add(key);
  }
  return scope;
}
