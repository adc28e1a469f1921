import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { form } from 'fastify-wcf';
import { sqlRecords } from 'fastify-wcf/sql';
import { audit } from '../skin/audit.js';
import { mount } from '../support/app.js';
import { describeBrowser, newTab } from '../support/browser.js';
import { eachChinook } from '../support/chinook.js';

const XFORM = readFileSync(new URL('../../bench/records/invoice.xml', import.meta.url), 'utf8');

describeBrowser("Chinook's invoice page", () =>
  eachChinook((name, open, named) => {
    test('is edited on a slow line, with its customer, lines and tracks', async () => {
      const db = await open();
      const xml = XFORM.replace(/(?<=modelReference=")[A-Z]\w+|UnitPrice|Quantity(?=\))/g, named);
      const records = sqlRecords(db, named('Invoice'), { children: { lines: named('InvoiceLine') } });
      const { app } = await mount();
      app.wcf.page('/invoices/:id', {
        preHandler: () => new Promise((resolve) => setTimeout(resolve, 50)),
        components: [form({ id: 'edit', xml, records, recordKey: ({ params }) => params.id })],
      });
      const tab = await newTab({ javaScriptEnabled: true });
      await tab.goto(`${await app.listen({ port: 0, host: '127.0.0.1' })}/invoices/1`);
      const rest = () => tab.locator('html:not([data-wcf-busy])').waitFor();
      const choose = async (box, text, option) => {
        await box.fill(text);
        await tab.getByRole('option', { name: option }).first().waitFor();
        await tab.getByRole('option', { name: option }).first().click();
      };
      const last = (label) => tab.getByLabel(label, { exact: false }).and(tab.locator('input')).last();

      await choose(last('Customer'), 'goncalves', 'Luís Gonçalves');
      await tab.getByRole('button', { name: 'Add', exact: true }).click().then(rest);
      await choose(last('Track'), 'meditacao', 'Meditação');
      await last('Price').fill('1.5');
      await last('Quantity').fill('2');
      await tab.getByRole('button', { name: 'Save' }).click().then(rest);

      const table = (word) =>
        db.selectFrom(named(word)).selectAll().where(named('InvoiceId'), '=', 1).execute();
      const [[invoice], lines] = [await table('Invoice'), await table('InvoiceLine')];
      expect([invoice[named('CustomerId')], Number(invoice[named('Total')]), lines.length]).toEqual([
        1, 4.98, 3,
      ]);
      expect([await last('Track').inputValue(), await audit(tab)]).toEqual(['Meditação', []]);
    });
  }),
);
