import { fileURLToPath } from 'node:url';
import { BundleFiles, type Texts } from './bundle-files.js';
import { memoize } from './memoize.js';
import { fillArguments, type Argument } from './message-format.js';
import { localeSuffixes } from './variants.js';

const files = new BundleFiles(fileURLToPath(new URL('../../messages', import.meta.url)));

/** The files of our own messages for a locale. English comes last. */
export const builtInTexts: (locale: string) => Texts[] = memoize((locale) =>
  localeSuffixes(locale).flatMap((suffix) => files.read(`wcf${suffix}`)),
);

export const textIn = (chain: readonly Texts[], key: string): string | undefined =>
  chain.find(({ entries }) => entries.has(key))?.entries.get(key);

/** One of our own messages, where no application can reword it. */
export const sayBuiltIn = (locale: string, key: string, ...args: Argument[]): string =>
  fillArguments(textIn(builtInTexts(locale), key) ?? key, args);
