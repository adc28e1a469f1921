import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { VOCABULARY } from '../../src/cli/check/vocabulary.js';
import { xformSchema } from '../../src/cli/check/xsd.js';
import { createControls } from '../../src/components/form/controls/index.js';
import { OTHER_ELEMENTS } from '../../src/components/form/vocabulary.js';
import { runWcf } from '../support/cli.js';
import { folderWith } from '../support/files.js';

const XSD = 'forms/xform.xsd';
const validate = (...files) =>
  spawnSync('xmllint', ['--noout', '--schema', XSD, ...files], { encoding: 'utf8' });

test('the schema is current (npx tsx scripts/write-xsd.js), and has every element', () => {
  expect(readFileSync(XSD, 'utf8')).toBe(xformSchema());
  expect([...OTHER_ELEMENTS, ...createControls().keys()].filter((name) => !VOCABULARY.has(name))).toEqual([]);
});

(spawnSync('xmllint', ['--version']).error ? test.skip : test)('our forms validate (needs xmllint)', () => {
  const forms = ['forms', 'demo/forms'].flatMap((folder) =>
    readdirSync(folder).flatMap((file) => (file.endsWith('.xml') ? join(folder, file) : [])),
  );
  expect(validate(...forms)).toMatchObject({ status: 0 });
  const bad = join(folderWith({ 'f.xml': '<xform><p><textField required="yes"/></p></xform>' }), 'f.xml');
  expect(validate(bad).stderr).toMatch(/'required': 'yes'/);
});

test('a form that names the schema renders and checks as one that does not', async () => {
  const plain = '<xform><p><textField label="A"/></p></xform>';
  const hint =
    'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="xform.xsd"';
  const cwd = folderWith({ 'a.xml': plain, 'b.xml': plain.replace('<xform', `<xform ${hint}`) });
  const [a, b] = await Promise.all(['a.xml', 'b.xml'].map((file) => runWcf(['render', file], { cwd })));
  expect(a.stdout).toContain('<input');
  expect(b).toEqual(a);
  expect(await runWcf(['check', 'b.xml'], { cwd })).toEqual({ status: 0, stdout: '', stderr: '' });
});

test('wcf check and the schema learn the controls of wcf.config.js', async () => {
  const cwd = folderWith({
    'package.json': '{ "type": "module" }',
    'wcf.config.js': `setInterval(() => {}, 1000);
      export default { controls: { rating: { about: 'Stars', attributes: { most: ['count', 'How many'] } } } };`,
    'forms/a.xml': '<xform><rateing/><rating mots="5" modelReference="strs"/></xform>',
    'model.json': '{ "stars": 1 }',
  });
  const { stdout } = await runWcf(['check', 'forms', '--model', 'model.json', '--xsd', 'own.xsd'], { cwd });
  expect(stdout).toMatch(/mean "rating"[^]*mean "most"[^]*mean "stars"/);
  expect(readFileSync(join(cwd, 'own.xsd'), 'utf8')).toMatch(/<xs:element name="rating">[^]*name="most"/);
});
