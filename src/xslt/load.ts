import { WcfError } from '../errors.js';
import { Document, type ForeignNode, importNode, isElement } from '../xml/dom.js';
import type { FileLimits } from '../xml/files.js';
import { compiled } from './compiler/engine.js';
import type { Engine, EngineOptions, Parameters, Transform } from './engine.js';
import { extensionsWith, type XsltFunctionContext, type XsltFunctions } from './extensions.js';
import { SkinFiles } from './files.js';
import { readSkin, type Skin } from './skin.js';

export type EngineName = 'auto' | Engine['name'];

export interface OpenOptions {
  engine?: EngineName;
  /** The folder that the stylesheet may read from. A relative `file` starts there. */
  root: string;
  limits?: Partial<FileLimits>;
  log?: (message: string) => void;
  xsltFunctions?: XsltFunctions;
}

export interface OpenStylesheet {
  engine: Engine['name'];
  /** Every file read, with those that `document()` has read so far. */
  sources: string[];
  /** As `xsl:output` declares it; `xml` where it is silent. */
  method: 'html' | 'xml' | 'text';
  mediaType?: string;
  transform(document: ForeignNode, params?: Parameters, context?: Partial<XsltFunctionContext>): string;
}

const ENGINES: EngineName[] = ['auto', 'compiled', 'saxon'];

const METHODS: Record<string, OpenStylesheet['method']> = {
  html: 'html',
  xhtml: 'html',
  text: 'text',
  json: 'text',
  adaptive: 'text',
};

/** `file` is a path, or `wcf:NAME.xsl` for a built-in stylesheet. */
export async function openStylesheet(file: string, options: OpenOptions): Promise<OpenStylesheet> {
  const { engine: wanted = 'auto', log = () => {} } = options;
  if (!ENGINES.includes(wanted)) {
    throw new WcfError(
      'WCF_OPTION_INVALID',
      `The XSLT engine "${wanted}" is unknown: expected "auto", "compiled" or "saxon"`,
    );
  }
  const skin = readSkin(
    file,
    new SkinFiles(options.root, options.limits),
    extensionsWith(options.xsltFunctions),
  );
  const [engine, transform] = await compile(skin, wanted, { log });
  let isRunning = false;
  return {
    engine: engine.name,
    sources: skin.files.sources,
    method: METHODS[skin.output.method ?? 'xml'] ?? 'xml',
    mediaType: skin.output['media-type'],
    transform(document, params = {}, { locale = 'en', timeZone = 'UTC' } = {}) {
      if (isRunning)
        throw new WcfError('WCF_XSLT_TRANSFORM', 'A function cannot run the skin that called it');
      isRunning = true;
      try {
        return transform(asDocument(document), params, { locale, timeZone });
      } finally {
        isRunning = false;
      }
    },
  };
}

async function compile(skin: Skin, wanted: EngineName, options: EngineOptions): Promise<[Engine, Transform]> {
  if (wanted !== 'saxon') {
    try {
      return [compiled, await compiled.compile(skin, options)];
    } catch (error) {
      const isLacking = error instanceof WcfError && error.code === 'WCF_XSLT_UNSUPPORTED';
      if (!isLacking || wanted === 'compiled') throw error;
      options.log(`${error.message}, so this skin runs on SaxonJS, which is slower`);
    }
  }
  const { saxon } = await import('./saxon/engine.js');
  return [saxon, await saxon.compile(skin, options)];
}

function asDocument(source: ForeignNode): Document {
  const node = importNode(source);
  if (node instanceof Document && node.documentElement) return node;
  if (!isElement(node)) {
    throw new WcfError('WCF_XML_NODE', 'Expected an element, or a document that has one, to transform');
  }
  if (node.parentNode instanceof Document) return node.parentNode;
  return new Document().add(node.cloneNode(true));
}
