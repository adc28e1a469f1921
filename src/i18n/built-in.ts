import { fileURLToPath } from 'node:url';
import { BundleFiles, type Texts } from './bundle-files.js';
import { memoize } from './memoize.js';
import { fillArguments, type Argument } from './message-format.js';
import { localeSuffixes } from './variants.js';

/** The name of the bundle of built-in messages, and the first part of each of its keys. */
export const MESSAGES = 'wcf';

export const builtInFiles = new BundleFiles(fileURLToPath(new URL('../../messages', import.meta.url)));

/** The files of our own messages for a locale. English comes last. */
export const builtInTexts: (locale: string) => Texts[] = memoize((locale) =>
  localeSuffixes(locale).flatMap((suffix) => builtInFiles.read(MESSAGES + suffix)),
);

export const textIn = (chain: readonly Texts[], key: string): string | undefined =>
  chain.find(({ entries }) => entries.has(key))?.entries.get(key);

/** A built-in message as it ships, for places that have no application's bundles at hand. */
export const sayBuiltIn = (locale: string, key: string, ...args: Argument[]): string =>
  fillArguments(textIn(builtInTexts(locale), key) ?? key, args);
