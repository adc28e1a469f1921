import { readdirSync, statSync } from 'node:fs';
import { join, parse } from 'node:path';
import { canonicalLocale } from './locale.js';
import { memoize } from './memoize.js';

/** Codes under which files for a language are also saved, nearest first. */
const RELATED_LANGUAGES: Record<string, string[] | undefined> = {
  nb: ['no', 'nn'],
  no: ['nb', 'nn'],
  nn: ['no', 'nb'],
  he: ['iw'],
  id: ['in'],
  yi: ['ji'],
  fil: ['tl'],
};
const CHINESE_REGIONS: Record<string, string[] | undefined> = {
  Hans: ['CN', 'SG'],
  Hant: ['TW', 'HK', 'MO'],
};
const LOCALE_SUFFIX = /^_([a-z]{2,3})(_[A-Z][a-z]{3})?(_(?:[A-Z]{2}|\d{3}))?$/;

function namesOf(language: string, script?: string, region?: string): string[] {
  const names = [];
  if (script && region) names.push(`${language}_${script}_${region}`);
  if (script) names.push(`${language}_${script}`);
  if (region) names.push(`${language}_${region}`);
  return [...names, language];
}

/** Chinese files are named by script or by region; either tells the other. */
function chineseNames(locale: Intl.Locale): string[] {
  const { script = 'Hans', region = '' } = locale.maximize();
  const regions = CHINESE_REGIONS[script] ?? [];
  const own = regions.includes(region) ? [`zh_${region}`] : [];
  const related = regions.flatMap((other) => [`zh_${other}`, `zh_${script}_${other}`]);
  const bare = locale.baseName === 'zh' ? ['zh'] : [];
  return [...bare, `zh_${script}_${region}`, ...own, `zh_${script}`, ...related, 'zh'];
}

const suffixesOf = memoize((tag) => {
  const canonical = canonicalLocale(tag);
  if (!canonical || /^und\b/.test(canonical)) return [''];
  const locale = new Intl.Locale(canonical);
  const { language, script, region } = locale;
  const languages = [language, ...(RELATED_LANGUAGES[language] ?? [])];
  const names =
    language === 'zh' ? chineseNames(locale) : languages.flatMap((code) => namesOf(code, script, region));
  return [...new Set(names.map((name) => `_${name}`)), ''];
});

/** The endings of a file's name to try, best first: `_de_CH`, `_de`, then none. */
export function localeSuffixes(locale: string): string[] {
  return [...suffixesOf(locale)];
}

let languageNames: Intl.DisplayNames | undefined;

/** Tells `form_de.xml` from `form_old.xml`. */
export function isLocaleSuffix(suffix: string): boolean {
  const language = LOCALE_SUFFIX.exec(suffix)?.[1];
  if (!language) return false;
  if (Intl.NumberFormat.supportedLocalesOf(language).length > 0) return true;
  languageNames ??= new Intl.DisplayNames('en', { type: 'language', fallback: 'none' });
  return language.length === 2 && languageNames.of(language) !== undefined;
}

/** The stem `customer` and the locale `de-CH` for `customer_de_CH.xml`. */
export function splitLocale(file: string): { stem: string; locale?: string } {
  const { name } = parse(file);
  const start = [...name.matchAll(/(?<!^)_/g)].find(({ index }) => isLocaleSuffix(name.slice(index)))?.index;
  if (start === undefined) return { stem: name };
  return { stem: name.slice(0, start), locale: name.slice(start + 1).replaceAll('_', '-') };
}

function isFile(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
  } catch {
    return false;
  }
}

/** The best existing variant of `file` for the locale, which may be the file itself. */
export function findLocalized(file: string, locale: string): string | undefined {
  const { ext } = parse(file);
  const stem = file.slice(0, file.length - ext.length);
  return suffixesOf(locale)
    .map((suffix) => stem + suffix + ext)
    .find(isFile);
}

/** The plain file and its siblings for locales, as far as they exist. */
export function listVariants(file: string): string[] {
  const { dir, name, ext } = parse(file);
  let entries: string[];
  try {
    entries = readdirSync(dir || '.');
  } catch {
    return [];
  }
  const siblings = entries
    .filter((entry) => entry.startsWith(name) && entry.endsWith(ext))
    .filter((entry) => isLocaleSuffix(entry.slice(name.length, entry.length - ext.length)))
    .sort()
    .map((entry) => join(dir, entry));
  return [file, ...siblings].filter(isFile);
}
