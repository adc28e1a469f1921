import { WcfError } from '../../../errors.js';
import { type Element, isElement } from '../../../xml/dom.js';
import { isBlank, isQualifiedName, localNameOf, prefixOf } from '../../../xml/names.js';
import { locateAttribute } from '../../../xml/positions.js';
import { report } from '../../faults.js';
import { isXslt, XSLT_NAMESPACE } from '../../skin.js';
import { expandedName } from '../runtime/serialize.js';

/** The attributes of each XSLT 1.0 element. Those with `!` are required. */
const ATTRIBUTES = new Map(
  Object.entries({
    'apply-imports': '',
    'apply-templates': 'select mode',
    attribute: 'name! namespace',
    'attribute-set': 'name! use-attribute-sets',
    'call-template': 'name!',
    choose: '',
    comment: '',
    copy: 'use-attribute-sets',
    'copy-of': 'select!',
    'decimal-format':
      'name decimal-separator grouping-separator infinity minus-sign NaN percent per-mille zero-digit digit pattern-separator',
    element: 'name! namespace use-attribute-sets',
    fallback: '',
    'for-each': 'select!',
    if: 'test!',
    import: 'href!',
    include: 'href!',
    key: 'name! match! use!',
    message: 'terminate',
    'namespace-alias': 'stylesheet-prefix! result-prefix!',
    number: 'level count from value format lang letter-value grouping-separator grouping-size',
    otherwise: '',
    output:
      'method version encoding omit-xml-declaration standalone doctype-public doctype-system cdata-section-elements indent media-type',
    param: 'name! select',
    'preserve-space': 'elements!',
    'processing-instruction': 'name!',
    sort: 'select lang data-type order case-order',
    'strip-space': 'elements!',
    stylesheet: 'version! id extension-element-prefixes exclude-result-prefixes',
    template: 'match name priority mode',
    text: 'disable-output-escaping',
    transform: 'version! id extension-element-prefixes exclude-result-prefixes',
    'value-of': 'select! disable-output-escaping',
    variable: 'name! select',
    when: 'test!',
    'with-param': 'name! select',
  }).map(([name, list]) => [name, words(list)]),
);

const LATER_ELEMENTS = words(
  'accumulator analyze-string assert character-map context-item document evaluate for-each-group fork function ' +
    'import-schema iterate map merge mode namespace next-match on-empty on-non-empty perform-sort ' +
    'result-document sequence source-document try where-populated',
);
const LATER_ATTRIBUTES = words(
  'as collation copy-namespaces default-mode expand-text html-version include-content-type escape-uri-attributes ' +
    'inherit-namespaces required select separator tunnel use-character-maps use-when xpath-default-namespace',
);

export function words(list: string | null): string[] {
  return list?.match(/[^ \t\r\n]+/g) ?? [];
}

/** An element, or a place within its start tag. */
export type Place = Pick<Element, 'location'>;

export const at = (element: Element, attribute: string, offset?: number): Place => ({
  location: locateAttribute(element, attribute, offset),
});

/** The attribute that holds this text, and the text's place in it. */
function holding(element: Element, text: string): Place {
  const names = element.getAttributeNames();
  const name =
    names.find((each) => element.getAttribute(each) === text) ??
    names.find((each) => element.getAttribute(each)!.includes(text));
  return name && text ? at(element, name, element.getAttribute(name)!.indexOf(text)) : element;
}

export function fault(source: Place, reason: string): WcfError {
  return new WcfError('WCF_XSLT_COMPILE', reason, { location: source.location });
}

/** For what this compiler lacks, and SaxonJS may have. */
export function unsupported(source: Place, what: string): WcfError {
  return new WcfError('WCF_XSLT_UNSUPPORTED', `${what} is not part of XSLT 1.0`, {
    location: source.location,
  });
}

export function lineage(element: Element): Element[] {
  const elements: Element[] = [];
  for (let node: Element | null = element; node; node = node.parentElement) elements.push(node);
  return elements;
}

/** A setting that `xsl:stylesheet` has plainly, and other elements have in the XSLT namespace. */
export function settingOf(element: Element, name: string): string | null {
  if (element.namespaceURI !== XSLT_NAMESPACE) return element.getAttributeNS(XSLT_NAMESPACE, name);
  return element.parentElement ? null : element.getAttribute(name);
}

export function isForwardsCompatible(element: Element): boolean {
  return lineage(element).some((node) => Number(settingOf(node, 'version') ?? 1) !== 1);
}

/** Whether the author asks `function-available` or `element-available` before this element runs. */
export function isGuarded(element: Element, guard: string): boolean {
  return lineage(element).some((node) =>
    (isXslt(node, 'choose') ? node.children : [node]).some(({ attrs }) =>
      attrs.some((text) => text.includes(guard)),
    ),
  );
}

const isKnown = (element: Element): boolean => ATTRIBUTES.has(element.localName);

export function misplaced(element: Element): WcfError {
  if (element.namespaceURI === XSLT_NAMESPACE && !isKnown(element)) {
    return LATER_ELEMENTS.includes(element.localName)
      ? unsupported(element, `<${element.nodeName}>`)
      : fault(element, `<${element.nodeName}> is not an element of XSLT`);
  }
  return fault(
    element,
    `<${element.nodeName}> is not allowed at this place in <${element.parentNode!.nodeName}>`,
  );
}

export function assertAttributes(element: Element): void {
  const allowed = ATTRIBUTES.get(element.localName)!;
  for (const name of allowed) {
    if (name.endsWith('!') && !element.hasAttribute(name.slice(0, -1))) {
      report(fault(element, `<${element.nodeName}> needs the attribute ${name.slice(0, -1)}`));
    }
  }
  for (const name of element.getAttributeNames()) {
    if (allowed.includes(name) || allowed.includes(`${name}!`) || name.includes(':') || name === 'xmlns')
      continue;
    if (isForwardsCompatible(element)) continue;
    if (LATER_ATTRIBUTES.includes(name)) {
      report(unsupported(at(element, name), `The attribute ${name} of <${element.nodeName}>`));
      continue;
    }
    const expected = allowed.join(', ').replaceAll('!', '') || 'none';
    report(fault(at(element, name), `<${element.nodeName}> has no attribute ${name}: expected ${expected}`));
  }
}

/** The attribute's value, if it is one of `choices`. */
export function choiceOf(element: Element, name: string, choices: string[]): string | undefined {
  const value = element.getAttribute(name)?.trim();
  if (value === undefined || choices.includes(value)) return value;
  if (isForwardsCompatible(element)) return undefined;
  report(fault(at(element, name), `The attribute ${name} is "${value}": expected ${choices.join(' or ')}`));
  return undefined;
}

export const isYes = (element: Element, name: string): boolean =>
  choiceOf(element, name, ['yes', 'no']) === 'yes';

export function namespaceOf(source: Element, prefix: string): string {
  const uri = source.lookupNamespaceURI(prefix);
  if (uri === null) report(fault(holding(source, `${prefix}:`), `The prefix "${prefix}" is not declared`));
  return uri ?? prefix;
}

export function expand(source: Element, text: string): string {
  const name = text.trim();
  if (!isQualifiedName(name)) report(fault(holding(source, text), `"${text}" is not an XML name`));
  const prefix = prefixOf(name);
  return prefix ? expandedName(namespaceOf(source, prefix), localNameOf(name)) : name;
}

export const nameOf = (source: Element): string => expand(source, source.getAttribute('name') ?? '');

/** Elements and text, without comments, processing instructions and the white space that is stripped. */
export function contentOf(parent: Element): (Element | string)[] {
  const content: (Element | string)[] = [];
  for (const node of parent.nodes) {
    if (isElement(node)) content.push(node);
    else if (node.nodeType !== 3) continue;
    else if (typeof content.at(-1) === 'string') content.push((content.pop() as string) + node.textContent);
    else content.push(node.textContent);
  }
  const space = lineage(parent).find((node) => node.hasAttribute('xml:space'));
  if (space?.getAttribute('xml:space') === 'preserve') return content;
  return content.filter((item) => typeof item !== 'string' || !isBlank(item));
}

/** The children of an element that may hold only these XSLT elements. */
export function childrenOf(parent: Element, ...names: string[]): Element[] {
  return contentOf(parent).flatMap((child) => {
    if (typeof child === 'string') {
      if (!isBlank(child))
        report(fault(parent, `<${parent.nodeName}> cannot hold the text "${child.trim()}"`));
      return [];
    }
    if (isXslt(child, ...names)) {
      assertAttributes(child);
      return [child];
    }
    if (isForwardsCompatible(child) && (!isKnown(child) || isXslt(child, 'fallback'))) return [];
    report(misplaced(child));
    return [];
  });
}

export function camelCase(name: string): string {
  return name.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
}
