import { expect, test } from 'vitest';
import { arraySource, form, table } from 'fastify-wcf';
import { sqlRecords } from 'fastify-wcf/sql';
import { openPage } from 'fastify-wcf/testing';
import { mount, xform } from '../support/app.js';
import { eachChinook } from '../support/chinook.js';

eachChinook((_name, open, named) => {
  test("edits a customer's invoice, and nobody else's", async () => {
    const db = await open();
    const changes: string[] = [];
    const invoices = sqlRecords(db, named('Invoice'), {
      children: { lines: named('InvoiceLine') },
      where: () => ({ [named('CustomerId')]: 2 }),
      onChange: ({ kind, table, key }) => void changes.push(`${kind} ${table} ${key}`),
    });
    const field = (column) => `<textField modelReference="${named(column)}" label="${column}"/>`;
    const xml = xform(
      `${['InvoiceDate', 'BillingCity', 'Total'].map(field).join('')}
      <repeat modelReference="lines" label="Lines">${['TrackId', 'Quantity'].map(field).join('')}</repeat>`,
    );
    const { app, log } = await mount();
    const recordKey = ({ params }) => params.id;
    app.wcf.page('/', { components: [table({ id: 'list', model: invoices })] });
    app.wcf.page('/:id', { components: [form({ id: 'edit', xml, records: invoices, recordKey })] });

    const list = await openPage(app, '/');
    expect(list.rows()).toHaveLength(7);
    for (const key of ['5', 'x']) expect((await list.open(`/${key}`)).status).toBe(404);

    const [page, other] = [await openPage(app, '/1'), await openPage(app, '/1')];
    await other.fill('Total', '2.50').press('Save');
    const refused = await page.fill('BillingCity', 'Ulm').fill('TrackId', '9999', 1).press('Save');
    expect(refused.error('TrackId', 1)).toContain('there is no such record');
    expect(refused.value('BillingCity')).toBe('Ulm');
    changes.length = 0;
    const saved = await refused.fill('TrackId', '7', 1).press('Save');
    expect([saved.errors, saved.value('Total')]).toEqual([[], '2.50']);
    expect(changes).toEqual([`update ${named('Invoice')} 1`, `update ${named('InvoiceLine')} 2`]);
    expect(log.filter(({ level }) => level > 40)).toEqual([]);
  }, 30_000);

  test('sorts by each column as an array does, and searches what cells show', async () => {
    const db = await open();
    const invoices = sqlRecords(db, named('Invoice'));
    const { fields } = await invoices.describe();
    const formats = Object.fromEntries(fields.map(({ name, type }) => [name, { type }]));
    const query = {
      sort: [],
      filter: '',
      columns: Object.keys(formats),
      formats,
      locale: 'en',
      offset: 0,
      limit: 500,
    };
    const array = arraySource((await invoices.page(query, {} as any)).rows);
    const queries = [
      ...query.columns.map((path) => ({ sort: [{ path, descending: false }], offset: 200, limit: 20 })),
      {
        sort: ['BillingState', 'Total', 'InvoiceId'].map((path) => ({ path: named(path), descending: true })),
      },
      ...['sao paulo', '13.86', '01/11/2021'].map((filter) => ({ filter })),
    ];
    for (const asked of queries) {
      const expected = await array.page({ ...query, ...asked }, {} as any);
      expect(expected.rows.length).toBeGreaterThan(0);
      expect(await invoices.page({ ...query, ...asked }, {} as any)).toEqual(expected);
    }
  }, 30_000);
});
