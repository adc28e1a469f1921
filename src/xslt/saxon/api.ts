import { createRequire } from 'node:module';

/** A document of SaxonJS's own DOM. It takes no other. */
export type SaxonDocument = object;

export interface SaxonError extends Error {
  code?: string;
  xsltModule?: string | null;
  xsltLineNr?: string | number | null;
}

interface SaxonApi {
  transform(
    options: {
      stylesheetInternal: object;
      sourceNode: SaxonDocument;
      stylesheetParams: Record<string, unknown>;
      documentPool: Record<string, SaxonDocument>;
      destination: 'serialized';
      deliverMessage(message: { textContent: string }): void;
      logLevel: number;
    },
    execution: 'sync',
  ): { principalResult: string | null };
  XPath: { evaluate(xpath: string, context: null, options: { params: object }): SaxonDocument };
}

const require = createRequire(import.meta.url);
let api: SaxonApi | undefined;

/** Loaded on first use, as it adds much to a server's start-up time. */
export function saxonJs(): SaxonApi {
  return (api ??= require('saxon-js') as SaxonApi);
}

export function compilerCommand(): string {
  return require.resolve('xslt3');
}

export function versions(): string[] {
  return ['saxon-js', 'xslt3'].map(
    (name) => (require(`${name}/package.json`) as { version: string }).version,
  );
}
