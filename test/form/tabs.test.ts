import { expect, test } from 'vitest';
import { embedded } from 'fastify-wcf';
import { openForm, xform } from '../support/app.js';
import { describeBrowser, newTab, press } from '../support/browser.js';
import { textOf } from '../support/client.js';

const tabs = (attributes = '') =>
  xform(`<xtabbed ${attributes}>
    <xpanel label="One"><textField label="A" type="int" modelReference="a"/></xpanel>
    <xpanel label="Two"><textField label="B" required="true" modelReference="b"/></xpanel>
    <xpanel id="secret" label="Three" role="admin"><textField id="c" modelReference="c"/></xpanel></xtabbed>`);

test('a change of tab keeps typed text, and Save shows the tab with the error', async () => {
  const model = { a: 1, b: '', c: '' };
  const { page } = await openForm(tabs(), model);
  const two = await page.fill({ A: 'x' }).press('Two');
  const one = await two.fill({ B: 'b' }).press('Save');
  expect([one.value('A'), one.error('A'), model.b]).toEqual(['x', expect.any(String), '']);
  await one.fill({ A: '2' }).forge('Save', { secret: 'x', c: 'c' });
  expect(model).toEqual({ a: 2, b: 'b', c: '' });
});

test('with validate, a change of tab checks the fields in view, and only those', async () => {
  const model = { a: 1, b: '' };
  const { page } = await openForm(tabs('validate="true"'), model);
  const stayed = await page.fill({ A: 'x' }).press('Two');
  expect(stayed.error('A')).toBeDefined();
  const two = await stayed.fill({ A: '2' }).press('Two');
  expect([two.error('B'), model.a]).toEqual([undefined, 2]);
});

test('a table and a tree in a form have their own events, which keep typed text', async () => {
  let selected;
  const model = {
    a: 1,
    rows: embedded({
      model: [
        { id: 1, city: 'Rome', secret: 's' },
        { id: 2, city: 'Oslo', secret: 's' },
      ],
      columns: [{ path: 'city', title: 'City' }],
    }),
    nodes: [{ label: 'Root', children: [{ label: 'Leaf' }] }],
    save: ({ component }) => (selected = component('f.rows').selected),
  };
  const xml = xform(
    '<textField label="A" type="int" modelReference="a"/><xtable id="rows" selmode="multi" modelReference="rows"/><xtree modelReference="nodes"/>',
    '<button action="validate" label="Save" actionReference="save"/>',
  );
  const { page } = await openForm(xml, model);
  const sorted = await page.fill({ A: '2' }).press('City');
  expect(sorted.rows().map(({ City }) => City)).toEqual(['Oslo', 'Rome']);
  expect(sorted.all('td').map(textOf)).not.toContain('s');
  const opened = await sorted.press('Expand Root');
  expect([opened.text, opened.value('A'), model.a]).toEqual([expect.stringContaining('Leaf'), '2', 1]);
  await opened.tick('Oslo').press('Save');
  expect([selected, model.a]).toEqual([[2], 2]);
});

describeBrowser('in Chromium, with scripts off', () => {
  test('both tabs are filled in and saved', async () => {
    const model = { a: 1, b: '' };
    const { app } = await openForm(tabs(), model);
    const tab = await newTab();
    await tab.goto(await app.listen({ host: '127.0.0.1', port: 0 }));
    await tab.getByLabel('A', { exact: true }).fill('2');
    await press(tab, 'Two');
    await tab.getByRole('textbox').fill('b');
    await press(tab, 'Save');
    expect(model).toEqual({ a: 2, b: 'b' });
  });
});
