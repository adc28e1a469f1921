import { Idiomorph } from 'idiomorph';
import { TOKEN, type Update } from './protocol.js';
import { heldToken, nodesIn, readLayout, type Region } from './regions.js';

const isOwnedByUser = (node: Node): boolean => node instanceof Element && node.hasAttribute('data-wcf-keep');

function copyAttributes(from: Element, to: Element, names: string[]): void {
  for (const name of names) {
    const value = from.getAttribute(name);
    if (value === null) to.removeAttribute(name);
    else if (value !== to.getAttribute(name)) to.setAttribute(name, value);
  }
}

/** These say what the server gave a control. Idiomorph would also set what it holds, which is for `carry` to say. */
const GIVEN = ['value', 'checked', 'selected'];

function morph(old: Node, fresh: Node): void {
  void Idiomorph.morph(old, fresh, {
    restoreFocus: false,
    callbacks: {
      beforeNodeMorphed(node, other) {
        if (isOwnedByUser(node)) return false;
        if (node instanceof Element) copyAttributes(other as Element, node, GIVEN);
        return true;
      },
      beforeNodeRemoved: (node) => !isOwnedByUser(node) || node.parentNode !== document.body,
      beforeAttributeUpdated: (name, { localName }) =>
        name !== 'nonce' &&
        !GIVEN.includes(name) &&
        // What the user has unfolded or resized stays so.
        !/^(details open|textarea style)$/.test(`${localName} ${name}`),
    },
  });
}

/** Where scripts do not run, the parser makes elements of what is in a `<noscript>`. */
function emptyNoscripts(root: ParentNode): void {
  for (const element of root.querySelectorAll('noscript')) element.textContent = '';
}

/** In a template, rows need no table around them, and nothing loads or runs. */
function parse(html: string): ChildNode[] {
  const template = document.createElement('template');
  template.innerHTML = html;
  emptyNoscripts(template.content);
  return [...template.content.childNodes];
}

function patchRegion(region: Region, html: string): void {
  const fresh = parse(html);
  const [start, end] = [fresh.shift() as Comment, fresh.pop()];
  // A skin may leave an element open, which then holds the closing comment.
  if (end && end.nodeType !== Node.COMMENT_NODE) fresh.push(end);
  const old = nodesIn(region);
  region.start.data = start.data;
  if (old.length === fresh.length) return old.forEach((node, index) => morph(node, fresh[index]!));
  for (const node of old) node.remove();
  region.end.before(...fresh);
}

function patchPage(html: string): void {
  const fresh = new DOMParser().parseFromString(html, 'text/html');
  emptyNoscripts(fresh);
  document.title = fresh.title;
  copyAttributes(fresh.documentElement, document.documentElement, ['lang', 'dir']);
  const present = [...document.head.children].map(({ outerHTML }) => outerHTML);
  for (const node of fresh.head.querySelectorAll('link,style,script'))
    if (!present.includes(node.outerHTML) && !node.hasAttribute('nonce')) document.head.append(node);
  morph(document.body, fresh.body);
}

const sourceOf = ({ src, text }: HTMLScriptElement): string => src || text;

/** Scripts that come with an update do not run by themselves. */
function runScripts(known: Set<string>): void {
  for (const script of [...document.scripts]) {
    if (known.has(sourceOf(script))) continue;
    const copy = document.createElement('script');
    copyAttributes(script, copy, script.getAttributeNames());
    Object.assign(copy, { text: script.text, async: false });
    script.replaceWith(copy);
  }
}

/** Puts the new token into the fields and links that were not sent again. */
function renewToken(old: string, token: string): void {
  for (const element of document.querySelectorAll(
    `input[name=${TOKEN}],a,area,form,[formaction],[onclick]`,
  )) {
    for (const attribute of element.attributes)
      if (attribute.value.includes(old)) attribute.value = attribute.value.replaceAll(old, token);
  }
}

/** Makes the document say what the update says. */
export function patch({ page, regions = {}, token }: Update): void {
  const old = heldToken();
  const scripts = new Set([...document.scripts].map(sourceOf));
  if (page) patchPage(page);
  for (const region of readLayout().regions) {
    const html = regions[region.key];
    if (html) patchRegion(region, html);
  }
  if (old) renewToken(old, token!);
  runScripts(scripts);
}
