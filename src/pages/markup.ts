import { escapeHtml, headHtml, scriptHtml } from '../render/html.js';
import type { Element } from '../xml/dom.js';
import { compileAttribute } from './attributes.js';
import type { MountedSite } from '../runtime/site.js';
import type { Step } from './run.js';

/** Fixed HTML, or a step. */
export type Part = string | Step;

const VOID = /^(area|base|br|col|embed|hr|img|input|link|meta|param|source|track|wbr)$/;

export function sequence(parts: Part[]): Step {
  const merged: Part[] = [];
  for (const part of parts) {
    if (typeof part === 'string' && typeof merged.at(-1) === 'string') merged[merged.length - 1] += part;
    else merged.push(part);
  }
  return async (run) => {
    for (const part of merged) {
      if (typeof part === 'string') run.write(part);
      else await part(run);
    }
  };
}

/** A form that holds components gets what they need: the token first, POST, and the encoding for uploads. */
function formOf(element: Element, start: Part[], content: Step): Step {
  const startTag = sequence(start);
  const isPost = element.getAttribute('method')?.toLowerCase() === 'post';
  return async (run) => {
    const { renderer } = run;
    const [count, outer] = [renderer.renderings.length, run.hasToken];
    run.hasToken = true;
    const inside = await run.capture(content).finally(() => (run.hasToken = outer));
    await startTag(run);
    const holdsComponents = renderer.renderings.length > count;
    const asksForToken = element.getElementsByTagNameNS('urn:wcf', 'token').length > 0;
    if (holdsComponents && !element.hasAttribute('method')) run.write(' method="post"');
    if (holdsComponents && !element.hasAttribute('enctype')) run.write(` enctype="${renderer.enctype}"`);
    if (holdsComponents && !element.hasAttribute('novalidate')) run.write(' novalidate');
    run.write('>', holdsComponents || (isPost && asksForToken) ? renderer.hiddenFields : '');
    for (const piece of inside) run.write(piece);
    run.write('</form>');
  };
}

/** What a page needs in its head, unless the author has put it there. */
function headOf(element: Element, site: MountedSite): Part[] {
  const has = (name: string, attribute: string, pattern: RegExp): boolean =>
    [...element.getElementsByTagName(name)].some((node) => pattern.test(node.getAttribute(attribute) ?? ''));
  const needsCss = !has('link', 'href', /wcf\/wcf\.css/);
  const needsScript = site.script && !has('script', 'src', /wcf\/wcf\.js/);
  const forComponents = (prefix: string): string =>
    (needsCss ? headHtml(prefix) : '') + (needsScript ? scriptHtml(prefix) : '');
  return [
    has('meta', 'charset', /./) || has('meta', 'http-equiv', /^content-type$/i)
      ? ''
      : '<meta charset="utf-8">',
    (run) => run.write(() => (run.renderer.renderings.length > 0 ? forComponents(run.openPage.prefix) : '')),
  ];
}

/** An element of HTML, around its compiled content. */
export function compileMarkup(element: Element, content: Part[], site: MountedSite): Part[] {
  const name = element.localName;
  const start: Part[] = [name === 'html' ? '<!DOCTYPE html>\n<html' : `<${name}`];
  for (const attribute of element.getAttributeNames()) {
    if (/^xmlns(:|$)|^xsi:/.test(attribute)) continue;
    const compiled = compileAttribute(element, attribute, element.getAttribute(attribute)!, site);
    start.push(typeof compiled === 'string' ? compiled : async (run) => run.write(await compiled(run)));
  }
  if (name === 'form') return [formOf(element, start, sequence(content))];
  if (name === 'html' && !element.hasAttribute('lang')) {
    const hasDir = element.hasAttribute('dir');
    start.push((run) =>
      run.write(` lang="${escapeHtml(run.renderer.lang)}"`, hasDir ? '' : ` dir="${run.renderer.dir}"`),
    );
  }
  if (VOID.test(name)) return [...start, '>'];
  // A browser drops the first line end in these, and that must not be one of the data.
  const opening =
    name === 'head'
      ? headOf(element, site)
      : /^(textarea|pre)$/.test(name) && typeof content[0] === 'function'
        ? ['\n']
        : [];
  return [...start, '>', ...opening, ...content, `</${name}>`];
}
