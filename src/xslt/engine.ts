import type { Document } from '../xml/dom.js';
import type { XsltFunctionContext } from './extensions.js';
import type { Skin } from './skin.js';

export type Parameters = Record<string, unknown>;

export type Transform = (source: Document, params: Parameters, context: XsltFunctionContext) => string;

export interface EngineOptions {
  /** Takes the text of each `xsl:message`, and warnings. */
  log: (message: string) => void;
}

/** Turns a skin that has been read into a function. An engine reads files only through `skin.files`. */
export interface Engine {
  readonly name: 'saxon' | 'compiled';
  compile(skin: Skin, options: EngineOptions): Promise<Transform>;
}
