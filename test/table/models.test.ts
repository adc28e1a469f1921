import { expect, test } from 'vitest';
import { pushbutton, toolbar } from 'fastify-wcf';
import { openForm, SAVE, xform } from '../support/app.js';
import { column, numbered, openTable, ticked } from './support.js';

class City {
  #name;
  constructor(name) {
    this.#name = name;
  }
  get name() {
    return this.#name;
  }
}
const [oslo, bern] = [{ name: 'Oslo' }, { name: 'Bern' }];

test.each([
  ['a Set', new Set([oslo, bern]), ['Bern', 'Oslo']],
  ['a Map', new Map(Object.entries({ oslo, bern })), ['Bern', 'Oslo']],
  ['rows that are Maps', [oslo, bern].map((row) => new Map(Object.entries(row))), ['Bern', 'Oslo']],
  ['rows with only getters', [new City('Oslo'), new City('Bern')], ['Bern', 'Oslo']],
  ['XML rows in an element', { city: [oslo, bern] }, ['Bern', 'Oslo']],
  ['one XML row in an element', { city: oslo }, ['Oslo']],
  ['one XML row', oslo, ['Oslo']],
])('shows and sorts %s', async (_, model, names) => {
  const { page } = await openTable({ model: () => model });
  expect(column(await page.press('name'), 0)).toEqual(names);
});

test('an empty XML element has no rows, and an unclear object is named', async () => {
  expect((await openTable({ model: () => '' })).page.text).toContain('There are no rows');
  const { page, log } = await openTable({ model: () => ({ rows: [oslo], total: 1 }) });
  expect(page.status).toBe(500);
  expect(JSON.stringify(log)).toContain('the keys: rows, total');
});

test('reverting a form takes back the ticks of its table since the last save', async () => {
  const body = '<xtable modelReference="rows" selmode="multi"/>';
  const xml = xform(body, `${SAVE}<button action="revert" label="Reset"/>`);
  let { page } = await openForm(xml, { rows: numbered(3) });
  page = await page.fill({ 'Select Row 1': true }).press('Save');
  page = await page.fill({ 'Select Row 2': true }).press('name');
  expect(ticked(page)).toEqual(['Select Row 1', 'Select Row 2']);
  page = await page.fill({ 'Select Row 1': false }).press('Reset');
  expect(ticked(page)).toEqual(['Select Row 1']);
  expect(ticked(await (await page.press('Select all')).press('Reset'))).toEqual(['Select Row 1']);
});

test('a closed table shows again when its condition next comes true', async () => {
  const bar = toolbar({ id: 'bar', buttons: [pushbutton({ id: 'b', label: 'List', pressed: true })] });
  const options = { model: [oslo], closable: true, visible: '#{bar.buttons.b.pressed}' };
  let { page } = await openTable(options, { others: [bar] });
  page = await page.press('Close');
  expect(page.text).not.toContain('Oslo');
  page = await (await page.press('List')).press('List');
  expect(page.text).toContain('Oslo');
});
