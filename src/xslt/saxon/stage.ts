import { type SourceLocation, WcfError } from '../../errors.js';
import { type Element, isElement } from '../../xml/dom.js';
import { serializeXml } from '../../xml/serialize.js';
import { type Module, type Skin, XSLT_NAMESPACE } from '../skin.js';
import { type Rename, renameInExpression, renameInTemplate } from './calls.js';
import type { CallSite } from './host.js';
import { moduleName, READERS, siteName, wrapper } from './wrapper.js';

export const MAIN = 'main.xsl';

/** A skin as the compiler gets it: UTF-8 files that name no path and read nothing by themselves. */
export interface StagedSkin {
  files: Map<string, string>;
  sites: CallSite[];
  /** The author's place for a line of a staged file. */
  locate(file: string | null | undefined, line: number): SourceLocation;
}

const FUNCTIONS = 'http://www.w3.org/2005/xpath-functions';
const words = (list: string): Set<string> => new Set(list.split(/\s+/));
const EXPRESSIONS = words(`select test match use count from value use-when initial-value for-each-item
  group-by group-adjacent group-starting-with group-ending-with`);
// Each of these could read or write past the root.
const REFUSED_FUNCTIONS = words('collection uri-collection transform function-lookup load-xquery-module');
const REFUSED_ELEMENTS = words('evaluate source-document use-package import-schema');
const REFUSED_ATTRIBUTES = words('href for-each-source parameter-document');
const REFUSED_NAMESPACES = /^http:\/\/(saxonica\.com\/ns\/|saxon\.sf\.net\/)|^urn:wcf:host$/;

export function stage(skin: Skin): StagedSkin {
  const sites: CallSite[] = [];
  const files = new Map<string, string>();
  const places = new Map<string, SourceLocation[]>();

  skin.modules.forEach((module, index) => {
    const root = module.root.cloneNode(true);
    const originals = descendantsAndSelf(module.root);
    descendantsAndSelf(root).forEach((element, position) => {
      const link = module.links.get(originals[position]!);
      if (link) return element.setAttribute('href', moduleName(skin.modules.indexOf(link)));
      assertElement(element);
      rewrite(element, (name, rest) => {
        const called = hostFunction(name, rest, element, skin);
        return (
          called && siteName(sites.push({ ...called, file: module.file, location: element.location }) - 1)
        );
      });
    });
    files.set(moduleName(index), oneTagPerLine(root));
    places.set(moduleName(index), placesOf(module, originals));
  });
  files.set(MAIN, wrapper(skin, sites, [...files.values()]));

  return {
    files,
    sites,
    locate(file, line) {
      const inModule = places.get(/module-\d+\.xsl/.exec(file ?? '')?.[0] ?? '');
      // SaxonJS names the line on which a start tag ends.
      return inModule?.[line - 2] ?? inModule?.[0] ?? { file: skin.modules[0].file };
    },
  };
}

function descendantsAndSelf(root: Element): Element[] {
  return [root, ...root.getElementsByTagName('*')];
}

function placesOf({ file }: Module, elements: Element[]): SourceLocation[] {
  return elements.map((element) => element.location ?? { file });
}

/** SaxonJS reports lines but no columns. With a line for each start tag, a line tells the element. */
function oneTagPerLine(root: Element): string {
  return serializeXml(root)
    .replace(/[\n\x85\u2028\u2029]/g, (end) => `&#${end.charCodeAt(0)};`)
    .replace(/(<[^/][^>]*?)(\/?>)/g, '$1\n$2');
}

function rewrite(element: Element, rename: Rename): void {
  const isInstruction = element.namespaceURI === XSLT_NAMESPACE;
  if (isInstruction) element.removeAttribute('xml:base');
  for (const { name, value, localName, namespaceURI } of element.attributes) {
    if (/^xmlns(:|$)/.test(name)) continue;
    const isExpression = (isInstruction || namespaceURI === XSLT_NAMESPACE) && EXPRESSIONS.has(localName);
    element.setAttribute(name, (isExpression ? renameInExpression : renameInTemplate)(value, rename));
  }
  for (const node of element.childNodes) {
    if (isElement(node)) continue;
    const previous = node.previousSibling;
    if (node.nodeType === 3 && previous?.nodeType !== 3) continue;
    if (node.nodeType === 3) previous!.textContent += node.textContent;
    node.remove();
  }
  if (!expandsText(element)) return;
  for (const node of element.childNodes) {
    if (!isElement(node)) node.textContent = renameInTemplate(node.textContent, rename);
  }
}

function expandsText(element: Element | null): boolean {
  if (!element) return false;
  const setting = element.getAttributeNS(
    element.namespaceURI === XSLT_NAMESPACE ? null : XSLT_NAMESPACE,
    'expand-text',
  );
  return setting === null ? expandsText(element.parentElement) : /yes|true|1/.test(setting);
}

function assertElement(element: Element): void {
  const namespace = element.namespaceURI ?? '';
  if (REFUSED_NAMESPACES.test(namespace)) refuse(`<${element.nodeName}>`, element);
  if (namespace !== XSLT_NAMESPACE) return;
  if (REFUSED_ELEMENTS.has(element.localName)) refuse(`<${element.nodeName}>`, element);
  const name = element
    .getAttributeNames()
    .find((name) => name.startsWith('_') || REFUSED_ATTRIBUTES.has(name));
  if (name) refuse(`The attribute ${name} of this <${element.nodeName}>`, element);
}

/** What is called, if the host must answer: a function that reads a file, or one of the application's. */
function hostFunction(
  name: string,
  rest: string,
  element: Element,
  { extensions }: Skin,
): Pick<CallSite, 'name' | 'custom'> | undefined {
  const [, uri, prefix, local] = /^(?:Q\{\s*(.*?)\s*\}|(.*):)?(.*)$/s.exec(name)!;
  const namespace = uri ?? (prefix ? (element.lookupNamespaceURI(prefix) ?? '') : FUNCTIONS);
  if (REFUSED_NAMESPACES.test(namespace)) refuse(`${name}()`, element);
  const extension = extensions.get(`{${namespace}}${local}`);
  if (extension?.isCustom) {
    // The number in `name#2`, or one more than the commas that follow, and one for the operand of `=>`.
    const mostArguments = Number(/^\s*#\s*(\d\d?)/.exec(rest)?.[1] ?? rest.split(',').length + 1);
    return { name, custom: { extension, mostArguments } };
  }
  if (namespace !== FUNCTIONS) return undefined;
  if (REFUSED_FUNCTIONS.has(local!)) refuse(`${name}()`, element);
  return READERS.has(local!) ? { name: local! } : undefined;
}

function refuse(what: string, { location }: Element): never {
  throw new WcfError(
    'WCF_XSLT_UNSUPPORTED',
    `${what} is not allowed in a skin, which gives one result and reads files only within its root: ` +
      'expected xsl:import, xsl:include, document(), doc(), json-doc() or unparsed-text()',
    { location },
  );
}
