import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { checkLanguage } from '../../src/cli/check/languages.js';
import { BundleFiles } from '../../src/i18n/bundle-files.js';
import { Bundles } from '../../src/i18n/bundles.js';
import { folderWith } from '../support/files.js';

const keysOf = (stem) => [...new BundleFiles('messages').read(stem)[0].entries.keys()].sort();
const KEYS = keysOf('wcf');

const source = readdirSync('src', { recursive: true, encoding: 'utf8' })
  .filter((name) => name.endsWith('.ts'))
  .map((name) => readFileSync(join('src', name), 'utf8'))
  .join('\n');

test.each(['de', 'fr', 'es'])('%s has the keys and placeholders of English', (language) => {
  expect(keysOf(`wcf_${language}`)).toEqual(KEYS);
  expect(checkLanguage(`messages/wcf_${language}.properties`).findings).toEqual([]);
});

test('every key in the source exists', () => {
  const named = source.match(/(?<=')wcf\.(?!config\.js)\w+\.\w+(?=')/g)!;
  expect(named.length).toBeGreaterThan(50);
  expect(named.filter((key) => !KEYS.includes(key))).toEqual([]);
});

test('every key is used: whole, or by its name where the source builds the keys of its group', () => {
  const isUsed = (key) => {
    // A table adds "Button" to the names of two of its boxes.
    const [, group, name] = key.replace(/(?<=^wcf\.table\.(page|size))Button$/, '').split('.');
    const isBuilt =
      source.includes(`\`wcf.${group}.\${`) && new RegExp(`'${name}'|^ *${name}[:,(]`, 'm').test(source);
    return isBuilt || source.includes(`'${key}'`);
  };
  expect(KEYS.filter((key) => !isUsed(key))).toEqual([]);
});

test("an application's wcf bundle adds and rewords languages, after its default bundle", () => {
  const dir = folderWith({
    'wcf.properties': 'wcf.confirm.cancel=Nope',
    'wcf_nb.json': '{ "wcf": { "confirm": { "accept": "Jada", "title": "Sikker?" } } }',
    'wcf_de.properties': 'wcf.confirm.accept=Gern',
    'app_nb.properties': 'wcf.confirm.title=Helt sikker?',
  });
  const bundles = new Bundles({ dir, defaultBundle: 'app' });
  const said = (locale) =>
    ['accept', 'cancel', 'title'].map((name) => bundles.translator(locale).say(`wcf.confirm.${name}`));
  expect(said('nb-NO')).toEqual(['Jada', 'Nope', 'Helt sikker?']);
  expect(said('de').slice(0, 2)).toEqual(['Gern', 'Nein']);
  expect(said('it')).toEqual(['Yes', 'Nope', 'Are you sure?']);
});

function findings(files, name) {
  const report = checkLanguage(join(folderWith(files), name));
  return report.findings.map(({ severity, location, message }) => `${severity} ${location.line}: ${message}`);
}

test('the check finds missing keys, unknown keys and wrong placeholders', () => {
  const english = readFileSync('messages/wcf.properties', 'utf8');
  const rest = english.replace(/^wcf\.(confirm\.accept|catedit\.moveTo)=.*$/gm, '');
  const files = { 'wcf_nb.properties': `wcf.confirm.acept=Ja\nwcf.catedit.moveTo=Flytt {0}\n${rest}` };
  expect(findings(files, 'wcf_nb.properties')).toEqual([
    'error 1: There is no built-in message "wcf.confirm.acept". Did you mean "wcf.confirm.accept"?',
    'error 2: The placeholders of "wcf.catedit.moveTo" are {0}: expected {0} {1}',
    'error 1: The key "wcf.confirm.accept" is missing: Yes',
  ]);
});

test("a region needs only its differences, and the application's own bundles get warnings", () => {
  const files = {
    'app.properties': 'a=A {0}\nb=B\nc=C',
    'app_de.properties': 'b=B\na=A',
    'app_de_CH.properties': 'c=C\nwcf.confirm.accept=Jo',
    'cities_de.json': '[]',
  };
  expect(findings(files, 'app_de.properties')).toEqual([
    'warning 2: The placeholders of "a" are none: expected {0}',
    'warning 1: The key "c" is missing: C',
  ]);
  for (const name of ['app.properties', 'app_de_CH.properties']) expect(findings(files, name)).toEqual([]);
  for (const name of ['app_de.properties', 'cities_de.json'])
    expect(checkLanguage(join(folderWith(files), name), false).findings).toEqual([]);
});
