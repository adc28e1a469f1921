import { join } from 'node:path';
import { sql } from 'kysely';
import { expect, onTestFinished, test } from 'vitest';
import { confirm, form, table, wizard } from 'fastify-wcf';
import { openDatabase, sqlRecords } from 'fastify-wcf/sql';
import { OWNER, people } from '../form/lookup-support.js';
import { mount, SAVE, xform } from '../support/app.js';
import { describeBrowser, newTab } from '../support/browser.js';
import { openDesk } from './desk.js';
import { openLive } from './support.js';

const NOTE = '<textField modelReference="note" label="Note"/>';

const opener = (rows, rowKey, action) =>
  table({ id: 't', model: rows, rowKey, columns: [rowKey], rowActions: [{ label: 'Open', action }] });

describeBrowser('input that is made ahead of an answer', () => {
  test('stays with its record in boxes, lists and the rows of a repeat', async () => {
    const desk = await openDesk({
      fields: `<checkBox modelReference="gift" label="Gift"/>
        <listBox1 modelReference="size" label="Size"><listItem value="s" label="S"/><listItem value="l" label="L"/></listBox1>
        <radioButtons modelReference="pay"><radioButton value="cash" label="Cash"/><radioButton value="card" label="Card"/></radioButtons>
        <repeat modelReference="lines">${NOTE}</repeat>`,
      values: () => ({ size: 's', pay: 'cash', lines: [{ note: 'a' }] }),
    });
    const release = desk.hold();
    await desk.open(1);
    await desk.field('Gift').check();
    await desk.field('Size').selectOption('L');
    await desk.field('Card').check();
    await desk.tab.locator('.wcf-repeat input[type=text]').fill('b');
    await desk.button('Save').press('Enter');
    await release();
    await desk.button('Save').press('Enter').then(desk.rest);
    await desk.open(0).then(desk.rest);
    await desk.button('Save').press('Enter').then(desk.rest);
    expect(desk.saves).toMatchObject([
      { name: 'Bob', gift: false, size: 's', pay: 'cash', lines: [{ note: 'a' }] },
      { name: 'Alice', gift: true, size: 'l', pay: 'card', lines: [{ note: 'b' }] },
    ]);
  });

  test('does not pass to a model with no key that differs only in a box', async () => {
    const rows = [true, false].map((gift, code) => ({ code, gift, note: '' }));
    let current = rows[0];
    const xml = xform(`<checkBox modelReference="gift" label="Gift"/>${NOTE}`);
    const components = [
      opener(rows, 'code', (row) => void (current = row)),
      form({ id: 'f', xml, model: () => current }),
    ];
    const live = await openLive({ page: { components } });
    const release = live.hold();
    await live.tab.locator('tbody button').last().click();
    await live.field('Note').fill('For the first');
    await live.updated(release);
    await live.click('Save');
    expect(rows.map(({ note }) => note)).toEqual(['', '']);
    expect(await live.tab.locator('.wcf-unsaved').innerText()).toContain('For the first');
  });

  test('stays with its row in a database, whatever the key is called', async () => {
    const db = await openDatabase(join((await mount()).root, 'notes.db'));
    onTestFinished(() => db.destroy());
    await sql`create table memo (code text primary key, note text)`.execute(db);
    await sql`insert into memo (code) values ('a'), ('b')`.execute(db);
    const records = sqlRecords(db, 'memo');
    let key = 'a';
    const components = [
      opener(records, 'code', ({ code }) => void (key = code)),
      form({ id: 'f', xml: xform(NOTE), records, recordKey: () => key }),
    ];
    const live = await openLive({ page: { components } });
    const open = (place) => live.tab.locator('tbody button').nth(place).press('Enter');
    await live.field('Note').fill('One');
    const release = live.hold();
    await open(1);
    await live.field('Note').fill('One more');
    await live.updated(release);
    await live.click('Save');
    await live.updated(() => open(0));
    await live.updated(() => live.button('Save').press('Enter'));
    expect((await db.selectFrom('memo').selectAll().execute()).map(({ note }) => note)).toEqual([
      'One more',
      null,
    ]);
  });

  test('comes back with its page of a wizard', async () => {
    const model = { note: '', city: '' };
    const pages = [NOTE, '<textField modelReference="city" label="City"/>'].map((body, index) =>
      form({ id: `p${index}`, xml: `<xform style="twocolumn">${body}</xform>`, model }),
    );
    const live = await openLive({ page: { components: [wizard({ id: 'w', pages })] } });
    const release = live.hold();
    await live.field('Note').pressSequentially('one\n two\n');
    await live.updated(release);
    expect([model, await live.tab.locator('.wcf-unsaved dd').innerText()]).toEqual([
      { note: 'one', city: '' },
      'one two',
    ]);
    await live.click('Back');
    expect(await live.field('Note').inputValue()).toBe('one two');
  });

  test('is not cut short by a dialog', async () => {
    const sure = confirm({ id: 'sure' });
    const ask = (_, { component }) => component(sure).ask({ text: 'Sure?' });
    const components = [
      sure,
      opener([{ id: 1 }], 'id', ask),
      form({ id: 'f', xml: xform(NOTE), model: { note: '' } }),
    ];
    const live = await openLive({ page: { components } });
    const release = live.hold();
    await live.tab.locator('tbody button').click();
    // However busy the machine is, the keys count as quick ones.
    await live.tab.evaluate(() => void (performance.now = () => 0));
    await live.field('Note').pressSequentially('ha');
    await Promise.all([live.tab.waitForResponse((answer) => answer.request().method() === 'GET'), release()]);
    await live.tab.keyboard.type('lf done', { delay: 30 });
    await live.updated(() => live.tab.evaluate(() => void (performance.now = () => 1000)));
    await live.click('No');
    expect(await live.field('Note').inputValue()).toBe('half done');
  });
});

describeBrowser('a page file', () => {
  test('has a lookup that searches, and is left without a question after a forward', async () => {
    const task = { owner: 1 };
    const files = {
      'task.xml': xform(OWNER, SAVE.replace('/>', ' forward="/done"/>')),
      'pages/done.xml': '<html><body><h1>Done</h1></body></html>',
      'pages/index.xml': `<html xmlns:wcf="urn:wcf"><head><title>Task</title></head><body>
        <wcf:form id="f" xmlUri="/task.xml" model="#{task}"/><form><wcf:render ref="f"/></form></body></html>`,
    };
    const { app } = await mount(files, { pages: 'pages', beans: { people, task: () => task } });
    const tab = await newTab({ javaScriptEnabled: true });
    const questions: string[] = [];
    tab.on('dialog', (dialog) => (questions.push(dialog.type()), dialog.accept()));
    await tab.goto(await app.listen({ port: 0, host: '127.0.0.1' }));
    await tab.getByRole('combobox').fill('ann');
    await tab.getByRole('option', { name: 'Ann Lee #3' }).click();
    await tab.getByRole('button', { name: 'Save' }).click();
    await tab.getByRole('heading', { name: 'Done' }).waitFor();
    expect([task.owner, questions]).toEqual([3, []]);
  });
});
