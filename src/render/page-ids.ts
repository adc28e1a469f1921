import type { Element } from '../xml/dom.js';

const holdsId = (attribute: string): boolean =>
  attribute === 'id' || attribute === 'group-id' || attribute.endsWith('Id');

function visitElements(element: Element, visit: (attrs: string[]) => void): void {
  visit(element.attrs);
  for (const child of element.nodes) if (child.nodeType === 1) visitElements(child as Element, visit);
}

function idsOf(root: Element): string[] {
  const ids: string[] = [];
  visitElements(root, (attrs) => {
    for (let index = 0; index < attrs.length; index += 2)
      if (holdsId(attrs[index]!)) ids.push(attrs[index + 1]!);
  });
  return ids;
}

/**
 * Keeps the ids of a page's components apart. Ids are also parameter names, and two forms may use the same
 * ones, or one component may be shown twice. The later one then gets a prefix, in a way that suits every skin.
 */
export class PageIds {
  /** Looked into only when a second component follows. */
  #unread: Element[] = [];
  readonly #taken = new Set<string>();
  readonly #prefixes = new Set<string>();

  /** Gives the prefix that it put before the ids, if any. `linkStart` is how the URL of an event begins. */
  claim(root: Element, componentId: string, linkStart: string): string | undefined {
    for (const id of this.#unread.flatMap(idsOf)) this.#taken.add(id);
    this.#unread = [root];
    if (this.#taken.size === 0 || !idsOf(root).some((id) => this.#taken.has(id))) return undefined;

    let prefix = `${componentId}~`;
    for (let count = 2; this.#prefixes.has(prefix); count++) prefix = `${componentId}-${count}~`;
    this.#prefixes.add(prefix);
    return addPrefix(root, prefix, linkStart);
  }
}

export function addPrefix(root: Element, prefix: string, linkStart: string): string {
  visitElements(root, (attrs) => {
    for (let index = 0; index < attrs.length; index += 2) {
      const [name, value] = [attrs[index]!, attrs[index + 1]!];
      if (holdsId(name) || name === 'for') attrs[index + 1] = prefix + value;
      else if (name === 'href' && value.startsWith(linkStart)) {
        attrs[index + 1] = linkStart + encodeURIComponent(prefix) + value.slice(linkStart.length);
      }
    }
  });
  return prefix;
}
