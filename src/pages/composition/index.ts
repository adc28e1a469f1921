import { existsSync } from 'node:fs';
import type { RenderSetup } from '../../render/page-renderer.js';
import { WcfError } from '../../errors.js';
import type { Definition } from '../../render/definition.js';
import { resolveWithin } from '../../xml/files.js';
import { loadXml } from '../../xml/load.js';
import { Run, type Step } from '../run.js';
import type { Compiler, Declarations } from '../tag.js';
import { ATTRIBUTES, fault, NAMESPACE, readChildren, type Source } from './read.js';
import { isLocal, registryOf } from './registry.js';

export interface Definitions {
  pages: Map<string, { step: Step; declarations: Declarations }>;
  sources: Set<string>;
}

function readFile({ site: { root, limits } }: Compiler, uri: string, sources: Set<string>): Source[] {
  const file = [uri.replace(/\.jsp$/, '.xml'), uri].map((name) => resolveWithin(root, name)).find(existsSync);
  if (!file) throw new WcfError('WCF_FILE_NOT_FOUND', `The file of definitions, "${uri}", does not exist`);
  const document = loadXml(file, { root, limits });
  for (const source of document.sources) sources.add(source);
  const element = document.documentElement!;
  if (element.namespaceURI !== NAMESPACE || element.localName !== 'definitions')
    throw fault(
      { element },
      'WCF_MC_INVALID',
      `The root element must be <mc:definitions xmlns:mc="${NAMESPACE}">`,
    );
  return readChildren(element);
}

function assertDefinition(source: Source): void {
  if (!Object.hasOwn(ATTRIBUTES, source?.kind))
    throw fault(
      {},
      'WCF_MC_INVALID',
      'A definition is made by mc.text, mc.link, mc.block, mc.container or mc.page',
    );
  if (isLocal(source))
    throw fault(
      source,
      'WCF_MC_INVALID',
      `Definitions outlast a request, so their scope cannot be "${source.scope}"`,
    );
  if (source.kind === 'page' && /[:*?#]/.test(source.id ?? ''))
    throw fault(source, 'WCF_MC_INVALID', "A page's id is part of a path, and cannot hold : * ? or #");
  source.children?.forEach(assertDefinition);
}

export function loadDefinitions(
  compiler: Compiler,
  definitions: string | readonly Definition[],
): Definitions {
  const registry = registryOf(compiler);
  const { pages, sources }: Definitions = { pages: new Map(), sources: new Set() };
  const list: readonly Source[] =
    typeof definitions === 'string' ? readFile(compiler, definitions, sources) : definitions;
  for (const source of list) {
    compiler.attempt(() => {
      assertDefinition(source);
      if (source.id === undefined)
        throw fault(source, 'WCF_MC_INVALID', `A ${source.kind} at the top of the definitions needs an "id"`);
      if (source.position !== undefined)
        throw fault(source, 'WCF_MC_INVALID', 'A "position" is only for a child of a container');
      registry.add(source);
    });
  }
  for (const [id, source] of [...registry.shared]) {
    compiler.attempt(() => {
      const { step, declarations } = registry.resolve(source);
      for (const file of declarations.sources) sources.add(file);
      if (source.kind === 'page') pages.set(id, { step, declarations });
    });
  }
  return { pages, sources };
}

/** Reports the names and positions that no file supplies. Call it when all files are compiled. */
export function assertComposition(compiler: Compiler): void {
  for (const error of registryOf(compiler).faults()) {
    if (!compiler.onFault) throw error;
    compiler.onFault(error);
  }
}

export function composerOf(compiler: Compiler): NonNullable<RenderSetup['compose']> {
  return async (renderer, master, blocks) => {
    const children = Object.entries(blocks).map(([position, html]): Source => {
      if (typeof html !== 'string')
        throw fault(
          {},
          'WCF_MC_INVALID',
          `The HTML for "${position}" must be a string. Is an await missing?`,
        );
      return { kind: 'block', position, html };
    });
    const { step } = registryOf(compiler).resolve({ kind: 'page', master, children });
    return (await new Run(renderer).textOf(step)).trimStart();
  };
}
