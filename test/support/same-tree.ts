import { DOMParser } from '@xmldom/xmldom';
import { parse } from 'parse5';

// A result becomes a list of lines, one for each tag, text, comment and instruction, without what is ignored.

const squeeze = (text) => text.replace(/[ \t\r\n]+/g, ' ').replace(/^ | $/g, '');
const withoutProlog = (text) =>
  text.replace(/^\uFEFF?\s*<\?xml\s[^>]*\?>/, '').replace(/<!DOCTYPE[^>[]*(\[[^\]]*\])?\s*>/i, '');

function flatten(nodes, describe, lines: string[] = []) {
  let text = '';
  const flush = () => {
    if (squeeze(text)) lines.push(JSON.stringify(squeeze(text)));
    text = '';
  };
  for (const node of nodes) {
    const { name, attributes, children, data, other } = describe(node);
    if (data !== undefined) text += data;
    else if (!/^meta$/i.test(name) || !attributes.some((pair) => /^http-equiv="content-type"$/i.test(pair))) {
      flush();
      lines.push(other ?? `<${[name, ...attributes.sort()].join(' ')}>`);
      if (!other) flatten(children, describe, lines).push(`</${name}>`);
    }
  }
  flush();
  return lines;
}

const expandedName = (node) => (node.namespaceURI ? `{${node.namespaceURI}}` : '') + node.localName;

function describeXml(node) {
  if (node.nodeType === 3 || node.nodeType === 4) return { data: node.data };
  if (node.nodeType !== 1) return { other: `<${node.nodeName} ${squeeze(node.data)}>` };
  const attributes = Array.from<any>(node.attributes)
    .filter(({ name }) => !/^xmlns(:|$)/.test(name))
    .map((attribute) => `${expandedName(attribute)}=${JSON.stringify(attribute.value)}`);
  return { name: expandedName(node), attributes, children: Array.from(node.childNodes) };
}

function describeHtml(node) {
  if (node.nodeName === '#text') return { data: node.value };
  if (!node.tagName) return { other: `<${node.nodeName} ${squeeze(node.data ?? '')}>` };
  const attributes = node.attrs
    .filter(({ name }) => !/^xmlns(:|$)/.test(name))
    .map(({ name, value }) => `${name}=${JSON.stringify(value)}`);
  return { name: node.tagName, attributes, children: (node.content ?? node).childNodes };
}

function xmlLines(text) {
  const parser = new DOMParser({
    onError(_level, message) {
      throw new Error(message);
    },
  });
  try {
    const { documentElement } = parser.parseFromString(`<all>${withoutProlog(text)}</all>`, 'text/xml');
    return flatten(Array.from(documentElement!.childNodes), describeXml);
  } catch {
    return undefined;
  }
}

export const htmlLines = (text) => flatten(parse(withoutProlog(text)).childNodes, describeHtml);

/** Where two results first differ as trees, or nothing. They are XML if the expected one parses so, else HTML. */
export function treeDifference(actual: string, expected: string) {
  const asXml = xmlLines(expected);
  const wanted = asXml ?? htmlLines(expected);
  const got = asXml ? xmlLines(actual) : htmlLines(actual);
  if (!got) return `not XML: ${squeeze(withoutProlog(actual)).slice(0, 160)}`;
  const [a, b] = [got.join(''), wanted.join('')];
  if (a === b) return undefined;
  let at = 0;
  while (a[at] === b[at]) at++;
  const around = (text) => text.slice(Math.max(0, at - 30), at + 60);
  return `got …${around(a)}… expected …${around(b)}…`;
}
