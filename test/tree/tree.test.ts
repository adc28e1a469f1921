import { expect, test } from 'vitest';
import { ActionError, form, tree } from 'fastify-wcf';
import { xform } from '../support/app.js';
import { openTree, outline, pressAll, world } from './support.js';

const GONE = [expect.stringContaining('no longer there')];
const withForm = (model, page = {}) => ({
  files: {
    'f.xml': xform(
      '<textField label="Name" modelReference="name" required="true"/>',
      '<button action="validate" label="Save" actionReference="save"/><button action="revert" label="Reset"/>',
    ),
  },
  others: [form({ id: 'f', xmlUri: 'f.xml', model: () => model })],
  ...page,
});

test('opens and closes nodes, and a new view starts from there', async () => {
  const { page, client } = await openTree(world());
  expect(outline(page)).toBe('Europe Asia');
  const open = await pressAll(page, 'Expand Europe', 'Expand Norway');
  expect(outline(open)).toBe('Europe(Norway(Oslo Tromsø) Switzerland) Asia');
  expect(outline(await client.open('/'))).toBe(outline(open));
  expect(outline(await open.press('Collapse Europe'))).toBe('Europe Asia');
});

test('takes one root, a holder of roots, other properties, or nothing', async () => {
  const shown = async (model, options = {}) => outline((await openTree(model, options)).page);
  expect(await shown(world()[1], { expanded: 1 })).toBe('Asia(Japan)');
  expect(await shown({ children: world() })).toBe('Europe Asia');
  expect(await shown([{ n: 'a', k: [{ n: 'b' }] }], { label: 'n', children: 'k', expanded: 9 })).toBe('a(b)');
  expect(await shown(['<b>$& {0}</b>'])).toBe('<b>$& {0}</b>');
  expect((await openTree(undefined)).page.text).toContain('There are no entries.');
  expect(() => tree({ id: 't', selmode: 'many' as any })).toThrow(/selmode.*"many".*multi/);
});

test('asks a source only for open nodes, and outlives its failure', async () => {
  const asked: string[] = [];
  const source = {
    roots: async () => ['a', 'b', 'bad'],
    hasChildren: async (node) => node.length !== 2,
    async children(node) {
      asked.push(node);
      if (node === 'bad') throw new Error('down');
      return [`${node}1`];
    },
  };
  const { page, log } = await openTree(source);
  const open = await page.press('Expand b');
  expect([outline(open), asked]).toEqual(['a b(b1) bad', ['b']]);
  const failed = await open.press('Expand bad');
  expect(failed.notices).toEqual([expect.stringContaining('“bad” could not be loaded')]);
  expect([outline(failed), log[0].err.message]).toEqual(['a b(b1) bad', 'down']);
});

test.each(['href', 'button', 'single'])('selects one node by %s', async (selmode) => {
  const heard: any[] = [];
  const model = [
    { id: 1, label: 'a' },
    { id: 2, label: 'b' },
  ];
  let { page } = await openTree(model, { selmode, onSelect: (selection) => heard.push(selection) });
  for (const label of ['a', 'b']) {
    if (selmode === 'single') page = await page.fill({ [label]: true }).press('Apply selection');
    else page = await (selmode === 'href' ? page.follow(label) : page.press(label));
  }
  expect(outline(page)).toBe('a b*');
  expect(heard).toEqual(model.map((node) => ({ keys: [node.id], nodes: [node], node })));
});

test('keeps a selectionModel, also for nodes out of sight', async () => {
  const chosen = new Set(['Oslo']);
  const options = { selectionModel: () => chosen, expanded: 1, selectable: (node) => node.label !== 'Asia' };
  let { page } = await openTree(world(), options);
  expect(() => page.field('Asia')).toThrow('no field');
  page = await page.fill({ Japan: true }).press('Expand Norway');
  expect(outline(page)).toBe('Europe(Norway(Oslo* Tromsø) Switzerland) Asia(Japan*)');
  chosen.add('Europe');
  page = await page.fill({ Oslo: false }).press('Collapse Asia');
  expect([...chosen]).toEqual(['Japan', 'Europe']);
  expect(outline(page)).toBe('Europe*(Norway(Oslo Tromsø) Switzerland) Asia');
});

test('keys may repeat on other levels, and a key is followed to a new parent', async () => {
  const city = { id: 1, label: 'city' };
  const town = { id: 7, label: 'town' };
  const model = [
    { id: 1, label: 'a', children: [city, town] },
    { id: 2, label: 'b', children: [] as any[] },
  ];
  const { page, client } = await openTree(model, { selmode: 'multi', expanded: 1 });
  const ticked = await page.fill({ city: true, town: true }).enter();
  expect(outline(ticked)).toBe('a(city* town*) b');
  model[1].children.push(model[0].children.pop());
  expect(outline(await client.open(ticked.url))).toBe('a(city*) b(town*)');
  model[0].children.pop();
  expect(outline(await client.open(ticked.url))).toBe('a b(town*)');
});

test('works beside a form: text is kept, Enter filters, and actions use the tree', async () => {
  const seen: any[] = [];
  const save = async (context) => {
    const handle = context.component('t');
    seen.push(handle.selected, await handle.selectedNodes());
    await handle.reset();
    await handle.select('Zürich');
    await handle.expand('Switzerland');
  };
  const model = { name: '', save };
  let { page } = await openTree(world(), { selmode: 'multi', filter: true }, withForm(model));
  page = await page.fill({ Name: 'Ada', 'Filter the tree': ' ZURI ' }).enter();
  expect([outline(page), page.value('Name'), model.name]).toEqual(['Europe(Switzerland(Zürich))', 'Ada', '']);
  expect(outline(await page.press('Collapse Switzerland'))).toBe('Europe(Switzerland)');
  page = await page.fill({ Zürich: true }).press('Save');
  expect(seen).toEqual([['Zürich'], ['Zürich']]);
  expect(outline(page)).toBe('Europe(Norway Switzerland(Zürich*)) Asia');
  expect((await page.fill({ 'Filter the tree': 'x' }).enter()).text).toContain('Nothing matches');
});

test('a connected form writes or resets the selection', async () => {
  const chosen: string[] = [];
  const page = withForm({ name: '', save() {} }, { connect: [['t', 'f']] });
  let shown = (await openTree(['a', 'b'], { selectionModel: () => chosen }, page)).page;
  shown = await shown.fill({ a: true }).press('Save');
  expect([outline(shown), chosen]).toEqual(['a* b', []]);
  shown = await shown.press('Reset');
  expect(outline(shown)).toBe('a b');
  await shown.fill({ b: true, Name: 'Ada' }).press('Save');
  expect(chosen).toEqual(['b']);
});

test('a source searches, moves and removes', async () => {
  const rows = { '': ['a', 'b'], a: ['a1', 'a2'], b: [] };
  const source = {
    roots: () => [...rows['']],
    children: async (node) => [...(rows[node] ?? [])],
    search: async (text) => [[text[0], text]],
    remove: (_node, from) => rows[from.parent ?? ''].splice(from.index, 1),
    move(node, to, from) {
      source.remove(node, from);
      rows[to.parent ?? ''].splice(to.index, 0, node);
    },
  };
  let { page } = await openTree(source, { filter: true, cutPaste: true, deletable: true });
  page = await page.fill({ 'Filter the tree': 'a2' }).enter();
  expect(outline(page)).toBe('a(a2)');
  page = await pressAll(page, 'Cut a2', 'Clear filter', 'Paste into b', 'Delete a');
  expect(outline(page)).toBe('b(a2)');
});

test('narrows to a subtree and back', async () => {
  const { page, client } = await openTree(world(), { narrow: true, expanded: 1 });
  const narrowed = await page.press('Show only Norway');
  expect(outline(narrowed)).toBe('Europe(Norway(Oslo Tromsø))');
  expect(outline(await client.open('/'))).toBe(outline(narrowed));
  const wider = await narrowed.press('Go back out of Norway');
  expect(outline(wider)).toBe('Europe(Norway Switzerland)');
  expect(outline(await wider.press('Go back out of Europe'))).toBe(outline(page));
});

test.each([true, false])('reads few of 100,000 children (keys: %s)', async (keyed) => {
  const model = Array.from({ length: 100_000 }, (_, n) => ({ id: keyed ? n : undefined, n }));
  let reads = 0;
  const label = (node) => (reads++, `n${node.n}`);
  let { page } = await openTree(model, { label, reorder: true, selmode: 'button' });
  page = await pressAll(page, 'Expand 90,001–100,000', 'Expand 99,801–99,900', 'n99899', 'Move n99899 down');
  expect(outline(page)).toMatch(/n99898 n99900\) 99,901–100,000 n99899 … n99999\(n99899\* n99901/);
  expect(reads).toBeLessThan(5000);
});

test('an old page never hits a neighbour', async () => {
  const model = ['a', 'same', 'same', 'z'];
  const { page, client } = await openTree(model, { deletable: true });
  const otherTab = await client.open('/');
  await page.press('Delete same', 0);
  expect((await page.forge('Delete same', { again: '1' }, 0)).notices).toEqual(GONE);
  expect((await otherTab.press('Delete same', 0)).notices).toEqual(GONE);
  await page.press('Delete z');
  expect(model).toEqual(['a', 'same']);
});

test('tells equal labels apart when others reorder them', async () => {
  const model = [
    { label: 'x', size: 1 },
    { label: 'x', size: 2 },
  ];
  const { page } = await openTree(model, { deletable: true });
  model.reverse();
  await page.press('Delete x', 0);
  expect(model).toEqual([{ label: 'x', size: 2 }]);
});

test('deleting a selected node tells the application, and leaves its twin alone', async () => {
  const heard: any[] = [];
  const options = { deletable: true, selmode: 'multi', onSelect: ({ keys }) => heard.push(keys) };
  const { page } = await openTree(['x', 'x', 'y'], options);
  const ticked = await page.fill('x', true, 0).fill('y', true).press('Apply selection');
  expect(outline(await ticked.press('Delete x', 0))).toBe('x y*');
  expect(heard).toEqual([['x', 'y'], ['y']]);
});

test('never pastes into the own subtree, even by way of a shared node', async () => {
  const shared = { label: 'shared', children: [] };
  const { page } = await openTree([{ label: 'a', children: [shared] }, shared], { cutPaste: true });
  const cut = await page.press('Cut a');
  expect((await cut.press('Paste into shared')).notices).toEqual(['An entry cannot be moved into itself.']);
  const open = await cut.press('Expand a');
  expect(() => open.button('Paste after shared', 1)).toThrow('no button');
});

test('an old page does not paste what was cut later', async () => {
  const model = ['a', 'b', 'c'];
  const first = await (await openTree(model, { cutPaste: true })).page.press('Cut a');
  await pressAll(first, 'Cancel the move', 'Cut b');
  expect([(await first.press('Paste after c')).notices, model]).toEqual([GONE, ['a', 'b', 'c']]);
});

test('a refused move or delete leaves the model and the view as they were', async () => {
  const model = world();
  const refuse = () => Promise.reject(new ActionError('No.'));
  const options = { cutPaste: true, deletable: true, expanded: 1, onMove: refuse, onDelete: refuse };
  const { page } = await openTree(model, options);
  const refused = await pressAll(page, 'Cut Norway', 'Paste into Japan', 'Delete Asia');
  expect([model, refused.notices, outline(refused)]).toEqual([world(), ['No.'], outline(page)]);
});

test('a cycle and absurd depth are errors', async () => {
  const loop: any = { label: 'a', children: [] };
  loop.children.push({ label: 'b', children: [loop] });
  const open = await openTree(loop, { expanded: Infinity });
  expect([open.page.status, open.log[0].err.message]).toEqual([
    500,
    expect.stringContaining('"a" holds "b" holds "a"'),
  ]);
  const { page } = await openTree(loop, { filter: true });
  expect((await pressAll(page, 'Expand a', 'Expand b')).notices[0]).toContain('cycle');
  expect((await page.fill({ 'Filter the tree': 'q' }).enter()).notices[0]).toContain('cycle');
  const endless = await openTree({ roots: () => [0], children: (n) => [n + 1] }, { expanded: Infinity });
  expect(endless.log[0].err.code).toBe('WCF_TREE_DEPTH');
});

test('can be shown twice in a page, and closed', async () => {
  const template = async (parts) =>
    `<form method="post">${parts.hiddenFields}${await parts.render('t')}${await parts.render('t')}</form>`;
  const { page } = await openTree(world(), { selmode: 'href', closable: true }, { template });
  const chosen = await (await page.press('Expand Asia', 1)).follow('Japan', 1);
  expect(outline(chosen)).toBe('Europe Asia(Japan*)');
  expect(outline(await chosen.press('Close', 0))).toBe('');
});

test('builds the DOM that skins expect', async () => {
  const options = { title: 'T', border: 0, selmode: 'multi', reorder: true, deletable: true, expanded: 1 };
  const { page } = await openTree([{ label: 'a', children: ['b'] }], options, {
    template: (parts) => parts.xml('t'),
  });
  const xml = page.html.replace(/ (id|toggleLabel|title|renderId|disabled|type)="[^"]*"/g, '');
  const controls = '<checkBox selected="false"/><move-button/><move-button/><delete-button/>';
  expect(xml).toContain(
    '<xtree-component border="0"><tree-extras-top/><tree-node style="odd" label="a" level="0" state="expanded">' +
      `<tree-node style="even" label="b" level="1" state="leaf">${controls}</tree-node>${controls}</tree-node>` +
      '<tree-extras-bottom/><buttons/></xtree-component>',
  );
});

test("the filter ignores case and accents as a table's does", async () => {
  const { page } = await openTree(['Hauptstraße', 'Zürich', 'Oslo'], { filter: true });
  const found = async (text) => outline(await page.fill('t.text', text).enter());
  expect([await found('STRASSE'), await found('zur')]).toEqual(['Hauptstraße', 'Zürich']);
});
