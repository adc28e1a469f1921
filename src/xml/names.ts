import { WcfError } from '../errors.js';

export const XML_NAMESPACE = 'http://www.w3.org/XML/1998/namespace';
export const XMLNS_NAMESPACE = 'http://www.w3.org/2000/xmlns/';

const FIRST =
  'A-Z_a-z\\u00C0-\\u00D6\\u00D8-\\u00F6\\u00F8-\\u02FF\\u0370-\\u037D\\u037F-\\u1FFF\\u200C-\\u200D' +
  '\\u2070-\\u218F\\u2C00-\\u2FEF\\u3001-\\uD7FF\\uF900-\\uFDCF\\uFDF0-\\uFFFD\\u{10000}-\\u{EFFFF}';
const LATER = `\\u0300-\\u036F${FIRST}\\-.0-9\\u00B7\\u203F\\u2040`;

/** Patterns for regular expressions with the `u` flag. */
export const NAME = `[:${FIRST}][${LATER}:]*`;
export const LOCAL_NAME = `[${FIRST}][${LATER}]*`;
export const NAME_TOKEN = `[${LATER}:]+`;
export const NOT_XML_CHARACTER = '[^\\t\\n\\r\\x20-\\uD7FF\\uE000-\\uFFFD\\u{10000}-\\u{10FFFF}]';

const qualifiedName = new RegExp(`^[${FIRST}][${LATER}]*(?::[${FIRST}][${LATER}]*)?$`, 'u');
const knownNames = new Set<string>();

export function isQualifiedName(name: string): boolean {
  if (knownNames.has(name)) return true;
  if (typeof name !== 'string' || !qualifiedName.test(name)) return false;
  if (knownNames.size < 2000 && name.length < 64) knownNames.add(name);
  return true;
}

export function assertName(name: string): string {
  if (isQualifiedName(name)) return name;
  throw new WcfError(
    'WCF_XML_NAME',
    `${JSON.stringify(name)} is not an XML name: expected a letter or "_", then letters, digits, "-", "_" or "."`,
  );
}

export function prefixOf(name: string): string | null {
  const colon = name.indexOf(':');
  return colon < 0 ? null : name.slice(0, colon);
}

export function localNameOf(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}

export function isNamespaceDeclaration(name: string): boolean {
  return name.startsWith('xmlns') && (name.length === 5 || name[5] === ':');
}

/** The name of the attribute that declares a prefix, or the default namespace. */
export function declarationOf(prefix: string | null): string {
  return prefix ? `xmlns:${prefix}` : 'xmlns';
}

/** Whether the text is only XML's white space. */
export const isBlank = (text: string): boolean => !/[^ \t\r\n]/.test(text);
