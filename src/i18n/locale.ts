import { memoize } from './memoize.js';

const MAX_TAG_LENGTH = 64;
const MAX_HEADER_LENGTH = 512;
const RIGHT_TO_LEFT_SCRIPTS = new Set(
  'Adlm Arab Aran Hebr Mand Mend Nkoo Rohg Samr Syrc Thaa Yezi'.split(' '),
);

/** The BCP 47 form of `de-ch`, `de_CH` or `de_CH.UTF-8`; undefined for what is no language tag. */
export function canonicalLocale(tag: string): string | undefined {
  if (tag.length > MAX_TAG_LENGTH) return undefined;
  try {
    return Intl.getCanonicalLocales(
      tag
        .trim()
        .replace(/[.@].*/, '')
        .replaceAll('_', '-'),
    )[0];
  } catch {
    return undefined;
  }
}

function rangesByQuality(header: string): string[] {
  return header
    .split(',')
    .map((entry) => {
      const [range = '', ...parameters] = entry.split(';').map((part) => part.trim());
      const weight = parameters.find((parameter) => /^q\s*=/i.test(parameter))?.split('=')[1];
      return { range, quality: weight === undefined ? 1 : Math.min(Number(weight), 1) };
    })
    .filter(({ quality }) => quality > 0)
    .sort((a, b) => b.quality - a.quality)
    .map(({ range }) => range);
}

/** Variants and extensions are dropped, so that a client picks neither a calendar nor a file name. */
function supportedLocale(range: string): string | undefined {
  const tag = canonicalLocale(range);
  if (!tag || Intl.NumberFormat.supportedLocalesOf(tag).length === 0) return undefined;
  const { language, script, region } = new Intl.Locale(tag);
  return [language, script, region].filter(Boolean).join('-');
}

const preferredLocale = memoize((header) => {
  for (const range of rangesByQuality(header)) {
    const locale = supportedLocale(range);
    if (locale) return locale;
  }
  return undefined;
});

/** The most wanted locale of an `Accept-Language` header that Intl supports. */
export function negotiateLocale(acceptLanguage: string | undefined, fallback: string): string {
  let header = acceptLanguage ?? '';
  if (header.length > MAX_HEADER_LENGTH) {
    header = header.slice(0, header.lastIndexOf(',', MAX_HEADER_LENGTH) + 1);
  }
  return preferredLocale(header) ?? canonicalLocale(fallback) ?? fallback;
}

export const directionOf: (locale: string) => 'ltr' | 'rtl' = memoize((locale) => {
  const tag = canonicalLocale(locale);
  return tag && RIGHT_TO_LEFT_SCRIPTS.has(new Intl.Locale(tag).maximize().script ?? '') ? 'rtl' : 'ltr';
});

/** A locale for Intl. Given one that it lacks, Intl would fall back on the locale of the process. */
export const intlLocale: (locale: string) => string = memoize((locale) => {
  const tag = canonicalLocale(locale);
  return tag && Intl.NumberFormat.supportedLocalesOf(tag).length > 0 ? tag : 'en';
});
