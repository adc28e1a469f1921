import { rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { expect, test } from 'vitest';
import { Bundles } from '../../src/i18n/bundles.js';
import { folderWith } from '../support/files.js';
import { describeShared, sharedPath } from '../support/shared.js';

const translatorFor = (files, locale = 'en', options = {}) =>
  new Bundles({ dir: folderWith(files), defaultBundle: 'app', ...options }).translator(locale);

test('each key falls back through the locales of its bundle, then the default bundle', () => {
  const files = {
    'com/shop/texts_de_CH.properties': 'a=ch',
    'com/shop/texts_de.json': '{"a":"de","b":"de","c":null}',
    'com/shop/texts.properties': 'a=plain\nb=plain\nc=plain\nempty=',
    'app_de.properties': 'c=app\nd=app\nempty=app',
  };
  const dir = folderWith(files);
  const translator = new Bundles({ dir, defaultBundle: 'app' }).translator('de-CH');
  const texts = ['a', 'b', 'c', 'd', 'empty', 'constructor'].map((key) =>
    translator.lookup(key, 'com.shop.texts'),
  );
  expect(texts).toEqual(['ch', 'de', 'plain', 'app', '', undefined]);
  expect(translator.files('com.shop.texts').map((file) => relative(dir, file))).toEqual(Object.keys(files));
});

test.each([
  ['UTF-8', (text) => Buffer.from(text)],
  ['UTF-8 with a mark', (text) => Buffer.from(`\ufeff${text}`)],
  ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['ISO-8859-1', (text) => Buffer.from(text, 'latin1')],
])('properties in %s are read with their escapes and continuations', (_, encode) => {
  const text = 'a = Größe \\u20ac\r\n# b=comment\r\nb:\\\r\n  one \\\r\n  two\r\nc\\ d e';
  const { lookup } = translatorFor({ 'app.properties': encode(text) });
  expect(['a', 'b', 'c d'].map((key) => lookup(key))).toEqual(['Größe €', 'one two', 'e']);
});

test('JSON may be flat or nested', () => {
  const { lookup } = translatorFor({ 'app.json': '{"a.b":"flat","c":{"d":{"e":"nested"}}}' });
  expect([lookup('a.b'), lookup('c.d.e'), lookup('c')]).toEqual(['flat', 'nested', undefined]);
});

test.each<any>([
  ["it''s {0}", undefined, "it''s {0}"],
  ["it''s {0}, not '{0}' or {2}", ['{1}', 'x'], "it's {1}, not {0} or {2}"],
  ["l'élément {0}", ['$&'], "l'élément $&"],
  ['{0} {0,number} {0,number,integer}', [1234.25], '1234.25 1.234,25 1.234'],
  ['{0,choice,0#none|1#one|1<{0} rows}', [1], 'one'],
  ['{0,choice,0#none|1#one|1<{0} rows}', [3], '3 rows'],
  ['{ {0}', ['x'], '{ x'],
])('%s with %j gives %s', (text, args, expected) => {
  expect(translatorFor({ 'app.json': JSON.stringify({ text }) }, 'de').lookup('text', undefined, args)).toBe(
    expected,
  );
});

test('our messages come in four languages, and the default bundle overrides or adds to them', () => {
  const files = {
    'app_it.properties': "wcf.table.pageOf=C'è {0}",
    'app_es.json': '{"wcf":{"table":{"pageOf":"Buenas {0}"}}}',
  };
  const said = ['de_AT', 'fr-CA', 'es', 'it', 'ja'].map((locale) =>
    translatorFor(files, locale).say('wcf.table.pageOf', '{1}', 2),
  );
  expect(said).toEqual(['Seite {1}/2', 'Page {1}/2', 'Buenas {1}', "C'è {1}", 'Page {1}/2']);
});

test('files are read once, unless they are to be reloaded', () => {
  const dir = folderWith({ 'app.properties': 'a=old' });
  const translators = [false, true].map((reload) =>
    new Bundles({ dir, defaultBundle: 'app', reload }).translator('de'),
  );
  const texts = () => translators.map(({ lookup }) => lookup('a'));
  expect(texts()).toEqual(['old', 'old']);
  writeFileSync(join(dir, 'app.properties'), 'a=edited');
  expect(texts()).toEqual(['old', 'edited']);
  writeFileSync(join(dir, 'app_de.properties'), 'a=added');
  expect(texts()).toEqual(['old', 'added']);
  rmSync(dir, { recursive: true });
  expect(texts()).toEqual(['old', undefined]);
});

test('a bundle outside the folder is not read', () => {
  const root = folderWith({ 'other.properties': 'a=b', 'bundles/app.properties': '' });
  symlinkSync(join(root, 'other.properties'), join(root, 'bundles/link.properties'));
  const { lookup } = new Bundles({ dir: join(root, 'bundles') }).translator('en');
  for (const bundle of ['../other', 'link']) expect(() => lookup('a', bundle)).toThrow('outside the root');
});

test.each([
  ['{\n"a": "b",,}', {}, /app\.json:2:10: .*not valid JSON/],
  ['["a"]', {}, /Expected an object/],
  ['{"a":{"b":{"c":"d"}}}', { depth: 2 }, /"depth"/],
  ['{"a":"b"}', { fileSize: 4 }, /"fileSize"/],
])('the fault in %j is named', (json, limits, message) => {
  expect(() => translatorFor({ 'app.json': json }, 'en', { limits }).lookup('a')).toThrow(message);
});

describeShared('real bundles', () => {
  test.each(
    Object.entries({
      'de-CH': 'de',
      fr: 'fr',
      'es-MX': 'es',
      'nb-NO': 'no',
      zh: 'zh_CN',
      'zh-Hans-CN': 'zh_CN',
    }),
  )('%s finds the file for %s', (locale, suffix) => {
    const translator = new Bundles({ dir: sharedPath('real-forms/bundles') }).translator(locale);
    expect(translator.files('com.tonbeller.wcf.form.resources')[0]).toMatch(`resources_${suffix}.properties`);
  });
});
