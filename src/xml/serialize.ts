import { type Element, isElement, type Node, type ParentNode } from './dom.js';
import { declarationOf, isNamespaceDeclaration, NOT_XML_CHARACTER, prefixOf } from './names.js';

const ESCAPES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\t': '&#9;',
  '\n': '&#10;',
  '\r': '&#13;',
};
const unsafeInText = new RegExp(`[&<>\\r]|${NOT_XML_CHARACTER}`, 'gu');
const unsafeInAttribute = new RegExp(`[&<>"\\t\\n\\r]|${NOT_XML_CHARACTER}`, 'gu');
const unsafeAnywhere = new RegExp(NOT_XML_CHARACTER, 'gu');

function escape(text: string, unsafe: RegExp): string {
  return text.replace(unsafe, (character) => ESCAPES[character] ?? '\uFFFD');
}

export const escapeText = (text: string): string => escape(text, unsafeInText);
export const escapeAttribute = (text: string): string => escape(text, unsafeInAttribute);

/** Well-formed XML with no declaration. A character that XML 1.0 cannot hold becomes U+FFFD. */
export function serializeXml(node: Node): string {
  // A copy declares the namespaces that the element takes from its ancestors.
  return write(isElement(node) && node.parentElement ? node.cloneNode(true) : node);
}

function write(node: Node): string {
  switch (node.nodeType) {
    case 1:
      return writeElement(node as Element);
    case 9:
      return writeChildren(node as ParentNode);
    case 8:
      return `<!--${escape(node.textContent, unsafeAnywhere).replace(/-(?=-|$)/g, '- ')}-->`;
    case 7: {
      const target = node.nodeName.replace(/^(?=xml$)|:/gi, '_');
      const data = escape(node.textContent, unsafeAnywhere).replaceAll('?>', '? >');
      return `<?${target}${data && ' '}${data}?>`;
    }
    default:
      return escapeText(node.textContent);
  }
}

function writeChildren(parent: ParentNode): string {
  let xml = '';
  for (const child of parent.nodes) xml += write(child);
  return xml;
}

function writeElement(element: Element): string {
  const { nodeName, attrs } = element;
  let xml = `<${nodeName}`;
  let hasPrefix = nodeName.includes(':');
  for (let i = 0; i < attrs.length; i += 2) {
    const [name, value] = [attrs[i]!, attrs[i + 1]!];
    if (value === '' && name.startsWith('xmlns:')) continue;
    hasPrefix ||= name.includes(':');
    xml += ` ${name}="${escapeAttribute(value)}"`;
  }
  if (hasPrefix) xml += declareUnboundPrefixes(element);
  return element.nodes.length === 0 ? `${xml}/>` : `${xml}>${writeChildren(element)}</${nodeName}>`;
}

/** `setAttribute('a:b', …)` needs no namespace, but a parser refuses a prefix that has none. */
function declareUnboundPrefixes(element: Element): string {
  const names = [element.nodeName, ...element.getAttributeNames().filter((n) => !isNamespaceDeclaration(n))];
  let xml = '';
  for (const prefix of new Set(names.map(prefixOf))) {
    if (prefix && !element.lookupNamespaceURI(prefix)) {
      xml += ` ${declarationOf(prefix)}="urn:wcf:undeclared:${encodeURIComponent(prefix)}"`;
    }
  }
  return xml;
}
