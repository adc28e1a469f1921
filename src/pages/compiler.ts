import { existsSync } from 'node:fs';
import { dirname, relative } from 'node:path';
import type { MountedSite } from '../runtime/site.js';
import { locate, WcfError } from '../errors.js';
import type { Element } from '../xml/dom.js';
import { resolveWithin } from '../xml/files.js';
import { loadXml } from '../xml/load.js';
import { compileRoot } from './content.js';
import { newDeclarations } from './declarations.js';
import type { Compiler, Fragment } from './tag.js';
import { TAGS } from './tags/index.js';

export class FileCompiler implements Compiler {
  readonly site: MountedSite;
  readonly tags = TAGS;
  onFault: ((fault: WcfError) => void) | undefined;
  /** The files that others name, such as layouts and blocks. */
  readonly parts = new Set<string>();
  readonly #fragments = new Map<string, Fragment>();
  readonly #underWay: string[] = [];

  constructor(site: MountedSite) {
    this.site = site;
  }

  /** The files that have been compiled. */
  get fragments(): Fragment[] {
    return [...this.#fragments.values()];
  }

  attempt<Result>(compile: () => Result): Result | undefined {
    try {
      return compile();
    } catch (error) {
      if (!(error instanceof WcfError) || !this.onFault) throw error;
      this.onFault(error);
      return undefined;
    }
  }

  compileFile(uri: string, from?: Element): Fragment {
    try {
      const file = this.#find(uri, from);
      if (from) this.parts.add(file);
      let fragment = this.#fragments.get(file);
      if (!fragment) this.#fragments.set(file, (fragment = this.#compile(file)));
      return fragment;
    } catch (error) {
      throw locate(error, from?.location);
    }
  }

  #find(uri: string, from: Element | undefined): string {
    const { root } = this.site;
    const folders = from?.location ? [dirname(from.location.file), root] : [root];
    const names = uri.endsWith('.jsp') ? [uri.replace(/\.jsp$/, '.xml'), uri] : [uri];
    for (const folder of folders) {
      const file = names
        .map((name) => resolveWithin(root, name, folder))
        .find((candidate) => existsSync(candidate));
      if (file) return file;
    }
    throw new WcfError('WCF_FILE_NOT_FOUND', `The file "${uri}" does not exist`);
  }

  #compile(file: string): Fragment {
    const { root, limits } = this.site;
    if (this.#underWay.includes(file)) {
      const cycle = [...this.#underWay.slice(this.#underWay.indexOf(file)), file].map((each) =>
        relative(root, each),
      );
      throw new WcfError('WCF_PAGE_CYCLE', `These files hold each other in a cycle: ${cycle.join(' → ')}`);
    }
    this.#underWay.push(file);
    try {
      const document = loadXml(file, { root, limits });
      const declarations = newDeclarations();
      for (const source of document.sources) declarations.sources.add(source);
      const element = document.documentElement!;
      return { root: element, step: compileRoot(element, this, declarations), declarations };
    } finally {
      this.#underWay.pop();
    }
  }
}
