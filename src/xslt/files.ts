import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { WcfError } from '../errors.js';
import type { Document } from '../xml/dom.js';
import { type FileLimits, readFileLimited, resolveWithin } from '../xml/files.js';
import { loadXml } from '../xml/load.js';

const BUILT_IN = 'wcf:';
const builtInFolder = fileURLToPath(new URL('../../stylesheets/', import.meta.url));

/** The only way from a skin to the disk: within the root, or among the built-in stylesheets. */
export class SkinFiles {
  /** Every file read so far. It grows when a transform calls `document()`. */
  readonly sources: string[] = [];
  private readonly documents = new Map<string, Document>();
  private readonly builtIn = new Set<string>();
  private readonly root: string;

  constructor(
    root: string,
    private readonly limits?: Partial<FileLimits>,
  ) {
    this.root = path.resolve(root);
  }

  /** The file for a path of this machine, or for `wcf:NAME.xsl`. */
  resolvePath(file: string): string {
    if (file.startsWith(BUILT_IN)) return this.resolveUri(file);
    return resolveWithin(this.root, path.relative(this.root, path.resolve(this.root, file)));
  }

  /** The file for an address that stands in the file `from`. The empty address is that file itself. */
  resolveUri(uri: string, from?: string): string {
    const target = decodePercent(uri.trim().replace(/#.*/s, ''));
    if (target.startsWith(BUILT_IN)) return this.resolveBuiltIn(target.slice(BUILT_IN.length), builtInFolder);
    if (from === undefined) return resolveWithin(this.root, target);
    if (this.builtIn.has(from)) return target ? this.resolveBuiltIn(target, path.dirname(from)) : from;
    return target ? resolveWithin(this.root, target, path.dirname(from)) : this.resolvePath(from);
  }

  readXml(file: string): Document {
    let document = this.documents.get(file);
    if (!document) {
      const options = this.builtIn.has(file)
        ? { root: builtInFolder }
        : { root: this.root, limits: this.limits };
      document = loadXml(file, options);
      this.documents.set(file, document);
      document.sources.forEach((source) => this.note(source));
    }
    return document;
  }

  readText(file: string, encoding = 'utf-8'): string {
    const bytes = readFileLimited(file, this.limits);
    this.note(file);
    try {
      return new TextDecoder(encoding, { fatal: true }).decode(bytes);
    } catch (cause) {
      throw new WcfError('WCF_FILE_UNREADABLE', `The file ${file} is not text in ${encoding}`, { cause });
    }
  }

  private resolveBuiltIn(name: string, folder: string): string {
    const file = resolveWithin(builtInFolder, name, folder);
    this.builtIn.add(file);
    return file;
  }

  private note(file: string): void {
    if (!this.sources.includes(file)) this.sources.push(file);
  }
}

function decodePercent(uri: string): string {
  try {
    return decodeURIComponent(uri);
  } catch {
    return uri;
  }
}
