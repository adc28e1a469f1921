import { expect, test } from 'vitest';
import { table, tablePropertiesForm } from 'fastify-wcf';
import { mount } from '../support/app.js';
import { textOf } from '../support/client.js';
import { describeShared, sharedPath } from '../support/shared.js';
import { column, numbered, openTable } from './support.js';

const model = numbered(12).map((row) => ({ ...row, city: 'Oslo' }));
const headers = (page) => page.all('th').map(textOf);

test('hides and reorders columns with no form declared, and a new view keeps them', async () => {
  let { page } = await openTable({ model, editable: true });
  page = await page.press('Table properties');
  page = await page.fill({ id: false, 'Rows per page': '3' }).press('Move city up');
  page = await page.press('Apply');
  expect([headers(page), column(page, 1)]).toEqual([
    ['city', 'name'],
    ['Row 1', 'Row 2', 'Row 3'],
  ]);
  expect(headers(await page.open('/'))).toEqual(['city', 'name']);
});

test('refuses no columns and a bad page size, and Cancel leaves no trace', async () => {
  let { page } = await openTable({ model, editable: true });
  page = await (await page.press('Table properties')).press('Move city up');
  page = await page.fill({ id: false, name: false, city: false, 'Rows per page': '3' }).press('Apply');
  expect([page.text, page.value('id')]).toEqual([expect.stringContaining('at least one column'), false]);
  page = await page.fill({ id: true, 'Rows per page': '0' }).press('Apply');
  expect(page.error('Rows per page')).toContain('from 1 to 1,000');
  page = await page.press('Cancel');
  expect([headers(page), column(page, 0).length]).toEqual([['id', 'name', 'city'], 10]);
  page = await page.press('Table properties');
  expect([page.value('city'), page.value('Rows per page')]).toEqual([true, '10']);
});

describeShared("WCF's own properties form", () => {
  test('is opened by the table, and applies its settings', async () => {
    const { app, client } = await mount({}, { root: sharedPath('real-forms') });
    const properties = tablePropertiesForm({
      id: 'p',
      table: '#{t}',
      xmlUri: 'wcf/tableproperties_no.xml',
      visible: false,
    });
    app.wcf.page('/', { components: [table({ id: 't', model }), properties] });
    let page = await (await client.open('/')).press('Table properties');
    page = await page.fill({ name: false, 'Bryt sider': false }).press('OK');
    expect([headers(page), column(page, 0).length]).toEqual([['id', 'city'], 12]);
    expect(page.text).not.toContain('Kolonner');
  });
});
