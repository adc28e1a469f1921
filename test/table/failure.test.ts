import { expect, test } from 'vitest';
import { arraySource } from 'fastify-wcf';
import { column, numbered, openTable } from './support.js';

function failing(fails: (query) => unknown, statusCode?: number) {
  const rows = arraySource(numbered(30));
  const page = (query, context) => {
    if (fails(query)) throw Object.assign(new Error('Not like that'), { statusCode });
    return rows.page(query, context);
  };
  return openTable({ model: { page }, columns: ['id', 'name'], filter: true });
}

test.each([undefined, 503])(
  'an order that fails with the status %s is not kept or remembered',
  async (status) => {
    const { page, client, log } = await failing(({ sort }) => sort.length > 0, status);
    const after = await page.press('name');
    expect([after.status, column(after, 0)[1]]).toEqual([200, '2']);
    expect(after.text).toContain('could not be shown that way');
    expect((await client.open('/')).text).not.toContain('could not be shown');
    expect(log.map(({ err }) => err.message)).toEqual(['Not like that']);
  },
);

test('a search that fails stays in its box', async () => {
  const { page } = await failing(({ filter }) => filter);
  const after = await page.fill({ Filter: 'Row 3' }).enter();
  expect([column(after, 0).length, after.value('Filter')]).toEqual([10, 'Row 3']);
});

test('a page whose cell fails is left', async () => {
  const cell = ({ id }) => (id === 15 ? (null as any).text : id);
  const { page, client } = await openTable({ model: numbered(30), columns: [{ path: 'id', cell }] });
  expect(column(await page.press('Next page'), 0)[0]).toBe('1');
  expect((await client.open('/')).text).not.toContain('could not be shown');
});

test('an outage keeps the order', async () => {
  let isDown = false;
  const { page } = await failing(() => isDown, 503);
  const sorted = await page.press('name');
  isDown = true;
  expect((await sorted.open(sorted.url)).status).toBe(503);
  isDown = false;
  expect(column(await sorted.open(sorted.url), 0)[1]).toBe('10');
});
