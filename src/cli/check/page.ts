import { readdirSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import type { Element } from '../../xml/dom.js';
import { loadXml } from '../../xml/load.js';
import type { Reached } from './page-parts.js';
import type { Report } from './report.js';
import type { Settings } from './settings.js';

const isDefinitions = (root: Element): boolean =>
  root.namespaceURI === 'urn:wcf:mc' && root.localName === 'definitions';

export const isPageFile = (root: Element): boolean =>
  root.localName === 'html' ||
  [root, ...root.getElementsByTagName('*')].some((element) => element.namespaceURI?.startsWith('urn:wcf'));

/** A page that is named alone has its application's root above its `pages` folder. */
function applicationRoot(root: string): string {
  const parts = root.split(sep);
  return parts.includes('pages') ? parts.slice(0, parts.lastIndexOf('pages')).join(sep) : root;
}

/** The configuration is code, which a check does not run, so the definitions are looked for. */
function findDefinitions(root: string): string | undefined {
  const inFolder = (folder: string): string[] =>
    readdirSync(folder, { withFileTypes: true }).map((entry) => join(folder, entry.name));
  const folders = readdirSync(root, { withFileTypes: true }).filter(
    (entry) => entry.isDirectory() && !/^(\.|node_modules$)/.test(entry.name),
  );
  return [root, ...folders.map(({ name }) => join(root, name))].flatMap(inFolder).find((file) => {
    try {
      return file.endsWith('.xml') && isDefinitions(loadXml(file, { root }).documentElement!);
    } catch {
      return false;
    }
  });
}

/** Compiles a page file, layout, block or the definitions as the server would, with the files that it includes. */
export async function checkPage(element: Element, settings: Settings, report: Report): Promise<Reached[]> {
  const [{ default: Fastify }, { createMount }, { FileCompiler }, { assertComposition, loadDefinitions }] =
    await Promise.all([
      import('fastify'),
      import('../../plugin/mount.js'),
      import('../../pages/compiler.js'),
      import('../../pages/composition/index.js'),
    ]);
  const root = applicationRoot(settings.root);
  const uriOf = (file: string): string => `/${relative(root, file).split(sep).join('/')}`;
  const options = {
    root,
    bundles: settings.bundles,
    bundle: settings.bundle,
    dev: true,
    preview: { warn() {}, xslRoot: root },
  };
  const { site } = createMount(Fastify(), options, '');
  const compiler = new FileCompiler({ ...site, types: settings.types, functions: settings.functions });
  compiler.onFault = (fault) => report.caught(fault, element);

  const definitions = isDefinitions(element) ? report.file : findDefinitions(root);
  try {
    loadDefinitions(compiler, definitions ? uriOf(definitions) : []);
  } catch (error) {
    report.caught(error, element);
  }
  const page = isDefinitions(element) ? undefined : compiler.compileFile(uriOf(report.file));
  // A layout alone has positions that only its pages fill.
  if (element.localName === 'page') assertComposition(compiler);
  const { checkComponents, reachedFiles } = await import('./page-parts.js');
  const reached = reachedFiles(compiler, report);
  if (page) await checkComponents(page.declarations, compiler, reached, report);
  return reached;
}
