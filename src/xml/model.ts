import { createRequire } from 'node:module';
import type * as FastXmlParser from 'fast-xml-parser';
import { type SourceLocation, WcfError } from '../errors.js';
import { decodeText, decodeXml } from './decode.js';
import { expandXml } from './expand/expand.js';
import { readFileLimited, withDefaultLimits } from './files.js';
import { parseJson } from './json.js';
import type { LoadOptions } from './load.js';
import { isNamespaceDeclaration } from './names.js';
import { unescapeXml } from './serialize.js';

/** `{ '#text': text }`, or `{ $name: children, ':@': { $name: value } }`. */
type Item = Record<string, unknown>;

const TEXT = '#text';
const ATTRIBUTES = ':@';
// The parser renames or refuses names such as "constructor", so it sees each with a mark before it.
const MARK = '$';

/** Reads JSON or XML data as plain values. A file with neither extension is XML if it starts with "<". */
export function loadModel(file: string, options: LoadOptions): unknown {
  const limits = withDefaultLimits(options.limits);
  const bytes = readFileLimited(file, limits);
  if (!/\.xml$/i.test(file)) {
    const text = decodeText(bytes, file);
    if (/\.json$/i.test(file) || !/^\s*</.test(text)) return parseJson(text, file, limits);
  }
  const { xml, locations } = expandXml(decodeXml(bytes, file), file, options.root, limits);
  const root = parseItems(xml, limits.depth).find((item) => nameOf(item) !== undefined)!;
  const model = toValue(root, locations.values());
  return model === '' ? {} : model;
}

function parseItems(xml: string, depth: number): Item[] {
  const { XMLParser } = createRequire(import.meta.url)('fast-xml-parser') as typeof FastXmlParser;
  const parser = new XMLParser({
    preserveOrder: true,
    ignoreAttributes: false,
    attributeNamePrefix: MARK,
    transformTagName: (name) => (name.startsWith(MARK) ? name : MARK + name),
    parseTagValue: false,
    trimValues: false,
    processEntities: false,
    maxNestedTags: depth,
  });
  // Remarks are no data, and the parser misreads an instruction that holds a lone quote.
  return parser.parse(xml.replace(/<!--[^]*?-->|<\?[^]*?\?>/g, '')) as Item[];
}

function nameOf(item: Item): string | undefined {
  return Object.keys(item).find((key) => key.startsWith(MARK));
}

function toValue(item: Item, locations: Iterator<SourceLocation>): unknown {
  const location = locations.next().value as SourceLocation;
  const attributes = new Map<string, unknown>();
  for (const [key, value] of Object.entries((item[ATTRIBUTES] ?? {}) as Record<string, string>)) {
    if (!isNamespaceDeclaration(key.slice(1))) attributes.set(key.slice(1), toScalar(value));
  }

  const children = new Map<string, unknown[]>();
  let text = '';
  for (const child of item[nameOf(item)!] as Item[]) {
    const name = nameOf(child)?.slice(1);
    if (name === undefined) {
      text += child[TEXT] as string;
      continue;
    }
    if (attributes.has(name)) {
      const reason = `"${name}" is both an attribute and a child of this element: a property needs one meaning`;
      throw new WcfError('WCF_MODEL_AMBIGUOUS', reason, { location });
    }
    if (!children.has(name)) children.set(name, []);
    children.get(name)!.push(toValue(child, locations));
  }

  text = withoutLayout(text);
  if (attributes.size + children.size === 0) return toScalar(text);
  // Unlike assignment, this makes even "__proto__" an ordinary property.
  return Object.fromEntries([
    ...attributes,
    ...Array.from(children, ([name, values]) => [name, values.length === 1 ? values[0] : values]),
    ...(/[^ \t\n]/.test(text) ? [[TEXT, toScalar(text)]] : []),
  ]);
}

/** Space at either end that holds a line break is indentation. Any other is data. */
function withoutLayout(text: string): string {
  let end = text.length;
  while (end > 0 && ' \t\n'.includes(text[end - 1]!)) end--;
  return (text.includes('\n', end) ? text.slice(0, end) : text).replace(/^[ \t]*\n[ \t\n]*/, '');
}

function toScalar(escaped: string): string | number | boolean {
  const text = unescapeXml(escaped);
  if (text === 'true' || text === 'false') return text === 'true';
  const number = Number(text);
  return String(number) === text && Math.abs(number) <= Number.MAX_SAFE_INTEGER ? number : text;
}
