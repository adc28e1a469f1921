import { expect, test } from 'vitest';
import fc from 'fast-check';
import { ActionError, form, table } from 'fastify-wcf';
import { xform } from '../support/app.js';
import { attr } from '../support/client.js';
import { column, numbered, openTable, ticked } from './support.js';

test('sorts by type, stably, with empty cells last, and leaves the array alone', async () => {
  const model = Object.freeze([
    { name: 'Zebra', price: '10.5' },
    { name: null, price: '9' },
    { name: 'Äpfel', price: '' },
    { name: 'birne', price: '9' },
  ]);
  let { page } = await openTable({ model, columns: ['name', { path: 'price', type: 'decimal' }] });
  expect(column(page, 0)).toEqual(['Zebra', '', 'Äpfel', 'birne']);
  page = await page.press('name');
  expect(column(page, 0)).toEqual(['Äpfel', 'birne', 'Zebra', '']);
  page = await page.press('name');
  expect(column(page, 0)).toEqual(['Zebra', 'birne', 'Äpfel', '']);
  expect(page.all('th').map((th) => attr(th, 'aria-sort'))).toEqual(['descending', undefined]);
  page = await page.press('price');
  expect(column(page, 0)).toEqual(['birne', '', 'Zebra', 'Äpfel']);
});

test('never shows a stale order or filter, however the rows change', async () => {
  let model: any[] = [{ n: 0, at: new Date(0) }];
  const columns = ['n', { path: 'at', type: 'date', format: 'yyyy' }];
  let { page } = await openTable({ model: () => model, columns, pageable: false, filter: true });
  page = await (await page.press('at')).fill({ Filter: '200' }).press('Apply filter');
  let count = 0;
  const change = fc.tuple(fc.nat(4), fc.nat(20), fc.integer({ min: 1995, max: 2010 }));
  await fc.assert(
    fc.asyncProperty(change, async ([kind, place, year]) => {
      if (kind < 2) model.splice(place, 0, { n: ++count, at: new Date(year, 5) });
      else if (kind === 2) model.splice(place, 1);
      else if (kind === 3) model[place % model.length]?.at.setFullYear(year, 5);
      else model = structuredClone(model).reverse();
      const matching = model.filter(({ at }) => `${at.getFullYear()}`.includes('200'));
      const expected = matching.sort((a, b) => a.at - b.at).map(({ n }) => `${n}`);
      const shown = column(await page.open(page.url), 0);
      expect(shown).toEqual(expected.length > 0 ? expected : ['No rows match the filter.']);
    }),
    { seed: 4, numRuns: 50, endOnFailure: true },
  );
});

test('pages, refuses bad numbers, moves back into range, and is remembered', async () => {
  const model = numbered(35);
  let { page } = await openTable({ model, selmode: 'multi' });
  page = await page.tick('Row 1').press('Last page');
  expect(column(page, 1)).toEqual(['31', '32', '33', '34', '35']);
  page = await page.fill({ 'Rows per page': '0' }).enter();
  expect([page.notices[0], page.value('Rows per page')]).toEqual([
    expect.stringContaining('1 to 1,000'),
    '0',
  ]);
  page = await page.fill({ 'Rows per page': '5', Page: '99' }).enter();
  expect(page.text).toContain('Page 7/7');
  model.length = 12;
  page = await page.open('/');
  expect(column(page, 1)).toEqual(['11', '12']);
  expect(ticked(await page.press('First page'))).toEqual([]);
  model.length = 0;
  expect((await page.open('/')).text).toContain('There are no rows.');
});

test('Enter in a box acts on the table, and the form beside it keeps its text', async () => {
  const model = { name: 'Ann' };
  const files = { 'f.xml': xform('<textField label="Name" modelReference="name"/>') };
  let { page } = await openTable(
    { model: numbered(30) },
    { files, others: [form({ id: 'f', xmlUri: 'f.xml', model })] },
  );
  page = await page.fill({ Name: 'Bea', Page: '2' }).enter();
  expect([column(page, 0)[0], page.value('Name'), model.name]).toEqual(['11', 'Bea', 'Ann']);
  // With nothing changed since, Enter may have been pressed in the table's box again.
  page = await page.enter();
  expect(model.name).toBe('Ann');
  await page.press('Save');
  expect(model.name).toBe('Bea');
});

test('selection follows keys, and an old page merges', async () => {
  const events: any[] = [];
  const onSelect = ({ keys, row }) => events.push(`${keys} ${row.name}`);
  const { page: old } = await openTable({ model: numbered(25), selmode: 'multi', onSelect });
  let page = await old.tick('Row 2').press('Next page');
  await page.tick('Row 12').press('name');
  page = await old.tick('Row 2', false).tick('Row 10').press('Apply selection');
  expect(events).toEqual(['2 Row 2', '2,12 Row 12', '2,12,10 Row 10']);
  expect(ticked(page)).toEqual(['Select Row 10', 'Select Row 12']);
});

test('a single selection is replaced, unless onSelect refuses', async () => {
  const onSelect = ({ key }) => {
    if (key === 3) throw new ActionError('Locked');
  };
  let { page } = await openTable({ model: numbered(3), selmode: 'single', onSelect });
  for (const n of [1, 2, 3]) page = await page.fill({ [`Select Row ${n}`]: true }).press('Apply selection');
  expect([ticked(page), page.notices]).toEqual([['Select Row 2'], ['Locked']]);
});

test('select-all takes the rows that match, up to its limit', async () => {
  let keys;
  const onSelect = (selection) => (keys = selection.keys);
  let { page } = await openTable({
    model: numbered(30),
    selmode: 'multi',
    filter: true,
    maxSelected: 20,
    onSelect,
  });
  page = await page.press('Select all');
  expect([keys, page.notices]).toEqual([undefined, ['At most 20 rows can be selected at once.']]);
  page = await (await page.fill({ Filter: 'RÖW 3' }).enter()).press('Select all');
  expect(keys).toEqual([3, 13, 23, 30]);
  await page.press('Deselect all');
  expect(keys).toEqual([]);
});

test.each([
  ['keys', numbered(3)],
  ['no keys', numbered(3).map(({ name }) => ({ name }))],
  ['one key for all', numbered(3).map(({ name }) => ({ id: 7, name }))],
])('a click on a row that has gone spares its neighbour (%s)', async (_, model: any[]) => {
  const picked: string[] = [];
  const { page } = await openTable({
    model,
    columns: ['name'],
    selmode: 'href',
    onSelect: ({ row }) => picked.push(row.name),
    rowActions: [{ label: 'Delete', action: (row) => model.splice(model.indexOf(row), 1) }],
  });
  expect(column(await page.row('Row 1').press('Delete'), 0)).toEqual(['Row 2', 'Row 3']);
  expect((await page.follow('Row 1')).notices).toEqual(['That row has changed or is no longer there.']);
  await page.follow('Row 2');
  expect(picked).toEqual(['Row 2']);
});

test('equal rows stay distinct across pages', async () => {
  let { page } = await openTable({ model: [{ a: 'x' }, { a: 'x' }], selmode: 'multi', pagesize: 1 });
  page = await page.fill({ 'Select x': true }).press('Next page');
  expect(ticked(page)).toEqual([]);
  expect(ticked(await page.press('Previous page'))).toEqual(['Select x']);
});

test('code reads and sets the selection, with keys of their own type', async () => {
  const model = [{ id: 1n }, { id: '1' }, { id: 1 }];
  let seen;
  const action = async (_, { component }) => {
    component('t').select([1n, '1']);
    seen = [component('t').selected, await component('t').selectedRows()];
  };
  const { page } = await openTable({ model, selmode: 'multi', rowActions: [{ label: 'Do', action }] });
  expect(ticked(await page.press('Do', 0))).toHaveLength(2);
  expect(seen).toEqual([[1n, '1'], model.slice(0, 2)]);
});

test('asks a source for one page, and checks flags again at the event', async () => {
  const queries: any[] = [];
  let closable = true;
  const model = {
    async page(query) {
      queries.push(query);
      return { rows: numbered(25).slice(query.offset, query.offset + query.limit), total: 25 };
    },
  };
  let { page } = await openTable({ model, columns: ['name'], closable: () => closable });
  page = await (await page.press('name')).press('Next page');
  const sort = [{ path: 'name', descending: false }];
  expect(queries.slice(2)).toEqual([
    { offset: 10, limit: 10, sort, filter: '', columns: ['name'], locale: 'en' },
  ]);
  closable = false;
  expect((await page.press('Close')).all('table')).toHaveLength(1);
  closable = true;
  expect((await (await page.open(page.url)).press('Close')).all('table')).toHaveLength(0);
});

test('data stays text, and gives no script link', async () => {
  const model = [
    '/a?b=c:d',
    'https://example.org/',
    'javascript:x',
    ' Java\nScript:x',
    '\x01data:text/html,x',
  ];
  const { page } = await openTable({ model, columns: [{ cell: (href) => ({ text: '<b>', href }) }] });
  expect(page.all('a b').map((node) => attr(node, 'href'))).toEqual(model.slice(0, 2));
});

test("names an author's mistakes", async () => {
  expect(() => table({ id: 't', selmode: 'many' as any })).toThrow('none, single, multi, href');
  const { log } = await openTable({ model: numbered(1), columns: ['nmae'] });
  expect(log[0].msg).toContain('no property "nmae"');
});
