import { queryOf, splitUrl } from '../../runtime/urls.js';
import { toText } from '../../el/expression.js';
import { escapeHtml } from '../../render/html.js';
import { TAB_PARAMETER } from '../../state/token.js';
import { compileContent } from '../content.js';
import { adopt, declare, newDeclarations } from '../declarations.js';
import { safeUrl, urlEscape } from '../escape.js';
import type { Run, Step } from '../run.js';
import type { Compiler, Declarations } from '../tag.js';
import { compileParts, inAttribute } from '../values.js';
import { fault, hasContent, type Source } from './read.js';
import type { Part } from './write.js';

/** A tag's attribute may hold expressions. What comes from TypeScript is taken as it is. */
function textOf(
  text: string,
  { element }: Source,
  { site }: Compiler,
  isUrl = false,
): (run: Run) => Promise<string> {
  const parts = element
    ? compileParts(
        text,
        inAttribute(
          element,
          element.getAttributeNames().find((name) => element.getAttribute(name) === text) ?? '',
        ),
        site,
      )
    : [text];
  return async (run) => {
    let result = '';
    for (const part of parts)
      result += typeof part === 'string' ? part : (isUrl ? urlEscape(result) : toText)(await part(run));
    return result;
  };
}

function labelStep(source: Source, compiler: Compiler, declarations: Declarations): Step {
  const { key, label, element, page, href } = source;
  if (key === undefined && label === undefined && hasContent(element))
    return compileContent(element, compiler, declarations);
  const fixed = textOf(label ?? key ?? page ?? href ?? '', source, compiler);
  if (key === undefined) return async (run) => run.writeText(await fixed(run));
  const keyOf = textOf(key, source, compiler);
  return async (run) => {
    const { translator, context } = run.openPage;
    const name = await keyOf(run);
    const fallsBack = label !== undefined && translator.lookup(name) === undefined;
    run.writeText(fallsBack ? await fixed(run) : context.text(name));
  };
}

/** `aria-current` for a link to this page or to one above it. A link with a query counts only if this page has that query. */
function ariaCurrent(target: string, { openPage }: Run): string {
  const [[path], [here]] = [splitUrl(target), splitUrl(openPage.view.record.url)];
  const given = Object.entries(queryOf(target)).filter(([name]) => name !== TAB_PARAMETER);
  if (given.some(([name, value]) => openPage.context.query[name] !== value)) return '';
  if (path === here) return ' aria-current="page"';
  return here.startsWith(`${path}/`) && path !== openPage.prefix ? ' aria-current="true"' : '';
}

function linkStep(source: Source, compiler: Compiler, declarations: Declarations): Step {
  const { page, href } = source;
  if ((page === undefined) === (href === undefined))
    throw fault(source, 'WCF_MC_INVALID', 'A link needs either "href" or "page"');
  if (page !== undefined && !/^(\/|[$#]\{)/.test(page))
    throw fault(source, 'WCF_MC_INVALID', `A link's "page" starts with a slash, but is "${page}"`);
  const urlOf = textOf(page ?? href!, source, compiler, true);
  const label = labelStep(source, compiler, declarations);
  return async (run) => {
    const url = safeUrl(await urlOf(run));
    const target = page === undefined || url === '#' ? url : run.openPage.context.url(url);
    const current = page === undefined ? '' : ariaCurrent(target, run);
    run.write(`<a href="${escapeHtml(target)}"${current}>`);
    await label(run);
    run.write('</a>');
  };
}

function blockStep(source: Source, compiler: Compiler, declarations: Declarations): Step {
  const { path, component, element, html = '' } = source;
  if ([path, component, hasContent(element)].filter(Boolean).length > 1)
    throw fault(
      source,
      'WCF_MC_INVALID',
      'A block has only one of a path, a component and content of its own',
    );
  if (path !== undefined) {
    const fragment = compiler.compileFile(path, element);
    adopt(declarations, fragment.declarations);
    return fragment.step;
  }
  if (!component) return element ? compileContent(element, compiler, declarations) : (run) => run.write(html);
  declare(declarations, component);
  return async (run) => run.write(await run.renderer.render(component));
}

/** A text, link or block. */
export function leafOf(source: Source, compiler: Compiler): Part {
  const declarations = newDeclarations();
  const compile = source.kind === 'text' ? labelStep : source.kind === 'link' ? linkStep : blockStep;
  return { step: compile(source, compiler, declarations), declarations };
}
