import { locate, WcfError, type WcfErrorCode } from '../../errors.js';
import type { Definition } from '../../render/definition.js';
import { isElement, type Element } from '../../xml/dom.js';
import { attributesOf } from '../content.js';

export const NAMESPACE = 'urn:wcf:mc';

export const ATTRIBUTES: Record<Definition['kind'], string> = {
  text: 'id name scope position label key',
  link: 'id name scope position label key href page',
  block: 'id name scope position path',
  container: 'id name scope position layout master',
  page: 'id name scope position layout master title role strict',
};

/** A definition, with what only a tag or `page.compose` gives it. */
export interface Source extends Definition {
  children?: readonly Source[];
  element?: Element;
  scope?: string;
  html?: string;
}

export function fault(
  { element, id }: Pick<Source, 'element' | 'id'>,
  code: WcfErrorCode,
  reason: string,
): WcfError {
  const place = !element && id !== undefined ? `In the definition "${id}": ` : '';
  return new WcfError(code, place + reason, { location: element?.location });
}

export const isContainer = ({ kind }: Source): boolean => kind === 'container' || kind === 'page';

export const isRoot = (element: Element): boolean => !element.parentNode || !isElement(element.parentNode);

export const hasContent = (element: Element | undefined): element is Element =>
  element?.nodes.some((node) => isElement(node) || (node.nodeType === 3 && node.nodeValue!.trim())) ?? false;

export function assertScope(element: Element, scope: string | undefined): void {
  if (scope !== undefined && !/^(page|request|application)$/.test(scope))
    throw fault({ element }, 'WCF_MC_INVALID', `A scope is page, request or application, not "${scope}"`);
}

export function readChildren(parent: Element): Source[] {
  return parent.nodes.flatMap((node) => {
    const element = isElement(node) ? node : undefined;
    if (element?.namespaceURI === NAMESPACE && Object.hasOwn(ATTRIBUTES, element.localName))
      return [readDefinition(element)];
    if (!element && (node.nodeType !== 3 || !node.nodeValue!.trim())) return [];
    throw fault(
      { element: element ?? parent },
      'WCF_MC_INVALID',
      `<${parent.nodeName}> holds only mc:text, mc:link, mc:block, mc:container and mc:page, not ${element ? `<${element.nodeName}>` : 'text'}. Put other content in an <mc:block>`,
    );
  });
}

export function readDefinition(element: Element): Source {
  const kind = element.localName as Source['kind'];
  let attributes: Map<string, string>;
  try {
    attributes = attributesOf(element, `mc:${kind}`, { attributes: ATTRIBUTES[kind] });
  } catch (error) {
    throw locate(error, element.location);
  }
  const source: Source = { ...Object.fromEntries(attributes), kind, element };
  assertScope(element, source.scope);
  if (source.scope && source.id === undefined && source.name === undefined)
    throw fault(source, 'WCF_MC_INVALID', 'A "scope" needs an "id"');
  const option = ['title', 'role', 'strict'].find((name) => attributes.has(name));
  if (option && !isRoot(element))
    throw fault(source, 'WCF_MC_INVALID', `"${option}" is only for the root element of a page file`);
  if (isContainer(source)) source.children = readChildren(element);
  return source;
}
