import { isExpression, toText } from '../el/expression.js';
import { didYouMean, nearest } from '../el/nearest.js';
import { locate, WcfError } from '../errors.js';
import { escapeHtml } from '../render/html.js';
import { isElement, type Element, type Node } from '../xml/dom.js';
import { locateAttribute } from '../xml/positions.js';
import { adopt, declare, declaringTags } from './declarations.js';
import { scriptEscape, styleEscape } from './escape.js';
import { compileMarkup, sequence, type Part } from './markup.js';
import type { Run, Step } from './run.js';
import { boundPiece } from './sql/pieces.js';
import type { Compiler, Declarations, Tag, TagUse } from './tag.js';
import { around } from './tags/options.js';
import { compileParts, compileValue, inAttribute, inText } from './values.js';

/** The usual prefix of each namespace. */
const PREFIXES: ReadonlyMap<string | null, string> = new Map([
  ['urn:wcf', 'wcf'],
  ['urn:wcf:core', 'c'],
  ['urn:wcf:mc', 'mc'],
  ['urn:wcf:sql', 'sql'],
]);

/** Where in a file the compiler stands. */
interface Place {
  compiler: Compiler;
  declarations: Declarations;
  parent: TagUse | undefined;
  /** Inside a `script` or `style`: its name, and the author's code so far. */
  raw?: { name: string; code: string };
}

function writerAt(place: Place): (run: Run, value: unknown) => void {
  const { raw } = place;
  if (around(place, 'sql:query')) return (run, value) => run.write(boundPiece(value));
  if (!raw) return (run, value) => run.writeText(toText(value));
  const escape = raw.name === 'script' ? scriptEscape(raw.code) : styleEscape;
  return (run, value) => run.write(escape(value));
}

function compileText(node: Node, place: Place): Part[] {
  const { raw } = place;
  return compileParts(node.nodeValue!, inText(node), place.compiler.site).map((part): Part => {
    if (typeof part !== 'string') {
      const write = writerAt(place);
      return async (run) => write(run, await part(run));
    }
    if (around(place, 'sql:query')) return part;
    if (raw) raw.code += part;
    return raw || escapeHtml(part) === part ? part : (run) => run.writeText(part);
  });
}

function compileChildren(element: Element, place: Place): Part[] {
  return element.nodes.flatMap((node) => {
    if (isElement(node)) return guarded(place, () => compileElement(node, place));
    return node.nodeType === 3 ? guarded(place, () => compileText(node, place)) : [];
  });
}

const guarded = ({ compiler }: Place, compile: () => Part[]): Part[] => compiler.attempt(compile) ?? [];

function compileElement(element: Element, place: Place): Part[] {
  const { localName, namespaceURI, location } = element;
  const prefix = PREFIXES.get(namespaceURI);
  if (prefix) return compileTag(element, `${prefix}:${localName}`, place);
  if (element.prefix && !namespaceURI?.startsWith('http://www.w3.org/')) {
    const known = [...PREFIXES].map(([uri, usual]) => `xmlns:${usual}="${uri}"`).join(', ');
    throw new WcfError(
      'WCF_PAGE_UNKNOWN_TAG',
      `There are no tags in the namespace "${namespaceURI}". There are: ${known}`,
      { location },
    );
  }
  const inner = /^(script|style)$/i.test(localName)
    ? { ...place, raw: { name: localName.toLowerCase(), code: '' } }
    : place;
  return compileMarkup(element, compileChildren(element, inner), place.compiler.site);
}

/** The values of an element's attributes, each under all of its spellings. */
export function attributesOf(
  element: Element,
  name: string,
  tag: Pick<Tag, 'attributes'>,
  onFault?: Compiler['onFault'],
): Map<string, string> {
  const declared = tag.attributes
    .split(/\s+/)
    .filter(Boolean)
    .map((entry) => ({ spellings: entry.replace('!', '').split('|'), required: entry.includes('!') }));
  const found = new Map<string, string>();
  for (const attribute of element.getAttributeNames()) {
    if (/^xmlns(:|$)|^xsi:/.test(attribute)) continue;
    const names = declared.flatMap(({ spellings }) => spellings);
    if (!names.includes(attribute)) {
      const reason = `<${name}> has no attribute "${attribute}"${didYouMean(attribute, names)}`;
      const fault = new WcfError('WCF_PAGE_ATTRIBUTE', reason, {
        location: locateAttribute(element, attribute),
      });
      if (!onFault) throw fault;
      onFault(fault);
    }
    // `wcf check` goes on with the name that was probably meant.
    const meant = names.includes(attribute) ? attribute : nearest(attribute, names);
    const { spellings } = declared.find((each) => each.spellings.includes(meant!)) ?? {};
    if (!spellings || (meant !== attribute && element.hasAttribute(meant!))) continue;
    const value = element.getAttribute(attribute)!;
    if ((found.get(meant!) ?? value) !== value)
      throw new WcfError(
        'WCF_PAGE_ATTRIBUTE',
        `<${name}> has "${spellings[0]}" twice, in two spellings with different values`,
      );
    for (const spelling of spellings) found.set(spelling, value);
  }
  const missing = declared.find(({ spellings, required }) => required && !found.has(spellings[0]!));
  if (missing)
    throw new WcfError('WCF_PAGE_ATTRIBUTE', `<${name}> needs the attribute "${missing.spellings[0]}"`);
  return found;
}

function useOf(element: Element, name: string, attributes: Map<string, string>, place: Place): TagUse {
  const { compiler, declarations, parent } = place;
  const { site } = compiler;
  const use: TagUse = {
    element,
    site,
    compiler,
    declarations,
    parent,
    name,
    data: undefined,
    text: (attribute) => attributes.get(attribute),
    flag(attribute) {
      const text = attributes.get(attribute);
      if (text === undefined || /^(true|false)$/i.test(text))
        return text === undefined ? text : /^t/i.test(text);
      if (!isExpression(text))
        throw use.fault(
          'WCF_PAGE_ATTRIBUTE',
          `${attribute} is true, false or an expression, not "${text}"`,
          attribute,
        );
      compileValue(text, inAttribute(element, attribute), site);
      return text as `#{${string}}`;
    },
    value(attribute) {
      const text = attributes.get(attribute);
      if (text === undefined) return undefined;
      // In `wcf check`, a broken expression must not hide the faults in the tag's body.
      return (
        compiler.attempt(() => compileValue(text, inAttribute(element, attribute), site)) ??
        (async () => null)
      );
    },
    body: () => sequence(compileChildren(element, { ...place, parent: use })),
    writer: () => writerAt(place),
    declare(component) {
      declaringTags.set(component, element);
      declare(declarations, component);
    },
    include(uri) {
      const fragment = compiler.compileFile(uri, element);
      adopt(declarations, fragment.declarations);
      return fragment;
    },
    fault: (code, reason, attribute = '') =>
      new WcfError(code, reason, { location: locateAttribute(element, attribute) }),
  };
  return use;
}

function compileTag(element: Element, name: string, place: Place): Part[] {
  const { location } = element;
  let step: Step | void;
  try {
    const { tags } = place.compiler;
    const tag = tags[name];
    if (!tag)
      throw new WcfError(
        'WCF_PAGE_UNKNOWN_TAG',
        `There is no tag <${name}>${didYouMean(name, Object.keys(tags))}`,
      );
    step = tag.compile(useOf(element, name, attributesOf(element, name, tag, place.compiler.onFault), place));
  } catch (error) {
    throw locate(error, location);
  }
  const located: Step = async (run) => {
    try {
      await step!(run);
    } catch (error) {
      throw locate(error, location);
    }
  };
  return step ? [located] : [];
}

/** What an element holds, with declarations apart from those of its file. */
export function compileContent(element: Element, compiler: Compiler, declarations: Declarations): Step {
  return sequence(compileChildren(element, { compiler, declarations, parent: undefined }));
}

export function compileRoot(root: Element, compiler: Compiler, declarations: Declarations): Step {
  const place = { compiler, declarations, parent: undefined };
  return sequence(guarded(place, () => compileElement(root, place)));
}
