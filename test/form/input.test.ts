import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import fc from 'fast-check';
import { form, InputError } from 'fastify-wcf';
import { mount, openForm, xform } from '../support/app.js';
import { runWcf, startWcf } from '../support/cli.js';
import { attr, Client } from '../support/client.js';
import { folderWith } from '../support/files.js';
import { describeShared, sharedPath } from '../support/shared.js';

describeShared('typed input and bundles', () => {
  test.each(['UTC', 'America/Los_Angeles', 'Pacific/Kiritimati'])(
    'every case passes through HTTP with the process in %s',
    async (TZ) => {
      const cases = JSON.parse(readFileSync(sharedPath('cases/typed-input.json'), 'utf8'));
      const types = [...new Set<string>(cases.map(({ type }) => type))];
      const start = {
        int: 9,
        posint: 9,
        double: 9,
        decimal: '9',
        date: '1999-09-09',
        dateTime: '1999-09-09T00:00:00.000Z',
        boolean: null,
        email: '',
        string: '',
      };
      const folder = folderWith({
        'form.xml': xform(
          types
            .map((type) => `<textField label="${type}" type="${type}" modelReference="${type}"/>`)
            .join(''),
        ),
        'model.json': JSON.stringify(start),
      });
      const { app } = await startWcf(
        ['preview', join(folder, 'form.xml'), '--model', join(folder, 'model.json')],
        { env: { ...process.env, TZ } },
      );
      for (const { type, locale, typed, value, refused } of cases) {
        const client = new Client(app, { 'accept-language': locale });
        const page = await (await client.open('/')).fill({ [type]: typed }).press('Save');
        const saved = JSON.parse((await client.open('/model.json')).html)[type];
        expect({ locale, typed, saved, refused: page.error(type) !== undefined }).toEqual({
          locale,
          typed,
          saved: refused ? start[type] : value,
          refused: refused ?? false,
        });
      }
    },
  );

  test.each([
    ['de', 'Deutsche Schaltfläche'],
    ['fr', 'Titre allemand'],
    ['es', 'Título castellano'],
    ['nb-NO', 'Norsk tittel'],
    ['zh-CN', '简体中文标题'],
    ['ja', 'English Title'],
  ])('a real form shows its %s texts', async (locale, text) => {
    const real = (path) => sharedPath(`real-forms/${path}`);
    const { stdout } = await runWcf([
      'render',
      real('wcf/i18nform.xml'),
      '--locale',
      locale,
      '--bundles',
      real('bundles'),
      '--bundle',
      'com.tonbeller.wcf.test.resources',
    ]);
    expect(stdout).toContain(text);
  });
});

test('submitting a form unchanged leaves any model identical', async () => {
  const text = fc.string({
    unit: fc.oneof(
      fc.constantFrom('\r', '\n', '\0', '\t', ' ', '\ud800', '\u0085', '\u2028', '"', '<'),
      fc.string({ unit: 'binary', minLength: 1, maxLength: 1 }),
    ),
  });
  const date = fc.date({ min: new Date('0001-01-02'), max: new Date('9999-12-30') });
  const any = fc.oneof(
    fc.constantFrom(null, undefined, ''),
    text,
    fc.double(),
    fc.integer(),
    fc.boolean(),
    date,
    date.map((d) => d.toJSON()),
  );
  const items = '<listItem value="1"/><listItem value="2" disabled="true"/>';
  const controls = [
    ...['', 'string', 'int', 'double', 'decimal', 'bigint', 'date', 'dateTime', 'boolean', 'email'].map(
      (type) => `<textField type="${type}" @/>`,
    ),
    '<textField type="date" calendar="x" @/>',
    '<textField type="dateTime" calendar="x" @/>',
    '<textArea @/>',
    '<password @/>',
    '<checkBox @/>',
    '<radioButton @/>',
    `<listBox1 type="int" @>${items}</listBox1>`,
    `<listBoxN @>${items}</listBoxN>`,
    '<radioButtons @><radioButton value="1"/></radioButtons>',
    '<checkBoxes @><checkBox value="1"/></checkBoxes>',
  ];
  const { app } = await mount(
    {
      'f.xml': xform(
        controls.map((control, n) => control.replace('@', `modelReference="v[${n}]"`)).join(''),
        '<button action="validate" label="Save" actionReference="save"/>',
      ),
    },
    { timeZone: 'Europe/Oslo' },
  );
  let model;
  app.wcf.page('/', { components: [form({ id: 'f', xmlUri: 'f.xml', model: () => model })] });
  await fc.assert(
    fc.asyncProperty(
      fc.array(any, { minLength: controls.length, maxLength: controls.length }),
      fc.constantFrom('en', 'de', 'ar-EG', 'fr'),
      async (values, locale) => {
        let saved = false;
        model = { v: [...values], save: () => (saved = true) };
        await (await new Client(app, { 'accept-language': locale }).open('/')).press('Save');
        expect([saved, model.v]).toEqual([true, values]);
      },
    ),
    { seed: 1, numRuns: 60 },
  );
});

test('text is read in the language that it was typed in, and errors follow the language', async () => {
  const model = { a: 0, b: 0 };
  const fields =
    '<textField label="A" type="double" modelReference="a"/><textField label="B" type="int" required="true" modelReference="b"/>';
  const { page, client } = await openForm(xform(fields), model, { headers: { 'accept-language': 'de' } });
  expect(page.html).toContain('lang="de" dir="ltr"');
  const failed = await page.fill({ A: '1.234', B: '' }).press('Save');
  expect(failed.error('B')).toMatch(/Pflichtfeld/);
  client.headers = { 'accept-language': 'en' };
  const english = await client.open(failed.url);
  expect(english.error('B')).toMatch(/required/);
  await english.fill({ B: '1,000' }).press('Save');
  expect(model).toEqual({ a: 1234, b: 1000 });
});

test('a function gives the locale and the zone, and calendar asks for a picker', async () => {
  const model = { at: new Date('2024-03-01T12:00:00.123Z') };
  const plugin = { locale: () => 'he', timeZone: () => 'Asia/Tokyo' };
  const { page } = await openForm(
    xform('<textField label="At" type="dateTime" calendar="true" modelReference="at"/>'),
    model,
    { plugin },
  );
  expect(page.html).toContain('dir="rtl"');
  expect([attr(page.field('At'), 'type'), page.value('At')]).toEqual([
    'datetime-local',
    '2024-03-01T21:00:00',
  ]);
  const same = await page.fill({ At: '2024-03-01T21:00' }).press('Save');
  expect(model.at.toJSON()).toBe('2024-03-01T12:00:00.123Z');
  await same.fill({ At: '2024-03-01T22:00' }).press('Save');
  expect(model.at.toJSON()).toBe('2024-03-01T13:00:00.000Z');
});

test("an application's own type formats, parses and refuses", async () => {
  const hex = {
    format: (n) => n.toString(16),
    parse(text) {
      if (!/^[\da-f]+$/.test(text)) throw new InputError('Write it like ff.');
      return parseInt(text, 16);
    },
  };
  const model = { n: 255 };
  const { page } = await openForm(xform('<textField label="N" type="hex" modelReference="n"/>'), model, {
    plugin: { types: { hex } },
  });
  expect(page.value('N')).toBe('ff');
  expect((await page.fill({ N: 'g' }).press('Save')).error('N')).toContain('Write it like ff.');
  await page.fill({ N: '10' }).press('Save');
  expect(model.n).toBe(16);
});

test.each([
  [{ bodySize: 200 }, /200 bytes \(the limit "bodySize"\)/],
  [{ fields: 2 }, /2 fields \(the limit "fields"\)/],
])('a submit past %j is refused by name', async (limits, message) => {
  const model = { a: '' };
  const { page } = await openForm(xform('<textField label="A" modelReference="a"/>'), model, {
    plugin: { limits },
  });
  const refused = await page.fill({ A: 'x'.repeat(300) }).press('Save');
  expect([refused.status, refused.text, model.a]).toEqual([413, expect.stringMatching(message), '']);
});

test('a form of 2,000 fields works', async () => {
  const model = { v: Array.from({ length: 2000 }, (_, n) => n) };
  const { page } = await openForm(
    xform(model.v.map((n) => `<textField label="F${n}" type="int" modelReference="v[${n}]"/>`).join('')),
    model,
  );
  await page.fill({ F1999: '-1' }).press('Save');
  expect(model.v.slice(-2)).toEqual([1998, -1]);
});
