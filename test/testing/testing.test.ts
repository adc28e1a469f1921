import { expect, test } from '@jest/globals';
import { form, table } from 'fastify-wcf';
import { openPage } from 'fastify-wcf/testing';
import { mount, xform } from '../support/app.js';

async function open(headers = {}) {
  const model = { limit: 1, on: false, size: 's' };
  const { app } = await mount({
    'f.xml':
      xform(`<textField label="Credit limit:" type="double" modelReference="limit"/><checkBox label="On" modelReference="on"/>
      <listBox1 label="Size" modelReference="size"><listItem value="s" label="Small"/><listItem value="l" label="Large"/></listBox1>
      <textField label="Twice"/><textField label="Twice" disabled="true"/><a href="/?q=1">Again</a>`),
  });
  const rows = [
    { id: 1, city: 'Rome' },
    { id: 2, city: 'Oslo' },
  ];
  app.wcf.page('/', {
    components: [
      form({ id: 'f', xmlUri: 'f.xml', model }),
      table({ id: 't', model: rows, selmode: 'multi' }),
    ],
  });
  return { model, page: await openPage(app, '/', { headers }) };
}

test('fields are filled by label, and errors are read', async () => {
  const { page, model } = await open({ 'accept-language': 'de' });
  const failed = await page.fill('Credit limit', '1.5').fill('On', true).fill('Size', 'Large').press('Save');
  expect(failed.error('Credit limit')).toMatch(/1\.234,56/);
  expect([failed.errors.length, failed.value('On'), failed.value('Size')]).toEqual([1, true, 'Large']);
  await failed.fill('Credit limit', '1,5').enter('Credit limit');
  expect(model).toEqual({ limit: 1.5, on: true, size: 'l' });
});

test('rows are read by heading, and links are followed', async () => {
  const { page } = await open();
  expect((await page.press('city')).rows().map(({ id, city }) => `${id} ${city}`)).toEqual([
    '2 Oslo',
    '1 Rome',
  ]);
  expect((await page.follow('Again')).url).toBe('/?q=1');
});

test('what a user could not do is an error that says why', async () => {
  const { page } = await open();
  expect(() => page.fill('Nope', '')).toThrow(/no field "Nope". It has: Credit limit/);
  expect(() => page.fill('Twice', '')).toThrow(/2 fields/);
  expect(() => page.fill('Twice', '', 1)).toThrow(/cannot be edited/);
  expect(() => page.fill('Size', 'Huge')).toThrow(/Small, Large/);
});
