import { expect, test } from 'vitest';
import { form } from 'fastify-wcf';
import { openDatabase } from 'fastify-wcf/sql';
import { sql } from 'kysely';
import { mount, xform } from '../support/app.js';
import { eachDatabase } from '../support/databases.js';

const XML = xform(
  '<textField label="Name" modelReference="name"/>',
  '<button action="validate" label="Save" actionReference="save"/>',
);

eachDatabase((_name, open, interrupt) => {
  test.each(['the model', 'the action'])('what was typed outlasts an outage that hits %s', async (hit) => {
    const db = await open({ timeout: 500 });
    await sql`create table town (name text)`.execute(db);
    await sql`insert into town values ('Ulm')`.execute(db);
    const read = (from = db) => from.selectFrom('town').selectAll().executeTakeFirstOrThrow();
    const { app, client } = await mount({ 'f.xml': XML });
    app.wcf.page('/', {
      beans: { town: () => (hit === 'the model' ? read() : { name: 'Ulm' }) },
      components: [form({ id: 'f', xmlUri: 'f.xml', model: '#{town}' })],
      actions: { save: async ({ model }) => void (await db.updateTable('town').set(model).execute()) },
    });
    const page = (await client.open('/')).fill({ Name: "L'Aquila" });

    const restore = await interrupt(db.location);
    const failed = await page.press('Save').finally(restore);
    expect(failed.text).toMatch(/try again/i);
    expect(failed.all('input').flatMap(({ attrs }) => attrs)).toContainEqual({
      name: 'value',
      value: "L'Aquila",
    });
    expect(await read()).toEqual({ name: 'Ulm' });

    await failed.press(hit === 'the model' ? 'Try again' : 'Save');
    const other = await openDatabase(db.location);
    expect(await read(other as typeof db).finally(() => other.destroy())).toEqual({ name: "L'Aquila" });
  });
});
