import { decodeXml } from './decode.js';
import type { Document } from './dom.js';
import { expandXml } from './expand/expand.js';
import { assertFileSize, type FileLimits, readFileLimited, withDefaultLimits } from './files.js';
import { UNNAMED } from './source.js';

export interface LoadOptions {
  /** The folder outside which no DTD or entity is read. */
  root: string;
  limits?: Partial<FileLimits>;
}

export interface ParseOptions extends Partial<LoadOptions> {
  /** Named in locations, and the start of relative paths. */
  file?: string;
}

export function loadXml(file: string, options: LoadOptions): Document {
  const document = parseXml(decodeXml(readFileLimited(file, options.limits), file), { ...options, file });
  document.sources.unshift(file);
  return document;
}

/** With no `root`, no file is read. */
export function parseXml(text: string, options: ParseOptions = {}): Document {
  const { file = UNNAMED, root } = options;
  const limits = withDefaultLimits(options.limits);
  assertFileSize(text.length, file, limits);
  const document = expandXml(text, file, root, limits);
  document.file = options.file;
  return document;
}
