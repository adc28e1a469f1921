import { type Document, type Element, isElement, type Node, type ParentNode } from '../../../xml/dom.js';
import { isBlank } from '../../../xml/names.js';
import {
  comment,
  htmlText,
  htmlValue,
  rawText,
  writable,
  writableInXml,
  type XmlEscapes,
  xmlEscapes,
} from './escape.js';
import { elementKind, htmlAttribute, htmlElement } from './html.js';
import { RawText } from './tree.js';

export interface Output {
  /** The attributes of `xsl:output`. */
  settings: Record<string, string | undefined>;
  /** Expanded names, as `expandedName` writes them. */
  cdataElements: Set<string>;
}

export function expandedName(uri: string | null, localName: string): string {
  return uri ? `{${uri}}${localName}` : localName;
}

const quoted = (text: string): string => (text.includes('"') ? `'${text}'` : `"${text}"`);

function doctype(name: string, { settings }: Output): string {
  const { 'doctype-public': publicId, 'doctype-system': systemId } = settings;
  const ids = [publicId, systemId].filter((id) => id !== undefined).map(quoted);
  return `<!DOCTYPE ${name} ${publicId === undefined ? 'SYSTEM' : 'PUBLIC'} ${ids.join(' ')}>\n`;
}

/** For a skin that does not declare the text method. */
export function serialize(root: Document, output: Output): string {
  const first = root.nodes.find(
    (node) => isElement(node) || (node.nodeType === 3 && !isBlank(node.textContent)),
  );
  const startsAsHtml = first?.nodeName.toLowerCase() === 'html' && !first.namespaceURI;
  const method = output.settings.method ?? (startsAsHtml ? 'html' : 'xml');
  return method === 'html' ? withDoctype(htmlContent(root), output) : new XmlWriter(output).document(root);
}

const beforePage = /^\s*(?:<!--(?:(?!-->)[^])*-->\s*|<\?[^>]*>\s*)*(?=<html[\s>])/i;

/** Only a whole page has a doctype: a fragment goes into somebody else's. */
export function withDoctype(html: string, output: Output): string {
  const { settings } = output;
  if ((settings['doctype-public'] ?? settings['doctype-system']) === undefined) return html;
  return html.replace(beforePage, (before) => before + doctype('html', output));
}

export function htmlContent(parent: ParentNode): string {
  let html = '';
  for (const node of parent.nodes) html += htmlNode(node);
  return html;
}

export function htmlNode(node: Node): string {
  if (isElement(node)) return node.namespaceURI ? foreignElement(node) : nativeElement(node);
  const text = node.textContent;
  if (node.nodeType === 3) return node instanceof RawText ? writable(text) : htmlText(text);
  if (node.nodeType === 8) return comment(writable(text));
  return `<?${node.nodeName}${text && ' '}${writable(text).replaceAll('>', '&gt;')}>`;
}

function attributesOf({ attrs }: Element, write: (name: string, value: string) => string): string {
  let text = '';
  for (let i = 0; i < attrs.length; i += 2) text += write(attrs[i]!, attrs[i + 1]!);
  return text;
}

function nativeElement(element: Element): string {
  return htmlElement(element.nodeName, attributesOf(element, htmlAttribute), nativeContent(element));
}

function nativeContent(element: Element): string {
  const kind = elementKind(element.nodeName);
  if (kind === 'raw') {
    const parts = element.nodes.map((node) =>
      node.nodeType === 3 ? writable(node.textContent) : htmlNode(node),
    );
    return rawText(element.nodeName.toLowerCase(), parts.join(''));
  }
  if (kind !== 'head') return htmlContent(element);
  // The result is a string, and is sent as UTF-8 whatever the skin declares.
  const others = element.nodes.filter((node) => !declaresContentType(node));
  return `<meta http-equiv="Content-Type" content="text/html; charset=UTF-8">${others.map(htmlNode).join('')}`;
}

function declaresContentType(node: Node): boolean {
  if (!isElement(node) || node.nodeName.toLowerCase() !== 'meta') return false;
  return / http-equiv="content-type"/i.test(attributesOf(node, htmlAttribute));
}

/** A browser takes `<div/>` for a start tag, so only the names of void elements are written that way. */
function foreignElement(element: Element): string {
  const name = element.nodeName;
  const attributes = attributesOf(element, (key, value) => ` ${key}="${htmlValue(value)}"`);
  if (elementKind(name) !== 'void') return htmlElement(name, attributes, htmlContent(element));
  return element.nodes.length
    ? `<${name}${attributes}>${htmlContent(element)}</${name}>`
    : `<${name}${attributes}/>`;
}

const ESCAPES = { unicode: xmlEscapes(false), ascii: xmlEscapes(true) };

class XmlWriter {
  private readonly encoding: string;
  private readonly escape: XmlEscapes;

  constructor(private readonly output: Output) {
    const { encoding = 'UTF-8' } = output.settings;
    const isNarrow = /^[a-z][\w.-]*$/i.test(encoding) && !/^(utf|ucs|iso-10646)/i.test(encoding);
    this.encoding = isNarrow ? encoding : 'UTF-8';
    this.escape = isNarrow ? ESCAPES.ascii : ESCAPES.unicode;
  }

  document(root: Document): string {
    const { settings } = this.output;
    const margin = settings.indent === 'yes' && !hasText(root) ? '\n' : undefined;
    const typed = settings['doctype-system'] === undefined ? null : root.documentElement;
    const parts = root.nodes.map(
      (node) => (node === typed ? doctype(node.nodeName, this.output) : '') + this.node(node, margin),
    );
    if (settings['omit-xml-declaration'] !== 'yes') {
      const standalone = settings.standalone ? ` standalone="${settings.standalone}"` : '';
      parts.unshift(`<?xml version="1.0" encoding="${this.encoding}"${standalone}?>`);
    }
    return parts.join(margin ?? '') + (margin ?? '');
  }

  /** `margin` is the line end and indent of this node, where white space may be added. */
  private node(node: Node, margin: string | undefined): string {
    if (isElement(node)) return this.element(node, margin);
    const text = writableInXml(node.textContent);
    if (node.nodeType === 8) return comment(text);
    if (node.nodeType === 7) return `<?${node.nodeName}${text && ' '}${text.replaceAll('?>', '? >')}?>`;
    if (node instanceof RawText) return text;
    return this.isCdata(node.parentElement) ? this.escape.cdata(text) : this.escape.text(text);
  }

  private element(element: Element, margin: string | undefined): string {
    let xml = `<${element.nodeName}`;
    xml += attributesOf(element, (name, value) => ` ${name}="${this.escape.value(value)}"`);
    if (element.nodes.length === 0) return `${xml}/>`;
    const indents = margin && !hasText(element) && element.getAttribute('xml:space') !== 'preserve';
    const inner = indents ? `${margin}  ` : undefined;
    xml += '>';
    for (const node of element.nodes) xml += (inner ?? '') + this.node(node, inner);
    return `${xml}${indents ? margin : ''}</${element.nodeName}>`;
  }

  private isCdata(parent: Element | null): boolean {
    const names = this.output.cdataElements;
    return (
      names.size > 0 && parent !== null && names.has(expandedName(parent.namespaceURI, parent.localName))
    );
  }
}

function hasText(parent: ParentNode): boolean {
  return parent.nodes.some((node) => node.nodeType === 3);
}
