import { readdirSync, statSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import type { Context } from '../core/context.js';
import { WcfError } from '../errors.js';
import type { Mount } from '../plugin/mount.js';
import { definePage } from '../plugin/page.js';
import type { PageRoute } from '../plugin/route.js';
import { escapeHtml, shellHtml } from '../render/html.js';
import type { PageRenderer } from '../render/page-renderer.js';
import { resolveWithin } from '../xml/files.js';
import { FileCompiler } from './compiler.js';
import { assertComposition, composerOf, loadDefinitions } from './composition/index.js';
import { Run, type Step } from './run.js';
import type { Declarations } from './tag.js';
import { withVariants, type VariedPage } from './variants.js';

interface Compiled {
  step: Step;
  declarations: Declarations;
  root?: { localName: string; getAttribute(name: string): string | null };
}

/** All pages that come from files, by their path below the prefix. */
export interface Library {
  pages: Map<string, VariedPage>;
  compose: ReturnType<typeof composerOf>;
  /** Whether a file was edited, added or removed since. */
  isStale(): boolean;
}

/** The files of the pages, from the root, by their path. */
export function pageFiles({ site, options }: Mount): Map<string, string> {
  if (options.pages === undefined) return new Map();
  const folder = resolveWithin(site.root, options.pages);
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
    throw new WcfError('WCF_FILE_NOT_FOUND', `The folder of the pages, ${folder}, does not exist`);
  }
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) =>
    name.split(sep).join('/'),
  );
  const pages = names.filter((name) => name.endsWith('.xml') && !/(^|\/)[._]|[:*]/.test(name)).sort();
  const uriOf = (name: string): string => `/${relative(site.root, join(folder, name)).split(sep).join('/')}`;
  return new Map(pages.map((name) => [`/${name.slice(0, -4)}`.replace(/\/index$/, '') || '/', uriOf(name)]));
}

const BODY = /((?:<\/head>|<html[^<>]*>)\s*<body\b[^<>]*>)([^]*)(?=<\/body>)/;

/** A page that is no whole document gets the default shell. */
async function write(
  step: Step,
  title: string | undefined,
  renderer: PageRenderer,
  { reply }: Context,
): Promise<string> {
  const text = await new Run(renderer).textOf(step);
  const type = reply.getHeader('content-type');
  if (type !== undefined && !String(type).startsWith('text/html')) return text.trimStart();
  const { lang, dir, head, enctype } = renderer;
  const needsForm = renderer.renderings.length > 0 && !text.includes('<form');
  const inForm = (html: string): string =>
    `<form class="wcf-root" method="post" enctype="${enctype}" novalidate>${renderer.hiddenFields}${html}</form>`;
  if (/^\s*<!DOCTYPE/.test(text)) {
    // The author's own markup is left alone, unless its buttons would do nothing.
    if (!needsForm || !text.includes('<button')) return text.trimStart();
    return text.trimStart().replace(BODY, (_all, start: string, body: string) => start + inForm(body));
  }
  const content = needsForm ? inForm(text) : text;
  const heading = title === undefined ? '' : `<h1>${escapeHtml(title)}</h1>`;
  return shellHtml({
    lang,
    dir,
    head,
    title: title ?? renderer.titleFor(text),
    body: heading + content,
  });
}

function pageOf(mount: Mount, path: string, { step, declarations, root }: Compiled): PageRoute {
  const option = (name: string): string | undefined =>
    (root?.localName === 'page' && root.getAttribute(name)) || undefined;
  return definePage(mount, mount.site.context + path, {
    components: [...declarations.components.values()],
    beans: Object.fromEntries(declarations.beans),
    actions: Object.fromEntries(declarations.actions),
    connect: declarations.connections,
    role: option('role'),
    strict: option('strict') === 'true',
    template: (parts, context) => write(step, option('title'), parts as PageRenderer, context),
  });
}

export function loadLibrary(mount: Mount): Library {
  const compiler = new FileCompiler(mount.site);
  const defined = loadDefinitions(compiler, mount.options.definitions ?? []);
  const compiled = new Map<string, Compiled>([...defined.pages].map(([id, page]) => [`/page/${id}`, page]));
  const files = pageFiles(mount);
  for (const [path, uri] of files) {
    const fragment = compiler.compileFile(uri);
    if (fragment.root.localName !== 'definitions') compiled.set(path, fragment);
  }
  assertComposition(compiler);
  // A layout or block that lies among the pages is still no page.
  for (const [path, uri] of files)
    if (compiler.parts.has(resolveWithin(mount.site.root, uri))) compiled.delete(path);

  const sources = [
    ...defined.sources,
    ...[...compiled.values()].flatMap(({ declarations }) => [...declarations.sources]),
  ];
  const stamp = (): string =>
    String([
      ...pageFiles(mount).keys(),
      ...sources
        .map((file) => statSync(file, { throwIfNoEntry: false }))
        .map((stats) => `${stats?.mtimeMs}/${stats?.size}`),
    ]);
  const loaded = mount.site.dev ? stamp() : '';
  return {
    pages: new Map(
      [...compiled].map(([path, page]) => [
        path,
        withVariants(page.declarations, (declarations) => pageOf(mount, path, { ...page, declarations })),
      ]),
    ),
    compose: composerOf(compiler),
    isStale: () => stamp() !== loaded,
  };
}
