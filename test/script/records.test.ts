import { join } from 'node:path';
import { sql } from 'kysely';
import { expect, onTestFinished, test } from 'vitest';
import { form } from 'fastify-wcf';
import { openDatabase, sqlRecords } from 'fastify-wcf/sql';
import { mount, SAVE, xform } from '../support/app.js';
import { describeBrowser, newTab } from '../support/browser.js';

describeBrowser('a form over records, with the script', () => {
  test('adds a record once, keeps typed text behind the question, and deletes', async () => {
    const { app, root } = await mount();
    const db = await openDatabase(join(root, 'notes.db'));
    onTestFinished(() => db.destroy());
    await sql`create table note (id integer primary key, title text not null)`.execute(db);
    const xml = xform(
      '<textField label="Title" modelReference="title"/>',
      `${SAVE}<button action="delete" label="Delete"/>`,
    );
    app.wcf.page('/', { components: [form({ id: 'f', xml, records: sqlRecords(db, 'note') })] });
    const tab = await newTab();
    await tab.goto(await app.listen({ host: '127.0.0.1', port: 0 }));
    const press = (name: string) => tab.getByRole('button', { name, exact: true }).click();
    const rows = () => expect.poll(() => db.selectFrom('note').selectAll().execute());
    const title = tab.getByLabel('Title');

    await title.fill('One');
    await press('Save');
    await tab.getByRole('button', { name: 'Delete' }).waitFor();
    await tab.reload();
    await title.fill('Two');
    await press('Save');
    await rows().toEqual([{ id: 1, title: 'Two' }]);

    await title.fill('Three');
    await press('Delete');
    await press('Cancel');
    await expect.poll(() => title.inputValue()).toBe('Three');
    await press('Delete');
    await tab.getByText('Delete this record?').waitFor();
    await press('Delete');
    await tab.getByText('The record has been deleted.').waitFor();
    await rows().toEqual([]);
  });
});
