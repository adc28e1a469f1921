import { expect, test } from 'vitest';
import { table } from 'fastify-wcf';
import { all, textOf } from '../support/client.js';
import { column, numbered, openTable } from './support.js';

const lines = [
  { id: 1, name: 'nut', price: '0.10', quantity: 3 },
  { id: 2, name: 'bolt', price: '2.50', quantity: 4 },
  { id: 3, name: 'nut cap', price: '0.20', quantity: 1 },
  { id: 4, name: 'gift' },
];

const footer = (page) =>
  page.all('tfoot').flatMap((foot) => all(foot, (node) => node.tagName === 'td').map(textOf));

test('a computed column sorts, filters and exports', async () => {
  let { page } = await openTable(
    {
      model: lines.slice(0, 3),
      filter: true,
      csv: true,
      columns: [
        { title: 'Amount', value: '#{quantity * rate}' },
        { title: 'Loud', value: (row) => `${row.name}!` },
      ],
    },
    { plugin: { beans: { rate: () => 7, quantity: () => 1000 } } },
  );
  page = await page.press('Amount');
  expect(column(page, 0)).toEqual(['7', '21', '28']);
  page = await page.fill({ Filter: '28' }).enter();
  expect(column(page, 1)).toEqual(['bolt!']);
  const { content } = await page.download('Export CSV');
  expect(String(content)).toBe('\ufeff"Amount","Loud"\r\n28,"bolt!"\r\n');
});

test('totals cover all matching rows, on any page', async () => {
  let { page } = await openTable({
    model: lines,
    pagesize: 1,
    filter: true,
    selmode: 'multi',
    columns: [
      'name',
      { path: 'price', type: 'decimal', total: 'sum' },
      { path: 'price', type: 'double', total: 'count' },
      { path: 'quantity', total: 'avg' },
      { path: 'quantity', total: 'max' },
      { path: 'quantity', total: '#{Sum(rows, quantity * 2)}' },
      { value: '#{quantity}', total: 'min' },
      { path: 'id', total: (rows) => `${rows.length} lines` },
    ],
  });
  expect(footer(page)).toEqual(['', 'Total', '2.80', '3', '2.67', '4', '16', '1', '4 lines']);
  page = await page.fill({ Filter: 'nut' }).enter();
  expect(footer(page)).toEqual(['', 'Total', '0.30', '2', '2', '3', '8', '1', '2 lines']);
  expect(footer(await page.fill({ Filter: 'nothing' }).enter())).toEqual([]);
});

test('a source gives totals, or is read for them', async () => {
  const rows = numbered(2500);
  const columns = ['name', { path: 'id', total: 'sum' }, { title: 'Twice', value: '#{id * 2}' }];
  for (const [totals, sum, calls] of [
    [{ id: 77 }, '77', 1],
    [undefined, '3126250', 4],
  ] as const) {
    const asked: number[] = [];
    const page = ({ offset, limit }) => {
      asked.push(offset);
      return { rows: rows.slice(offset, offset + limit), total: rows.length, totals };
    };
    const opened = await openTable({ model: { page }, columns });
    expect(footer(opened.page)).toEqual(['Total', sum, '']);
    expect(asked).toHaveLength(calls);
    expect(() => opened.page.data('Twice')).toThrow();
  }
});

test('a wrong value or total is refused when the table is declared', () => {
  const declare = (entry) => () => table({ id: 't', columns: [entry] });
  expect(declare({ path: 'a', total: 'summ' })).toThrow(/"summ".*sum, avg/);
  expect(declare({ value: 'a * b' })).toThrow(/#\{/);
  expect(declare({ cell: () => '', total: 'sum' })).toThrow(/path or a value/);
});
