import { WcfError } from '../errors.js';
import { decodeText, decodeXml } from './decode.js';
import { type Element, isElement } from './dom.js';
import { expandXml } from './expand/expand.js';
import { readFileLimited, withDefaultLimits } from './files.js';
import { parseJson } from './json.js';
import type { LoadOptions } from './load.js';
import { isNamespaceDeclaration } from './names.js';

/** Reads JSON or XML data as plain values. A file with neither extension is XML if it starts with "<". */
export function loadModel(file: string, options: LoadOptions): unknown {
  const limits = withDefaultLimits(options.limits);
  const bytes = readFileLimited(file, limits);
  if (!/\.xml$/i.test(file)) {
    const text = decodeText(bytes, file);
    if (/\.json$/i.test(file) || !/^\s*</.test(text)) return parseJson(text, file, limits);
  }
  const model = toValue(expandXml(decodeXml(bytes, file), file, options.root, limits).documentElement!);
  return model === '' ? {} : model;
}

function toValue({ attrs, nodes, location }: Element): unknown {
  const attributes = new Map<string, unknown>();
  for (let i = 0; i < attrs.length; i += 2) {
    if (!isNamespaceDeclaration(attrs[i]!)) attributes.set(attrs[i]!, toScalar(attrs[i + 1]!));
  }

  const children = new Map<string, unknown[]>();
  let text = '';
  for (const child of nodes) {
    if (child.nodeType === 3) text += child.textContent;
    if (!isElement(child)) continue;
    const name = child.nodeName;
    if (attributes.has(name)) {
      const reason = `"${name}" is both an attribute and a child of this element: a property needs one meaning`;
      throw new WcfError('WCF_MODEL_AMBIGUOUS', reason, { location });
    }
    if (!children.has(name)) children.set(name, []);
    children.get(name)!.push(toValue(child));
  }

  text = withoutLayout(text);
  if (attributes.size + children.size === 0) return toScalar(text);
  // Unlike assignment, this makes even "__proto__" an ordinary property.
  return Object.fromEntries([
    ...attributes,
    ...Array.from(children, ([name, values]) => [name, values.length === 1 ? values[0] : values]),
    ...(/[^ \t\n]/.test(text) ? [['#text', toScalar(text)]] : []),
  ]);
}

/** Space at either end that holds a line break is indentation. Any other is data. */
function withoutLayout(text: string): string {
  let end = text.length;
  while (end > 0 && ' \t\n'.includes(text[end - 1]!)) end--;
  return (text.includes('\n', end) ? text.slice(0, end) : text).replace(/^[ \t]*\n[ \t\n]*/, '');
}

function toScalar(text: string): string | number | boolean {
  if (text === 'true' || text === 'false') return text === 'true';
  const number = Number(text);
  return String(number) === text && Math.abs(number) <= Number.MAX_SAFE_INTEGER ? number : text;
}
