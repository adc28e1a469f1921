import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import fc from 'fast-check';
import { canonicalLocale, directionOf, negotiateLocale } from '../../src/i18n/locale.js';
import { memoize } from '../../src/i18n/memoize.js';
import { findLocalized, listVariants, localeSuffixes } from '../../src/i18n/variants.js';
import { folderWith } from '../support/files.js';

test.each([
  ['de-CH', 'de-ch,de;q=0.9'],
  ['fr', 'en;q=0.5, fr ; Q=0.8'],
  ['es', 'de;q=0, es;q=0.1'],
  ['nb-NO', 'xx, ../x, fr;q=x, nb_NO;q=0.2'],
  ['th-TH', 'th-TH-u-ca-buddhist-x-a'],
  ['it', '*'],
  ['it', ''],
  ['it', undefined],
  ['de', `de,${'x'.repeat(9000)}`],
])('negotiates %s (%#)', (locale, header) => {
  expect(negotiateLocale(header, 'it')).toBe(locale);
});

test('any header gives a locale that Intl supports', () => {
  const supported = (header) =>
    Intl.NumberFormat.supportedLocalesOf(negotiateLocale(header, 'en')).length === 1;
  fc.assert(fc.property(fc.string({ unit: fc.constantFrom(...'deno-_,;q=1*. ') }), supported), {
    seed: 1,
    numRuns: 1000,
  });
});

test('tags are made canonical', () => {
  expect(['de_CH', 'ZH-hant-tw', 'de_DE.UTF-8', 'no way', ''].map(canonicalLocale)).toEqual([
    'de-CH',
    'zh-Hant-TW',
    'de-DE',
    undefined,
    undefined,
  ]);
});

test('the direction follows the script', () => {
  expect(['ar', 'he', 'fa-IR', 'ur', 'uz-Arab'].map(directionOf)).toEqual(Array(5).fill('rtl'));
  expect(['en', 'uz', 'ar-Latn', '?'].map(directionOf)).toEqual(Array(4).fill('ltr'));
});

test('a cache forgets its oldest entry', () => {
  const computed: string[] = [];
  const cached = memoize((key) => void computed.push(key), 2);
  [...'abacca'].forEach((key) => cached(key));
  expect(computed.join('')).toBe('abca');
});

test('suffixes go from the most specific to none', () => {
  expect(localeSuffixes('de-CH')).toEqual(['_de_CH', '_de', '']);
  expect(localeSuffixes('../x')).toEqual(['']);
});

test('variants of a file are found and listed', () => {
  const variants = ['a.xml', 'a_de.xml', 'a_de_CH.xml', 'a_iw.xml', 'a_no.xml', 'a_zh_CN.xml', 'a_zh_TW.xml'];
  const folder = folderWith(
    Object.fromEntries([...variants, 'a_old.xml', 'ab_de.xml', 'a_fr.xsl'].map((name) => [name, ''])),
  );
  const file = join(folder, 'a.xml');
  const found = {
    'de-CH': '_de_CH',
    'de-AT': '_de',
    fr: '',
    he: '_iw',
    'nb-NO': '_no',
    nn: '_no',
    zh: '_zh_CN',
    'zh-Hans': '_zh_CN',
    'zh-SG': '_zh_CN',
    'zh-HK': '_zh_TW',
    'zh-Hant-CN': '_zh_TW',
  };
  for (const [locale, suffix] of Object.entries(found))
    expect(findLocalized(file, locale)).toBe(join(folder, `a${suffix}.xml`));
  expect(findLocalized(join(folder, 'b.xml'), 'de')).toBeUndefined();
  expect(listVariants(file).map((path) => basename(path))).toEqual(variants);
  expect(listVariants(join(folder, 'none/a.xml'))).toEqual([]);
});
