import path from 'node:path';
import type { Document, ForeignNode } from '../xml/dom.js';
import type { XsltFunction, XsltFunctionContext, XsltFunctions } from './extensions.js';
import { SkinFiles } from './files.js';
import { openStylesheet } from './load.js';

export type { Document, ForeignNode, XsltFunction, XsltFunctionContext, XsltFunctions };

export interface DocumentOptions {
  /** The folder that may be read from. The default is the file's folder. */
  root?: string;
}

export interface StylesheetOptions extends DocumentOptions {
  /** The default is `auto`. */
  engine?: 'auto' | 'compiled' | 'saxon';
  /** Takes the text of each `xsl:message`, and warnings. */
  log?: (message: string) => void;
  /** Your own functions for the stylesheet, by namespace. */
  xsltFunctions?: XsltFunctions;
}

export interface Stylesheet {
  /** The engine that runs it. */
  readonly engine: 'saxon' | 'compiled';
  /** Takes what `loadDocument` gives, or a document or element of @xmldom/xmldom. `context` is for `xsltFunctions`. */
  transform(
    document: ForeignNode,
    params?: Record<string, unknown>,
    context?: Partial<XsltFunctionContext>,
  ): string;
}

/** Reads and compiles a stylesheet. `wcf:wcf.xsl` names the default skin. */
export async function loadStylesheet(file: string, options: StylesheetOptions = {}): Promise<Stylesheet> {
  const target = file.startsWith('wcf:') ? file : path.resolve(file);
  const root = options.root ?? path.dirname(target);
  const { engine, transform } = await openStylesheet(target, { ...options, root });
  return { engine, transform };
}

/** Reads an XML file in the encoding that it declares, with its entities expanded. */
export async function loadDocument(file: string, options: DocumentOptions = {}): Promise<Document> {
  const target = path.resolve(file);
  const files = new SkinFiles(options.root ?? path.dirname(target));
  return files.readXml(files.resolvePath(target));
}
