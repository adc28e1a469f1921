import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { form, table, tree, wizard } from 'fastify-wcf';
import { bookmarkUrl } from '../../src/runtime/bookmark-url.js';
import { mount, xform } from '../support/app.js';
import { attr, Client, textOf } from '../support/client.js';
import { column } from '../table/support.js';

const secret = 's'.repeat(32);
const bookmarkable = true;
const link = (data) => bookmarkUrl({ secrets: [secret] } as any, '/', data);
const formOf = (id) => form({ id, xmlUri: `${id}.xml`, model: '#{item}', bookmarkable });

/** `reopen` opens the bookmark of the page that was last shown, in another session. */
async function site(files, components, create = () => ({}), { scope = 'tab', actions = {} }: any = {}) {
  const { app, client } = await mount(files, { secret });
  const seen: any = {};
  app.wcf.page('/', {
    beans: { item: { scope, create } },
    components,
    actions,
    async title(context) {
      seen.data = await context.bookmark();
      seen.item = JSON.parse(JSON.stringify(await context.bean('item')));
      return 'Page';
    },
  });
  return {
    seen,
    page: await client.open('/'),
    reopen: (data = seen.data) => new Client(app).open(link(data)),
  };
}

const lines = (attributes = '') => `<repeat modelReference="lines" label="Line" ${attributes}>
  <textField class="item" modelReference="item"/><password modelReference="pin"/>
  <repeat modelReference="tags" addLabel="Tag"><textField modelReference="."/></repeat></repeat>`;
const line = (item, more = {}) => ({ item, pin: `pin of ${item}`, tags: [], ...more });
const boxes = (page) =>
  page.all('input', (node) => attr(node, 'type') === 'text').map((node) => attr(node, 'name'));
const texts = (page) => boxes(page).map((name) => page.value(name));
const type = (page, index, text) => page.fill({ [boxes(page)[index]]: text });

test.each(['tab', 'request'])(
  'rows come back as they were arranged, with a bean of %s scope',
  async (scope) => {
    const create = () => ({ lines: [line('A'), line('B'), line('C')] });
    const { page, seen, reopen } = await site({ 'f.xml': xform(lines()) }, [formOf('f')], create, { scope });
    let edited = await (await (await page.press('Remove: Line 1')).press('Move down: Line 1')).press('Add');
    edited = await type(edited, 2, 'D').press('Tag', 1);
    await type(edited, 2, 'ripe').press('Tag', 0);
    expect(JSON.stringify(seen.data)).not.toContain('pin');

    const opened = await reopen();
    expect(texts(opened)).toEqual(['C', '', 'B', 'ripe', 'D']);
    const arranged = [line('C', { tags: [''] }), line('B', { tags: ['ripe'] }), line('D', { pin: '' })];
    expect(seen.item).toEqual(scope === 'tab' ? { lines: arranged } : create());
  },
);

test('a row is found by its id, wherever it has moved', async () => {
  let stored = [line('A', { id: 1 }), line('B', { id: 2 })];
  const { page, seen, reopen } = await site(
    { 'f.xml': xform(lines('movable="false" removable="false"')) },
    [formOf('f')],
    () => ({ lines: stored }),
  );
  await type(page, 1, 'B2').press('Save');
  stored = [line('B', { id: 2 }), line('C', { id: 3 }), line('A', { id: 1 })];
  expect(texts(await reopen())).toEqual(['B2', 'C', 'A']);
  expect(seen.item.lines[0]).toEqual({ ...stored[0], item: 'B2' });
});

test.each([
  ['', ['x', 'y', 'z']],
  ['max="2"', ['x', 'y']],
  ['addable="false"', ['y']],
  ['removable="false"', ['x', 'y', 'z', 'A']],
  ['movable="false"', ['y', 'x', 'z']],
  ['disabled="true"', ['A', 'B']],
  ['bookmark="false"', ['A', 'B']],
])('with <repeat %s>, a bookmark does only what the user could', async (attributes, expected) => {
  const { reopen } = await site({ 'f.xml': xform(lines(attributes)) }, [formOf('f')], () => ({
    lines: [line('A'), line('B')],
  }));
  const values = { 'lines.0.item': 'x', 'lines.1.item': 'y', 'lines.2.item': 'z' };
  const f = { values, rows: { lines: [null, 1, 'gone'] } };
  expect(texts(await reopen({ version: 1, components: { f } }))).toEqual(expected);
});

const stock = [
  { id: 1, name: 'Apple', size: 3 },
  { id: 2, name: 'Pear', size: 1 },
];
const groups = [
  { id: 'fruit', label: 'Fruit', children: [{ id: 'fig', label: 'Fig' }] },
  { id: 'nuts', label: 'Nuts', children: [{ id: 'pecan', label: 'Pecan' }] },
];
const EMBEDDED = '<xtable modelReference="stock"/><xtree modelReference="groups"/>';
const leaves = (page) => page.text.match(/Fig|Pecan/g);

test.each([
  ['', ['Pear', 'Apple'], ['Pecan']],
  ['bookmark="false"', ['Apple', 'Pear'], null],
])('a table and a tree in a form, within <skip %s>', async (attributes, names, shown) => {
  const files = { 'f.xml': xform(`<skip ${attributes}>${EMBEDDED}</skip>`) };
  const { page, reopen } = await site(files, [formOf('f')], () => ({ stock, groups }));
  await (await page.press('size')).press('Expand Nuts');
  const opened = await reopen();
  expect([column(opened, 1).slice(0, 2), leaves(opened)]).toEqual([names, shown]);
});

test("a form's tab, a tree's open nodes and a table's columns come back", async () => {
  const tabs =
    '<xtabbed><xpanel label="One"><text>First</text></xpanel><xpanel label="Two"><text>Second</text></xpanel></xtabbed>';
  const { page, reopen } = await site({ 'f.xml': xform(tabs) }, [
    formOf('f'),
    tree({ id: 'tr', model: groups, bookmarkable }),
    table({ id: 't', model: stock, editable: true, bookmarkable }),
  ]);
  const view = (shown) => [
    shown.text.match(/First(?! page)|Second/g),
    leaves(shown),
    shown.all('th').map(textOf),
  ];
  expect(view(page)).toEqual([['First'], null, ['id', 'name', 'size']]);
  const dialog = await (await (await page.press('Two')).press('Expand Fruit')).press('Table properties');
  await (await dialog.fill({ id: false }).press('Move size up')).press('Apply');
  expect(view(await reopen())).toEqual([['Second'], ['Fig'], ['size', 'name']]);
});

const step = (title, body = '') => `<xform style="twocolumn"><title value="${title}"/>${body}</xform>`;
const NAME = '<textField label="Name" modelReference="name" required="true"/>';
const heading = (page) => textOf(page.all('h2')[0]);

test.each([
  ['all before it is valid and written', NAME, {}, 'Three'],
  ['a required value is not in the link', NAME.replace('/>', ' bookmark="false"/>'), {}, 'One'],
  ['a value is not written yet', NAME, { scope: 'request' }, 'One'],
  ['Next has an action', NAME, { actions: { onNext() {} } }, 'One'],
])('the page of a wizard, where %s', async (_name, field, options, expected) => {
  const files = { 'one.xml': step('One', field), 'two.xml': step('Two'), 'three.xml': step('Three') };
  const pages = ['one', 'two', 'three'].map(formOf);
  let item = { name: '' };
  const { page, seen, reopen } = await site(files, [wizard({ id: 'w', pages })], () => item, options);
  expect(heading(await (await page.fill({ Name: 'Ada' }).press('Next')).press('Next'))).toBe('Three');
  item = { name: '' };
  const { data } = seen;
  expect(heading(await reopen())).toBe(expected);
  data.components.w.page = 'gone';
  expect(heading(await reopen(data))).toBe('One');
});

test('version 1 opens with rows, embedded components and a page', async () => {
  const files = { 'f.xml': xform(lines() + EMBEDDED), 'one.xml': step('One', NAME), 'two.xml': step('Two') };
  const components = [formOf('f'), wizard({ id: 'w', pages: ['one', 'two'].map(formOf) })];
  const { seen, reopen } = await site(files, components, () => ({
    name: '',
    lines: [line('A'), line('B')],
    stock,
    groups,
  }));
  const opened = await reopen(JSON.parse(readFileSync('test/fixtures/bookmark-v1-nested.json', 'utf8')));
  expect(seen.item.lines).toEqual([{ item: 'Tea', pin: '', tags: ['hot'] }, line('B', { item: 'Jam' })]);
  expect(opened.text).toMatch(/Pear.*Apple.*Fig/);
  expect(opened.all('h2').map(textOf)).toEqual(['Line', 'Two']);
});
