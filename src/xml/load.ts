import { createRequire } from 'node:module';
import type * as Xmldom from '@xmldom/xmldom';
import { WcfError } from '../errors.js';
import { decodeXml } from './decode.js';
import { type Document, importNode } from './dom.js';
import { expandXml } from './expand/expand.js';
import { checkFileSize, type FileLimits, readFileLimited, withDefaultLimits } from './files.js';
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

let xmldom: typeof Xmldom | undefined;

export function loadXml(file: string, options: LoadOptions): Document {
  const document = parseXml(decodeXml(readFileLimited(file, options.limits), file), { ...options, file });
  document.sources.unshift(file);
  return document;
}

/** With no `root`, no file is read. */
export function parseXml(text: string, options: ParseOptions = {}): Document {
  const { file = UNNAMED, root } = options;
  const limits = withDefaultLimits(options.limits);
  checkFileSize(text.length, file, limits);
  const { xml, locations, sources, dtd } = expandXml(text, file, root, limits);
  const document = importNode(parsePlain(xml, file)) as Document;
  document.getElementsByTagName('*').forEach((element, i) => (element.location = locations[i]));
  document.file = options.file;
  document.sources = sources;
  document.idAttributes = dtd.idAttributes;
  document.unparsedEntities = dtd.unparsedEntities;
  return document;
}

function parsePlain(xml: string, file: string): Xmldom.Document {
  xmldom ??= createRequire(import.meta.url)('@xmldom/xmldom') as typeof Xmldom;
  const parser = new xmldom.DOMParser({
    locator: false,
    // Its own rule is that of XML 1.1, which also takes U+0085 and U+2028 for line ends.
    normalizeLineEndings: (text) => text,
    onError: xmldom.onErrorStopParsing,
  });
  try {
    return parser.parseFromString(xml, 'text/xml');
  } catch (cause) {
    throw new WcfError('WCF_XML_SYNTAX', (cause as Error).message, { location: { file }, cause });
  }
}
