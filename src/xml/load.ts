import { DOMParser } from '@xmldom/xmldom';
import { decodeXml } from './decode.js';
import { type Document, importNode } from './dom.js';
import { type FileLimits, readFileLimited } from './files.js';

export interface LoadOptions {
  root: string;
  limits?: Partial<FileLimits>;
}

export function loadXml(file: string, options: LoadOptions): Document {
  const document = parseXml(decodeXml(readFileLimited(file, options.limits), file), { ...options, file });
  document.sources.unshift(file);
  return document;
}

export function parseXml(text: string, options: Partial<LoadOptions> & { file?: string } = {}): Document {
  const document = importNode(new DOMParser().parseFromString(text.trimStart(), 'text/xml')) as Document;
  document.file = options.file;
  return document;
}
