import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { form } from 'fastify-wcf';
import { sqlRecords } from 'fastify-wcf/sql';
import { openPage } from 'fastify-wcf/testing';
import { mount, openForm, xform } from '../support/app.js';
import { runWcf } from '../support/cli.js';
import { folderWith } from '../support/files.js';
import { pageFile } from '../support/pages.js';
import { CHECKOUT } from '../support/project.js';
import { EXAMPLES, isCode } from './markdown.js';
import { shell } from './reader.js';
import { createDatabase, field, FILES } from './site.js';

const codeOf = (name: string) => EXAMPLES.find((block) => block.name === name)!.code;

const isPage = (code: string) => /<\/?(wcf|c|mc|sql):|^<html/.test(code);

/** A fragment is put into a page file or a form. */
function documentOf(code: string) {
  if (/ xmlns:|^<xform/m.test(code)) return code;
  return isPage(code) ? pageFile(code) : xform(code);
}

const DEFINITIONS = 'docs/composition.md#composition';
const LAYOUT = 'docs/composition.md#layouts';

const xml = EXAMPLES.filter(({ language }) => language === 'xml').map(({ name, code }) => {
  const base = `${name.replace(/\W+/g, '-')}.xml`;
  const special = { [DEFINITIONS]: 'definitions.xml', [LAYOUT]: 'layouts/list.xml' }[name];
  const file = special ?? (isPage(code) ? `pages/${base}` : code.includes('<xsl:') ? `${base}.xsl` : base);
  return { name, file, text: documentOf(code) };
});
const files = { ...FILES, ...Object.fromEntries(xml.map(({ file, text }) => [file, text])) };

const root = folderWith(files);
let db;
beforeAll(async () => void (db = await createDatabase(root)));
afterAll(() => db.destroy());

test('every xml block passes wcf check', async () => {
  const { stderr, ...result } = await runWcf(['check', '--root', '.', ...xml.map(({ file }) => file)], {
    cwd: root,
  });
  expect(result).toEqual({ status: 0, stdout: '' });
  expect(stderr).toMatch(/^.*handler "countries".*\n$/);
});

/** What the page of a block shows. Any other must only open with nothing logged. */
const SHOWN = {
  'README.md#fastify-wcf 2': /Customer.*Name.*Credit limit/,
  [DEFINITIONS]: /Loans.*Shelves.*Loans/,
  'docs/composition.md#composition 2': /Shelves.*Opening hours/,
  [LAYOUT]: /^Loans/,
  'docs/files.md#entities-and-dtds': /Example & Sons – new customer.*Street/,
  'docs/forms.md#forms-that-compute': /Norway.*Oslo(?!.*Paris|.*Due).*Total ?59\.97/,
  'docs/forms.md#handlers': /Norway/,
  'docs/lookup.md#depending-on-another-field': /Country.*City/,
  'docs/pages.md#page-files': /^Ann.*Credit limit/,
  'docs/parameters.md#links': /^Ann$/,
  'docs/records.md#records 2': /City.*Price.*Quantity.*Total.*Delete/,
  'docs/records.md#in-a-page-file': /City.*Total/,
  'docs/sql-tags.md#sql-in-page-files': /Bergen.*Oslo/,
  'docs/tags.md#including-by-a-parameter': /^Sales$/,
};

const model = () => ({
  ...{ name: 'Ann', credit: { limit: 1 }, countryId: 47, save() {} },
  ...{ country: 'NO', city: 1, deliver: false, due: null, ordered: '2024-03-01' },
  lines: [{ price: '19.99', quantity: 3 }],
  countries: [{ code: 'NO', name: 'Norway' }],
  cities: [
    { id: 1, code: 'NO', name: 'Oslo' },
    { id: 2, code: 'FR', name: 'Paris' },
  ],
});

test('every xml block is served', async () => {
  const { app, log } = await mount(
    { ...files, 'texts.properties': 'menu.loans=Loans' },
    {
      ...{ db, pages: 'pages', definitions: 'definitions.xml', bundle: 'texts' },
      beans: {
        result: () => ({ rows: [{ id: 7, name: 'Ann', year: 2024 }] }),
        visits: () => ({ count() {} }),
      },
      handlers: { countries: (_, { setItems }) => setItems([{ value: 47, label: 'Norway' }]) },
    },
  );
  const urls = xml.map(({ name, file }, index) => {
    if (name === DEFINITIONS || name === LAYOUT) return '/page/loans';
    if (file.startsWith('pages/')) return `${file.slice('pages'.length, -'.xml'.length)}?report=sales`;
    const uris = file.endsWith('.xsl') ? { xmlUri: 'customer.xml', xslUri: file } : { xmlUri: file };
    const data = name.startsWith('docs/records.md')
      ? { records: sqlRecords(db, 'Invoice', { children: { lines: 'InvoiceLine' } }), recordKey: 7 }
      : { model };
    app.wcf.page(`/${index}`, { components: [form({ id: 'f', ...data, ...uris })] });
    return `/${index}`;
  });
  for (const [index, { name }] of xml.entries()) {
    const { status, text } = await openPage(app, urls[index]);
    expect([name, status, text, log]).toEqual([name, 200, expect.stringMatching(SHOWN[name] ?? /./), []]);
  }
  expect(xml.map(({ name }) => name)).toEqual(expect.arrayContaining(Object.keys(SHOWN)));
});

/** A block of another language is run by its entry here, or the entry says why it is not. */
const OTHERS = {
  'README.md#fastify-wcf':
    'it installs from the network, and runs these tests; guides.test.ts runs `wcf new`',
  'docs/typescript.md#registering-the-plugins-beans':
    'it would change the types of all other blocks; test/package/types.test.ts compiles the same',
  'docs/architecture.md#tests': 'it runs these tests',
  'docs/plugin.md#behind-a-proxy': 'it needs nginx; test/plugin/proxy.test.ts has a proxy that does the same',
  'docs/sql.md#database-tables': 'it installs from the network',
  'docs/cli.md#eval': async (code) => expect((await shell(code, root)).stdout).toBe('"59.97"\n'),
  async 'docs/cli.md#check'(code) {
    const [, command, stdout] = /^\$ (.*)\n([^]*)/.exec(code)!;
    const misspelt = codeOf('README.md#fastify-wcf 2').replace(/^.*\n/, '').replace('textField', 'textfield');
    const cwd = folderWith({
      'forms/customer.xml': misspelt.replace('credit.limit', 'credit.limt'),
      'skins/skin.xsl': FILES['skin.xsl'],
      'customer.json': FILES['data/customer.json'],
    });
    await expect(shell(command, cwd)).rejects.toMatchObject({ code: 1, stdout });
  },
  async 'docs/expressions.md#expressions'(code) {
    const labels = code.replace(/.+/g, '<label value="$&"/>');
    const customer = { name: 'Ann', email: 'ann@example.org' };
    const { page } = await openForm(xform(labels), { ...model(), customer, total: 101, orders: [1, 2] });
    expect(page.text).toMatch(/59\.97 ?mail ?Dear Ann, you have 2 orders\./);
  },
  async 'docs/languages.md#adding-a-language'(code) {
    const options = { files: { 'wcf_nb.properties': code }, headers: { 'accept-language': 'nb-NO' } };
    const { page } = await openForm(xform(field('name', 'Navn', 'reqstr')), { name: '' }, options);
    expect((await page.press('Save')).error('Navn')).toBe('Navn må fylles ut.');
  },
  async 'docs/languages.md#adding-a-language 2'(code) {
    const [, command, start] = /^\$ (.*)\n([^]*)…/.exec(code)!;
    const cwd = folderWith({ 'wcf_nb.properties': codeOf('docs/languages.md#adding-a-language') });
    const failure = await shell(command, cwd).catch((error) => error);
    expect([failure.code, failure.stdout]).toEqual([1, expect.stringContaining(start)]);
    expect(failure.stdout).not.toContain('wcf.confirm.accept');
  },
  async 'docs/languages.md#our-own-messages'(code) {
    const options = { files: { 'app.properties': code }, plugin: { bundle: 'app' } };
    const { page } = await openForm(xform(field('name', 'Navn', 'reqstr')), { name: '' }, options);
    expect((await page.press('Save')).error('Navn')).toBe('Navn må fylles ut.');
  },
};

const BY_LANGUAGE = {
  css(code) {
    const theme = readFileSync(join(CHECKOUT, 'stylesheets/base.css'), 'utf8');
    for (const property of code.match(/--wcf-[\w-]+:/g)) expect(theme).toContain(property);
  },
  async sh(code) {
    // Anything but our own command needs an entry above.
    expect(code).toMatch(/^((npx )?wcf (?!serve|preview).*\n)+$/);
    await shell(code, root);
  },
};

const others = EXAMPLES.filter((block) => block.language !== 'xml' && !isCode(block));

for (const { name, language, code } of others) {
  const run = OTHERS[name] ?? BY_LANGUAGE[language];
  if (typeof run === 'function') test(`${name} does what it says`, async () => void (await run(code)));
}

test('every other block has a test, or a reason to have none', () => {
  expect(others.filter(({ name, language }) => !OTHERS[name] && !BY_LANGUAGE[language])).toEqual([]);
  expect(others.map(({ name }) => name)).toEqual(expect.arrayContaining(Object.keys(OTHERS)));
});
