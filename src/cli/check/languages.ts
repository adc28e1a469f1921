// Compares each language of a bundle with the built-in English messages, and with the bundle's plain file.
import { basename, dirname } from 'node:path';
import { didYouMean } from '../../el/nearest.js';
import { WcfError } from '../../errors.js';
import { builtInTexts, MESSAGES } from '../../i18n/built-in.js';
import { BundleFiles, type Texts } from '../../i18n/bundle-files.js';
import { localeSuffixes, splitLocale } from '../../i18n/variants.js';
import { decodeText } from '../../xml/decode.js';
import { readFileLimited } from '../../xml/files.js';
import { Source } from '../../xml/source.js';
import { Report } from './report.js';

/** A JSON file counts only if its name has a locale, as most others are data. */
export const isBundleFile = (file: string): boolean =>
  file.endsWith('.properties') || (file.endsWith('.json') && splitLocale(file).locale !== undefined);

const isBuiltInKey = (key: string): boolean => key.startsWith(`${MESSAGES}.`);
const keysOf = (chain: Texts[]): string[] => chain.flatMap(({ entries }) => [...entries.keys()]);

const placeholdersIn = (text: string): string =>
  [...new Set(text.match(/(?<=\{)\d+(?=[,}])/g))]
    .sort()
    .map((index) => `{${index}}`)
    .join(' ') || 'none';

/** Mistakes are errors in a `wcf` bundle. In any other they are warnings, as it may be partial by design. */
export function checkLanguage(file: string, isNamed = true): Report {
  const report = new Report(file);
  const { stem, locale } = splitLocale(file);
  const severity = stem === MESSAGES ? 'error' : 'warning';
  const files = new BundleFiles(dirname(file));
  let source: Source, chain: Texts[];
  try {
    source = new Source(file, decodeText(readFileLimited(file), file));
    chain = (locale ? localeSuffixes(locale) : ['']).flatMap((suffix) => files.read(stem + suffix));
  } catch (error) {
    if (!(error instanceof WcfError)) throw error;
    const isFatal = stem === MESSAGES || error.code === 'WCF_FILE_NOT_FOUND';
    if (isFatal || isNamed) report.add(isFatal ? 'error' : 'warning', error, error.reason);
    return report;
  }
  const own = chain.find((texts) => basename(texts.file) === basename(file));
  const plain = chain.filter((texts) => !splitLocale(texts.file).locale);
  const isMessages = stem === MESSAGES || (own !== undefined && keysOf([own]).some(isBuiltInKey));
  // A bundle with no built-in keys is compared only if it was named: in a folder, it may be data.
  if (!own || !(isMessages || isNamed)) return report;

  const english = builtInTexts('en').at(-1)!.entries;
  const originals = new Map([...plain.flatMap(({ entries }) => [...entries]), ...english]);
  const complain = (key: string, message: string): void => {
    const offset = source.text.search(
      new RegExp(`(?<=^[ \\t]*|")${key.replace(/\W/g, '\\$&')}[\\s=:"]`, 'm'),
    );
    report.add(severity, { location: source.locate(Math.max(offset, 0)) }, message);
  };
  for (const [key, text] of own.entries) {
    if (isBuiltInKey(key) && !english.has(key)) {
      complain(key, `There is no built-in message "${key}"${didYouMean(key, english.keys())}`);
      continue;
    }
    const [found, expected] = [placeholdersIn(text), placeholdersIn(originals.get(key) ?? text)];
    if (found !== expected) complain(key, `The placeholders of "${key}" are ${found}: expected ${expected}`);
  }

  // A plain file is taken to be English, so English lacks nothing.
  if (!locale || /^en\b/.test(locale)) return report;
  const inLanguage = [...chain, ...builtInTexts(locale)].filter((texts) => splitLocale(texts.file).locale);
  const translated = new Set(keysOf(inLanguage));
  for (const [key, text] of originals) {
    const isWanted = !isBuiltInKey(key) || (isMessages && english.has(key));
    if (isWanted && !translated.has(key)) report.add(severity, {}, `The key "${key}" is missing: ${text}`);
  }
  return report;
}
