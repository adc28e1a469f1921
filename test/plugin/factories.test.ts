import { expect, test } from 'vitest';
import * as wcf from 'fastify-wcf';
import { openForm, xform } from '../support/app.js';

const { form, table, tree, mc, embedded, popupMenu } = wcf as any;

const WITH_ID =
  'form table tree wizard toolbar catedit popupMenu logform sqlTable tablePropertiesForm pushbutton scriptbutton imgbutton formbutton'.split(
    ' ',
  );

const refusal = (text: string) =>
  expect.objectContaining({ code: 'WCF_COMPONENT_INVALID', message: expect.stringContaining(text) });

test.each(WITH_ID)('%s() needs options, and an id among them', (name) => {
  expect(() => wcf[name]()).toThrow(refusal(`${name}() takes an object of options, but got undefined`));
  expect(() => wcf[name]({})).toThrow(refusal(`${name}() needs the option "id"`));
});

test.each([...WITH_ID, 'confirm', 'statusline', 'separator'])(
  '%s() refuses what it does not take',
  (name) => {
    expect(() => wcf[name]('id')).toThrow(refusal('but got a string'));
    expect(() => wcf[name](null)).toThrow(refusal('but got null'));
    expect(() => wcf[name]({ roel: 'admin' })).toThrow(refusal('has no option "roel". Did you mean "role"?'));
    expect(() => wcf[name]({ role: ['admin'] })).toThrow(
      refusal('takes a string as "role", but got an array'),
    );
  },
);

test.each([
  ['table "t" has no option "PageSize". Did you mean "pageSize"?', () => table({ id: 't', PageSize: 20 })],
  [
    'table "t" has different values for "pageSize" and "pagesize"',
    () => table({ id: 't', pageSize: 20, pagesize: 5 }),
  ],
  ['different values for "pageSize" and "pagesize"', () => table({ id: 't', pageSize: 5, pagesize: 6 })],
  [
    'different values for "selectionMode" and "selmode"',
    () => tree({ id: 't', selectionMode: 'multi', selmode: 'single' }),
  ],
  ['form "f" needs the option "xmlUri"', () => form({ id: 'f' })],
  ['form() has no option "xmlUrl". Did you mean "xmlUri"?', () => form({ xmlUrl: 'f.xml' })],
  ['tree "t" has no option "banana". It has: selmode, ', () => tree({ id: 't', banana: 1 })],
  ['takes a function as "onSelect", but got a string', () => tree({ id: 't', onSelect: 'pick' })],
  ['takes an array as "columns", but got a string', () => table({ id: 't', columns: 'a,b' })],
  [
    'A column has no option "titel". Did you mean "title"?',
    () => table({ id: 't', columns: [{ titel: 'A' }] }),
  ],
  ['A row action needs the option "action"', () => table({ id: 't', rowActions: [{ label: 'Go' }] })],
  ['popupMenu "m" needs the option "items"', () => popupMenu({ id: 'm' })],
  ['mc.link() has no option "hfer". Did you mean "href"?', () => mc.link({ hfer: '/' })],
  ['embedded() takes an object of options', () => embedded()],
])('%s', (message, make) => {
  expect(make).toThrow(refusal(message));
});

test('a tree in a form ignores the attributes of a table, but not its options', async () => {
  const xml = xform('<xtree modelReference="nodes" width="100%" pagesize="5"/>');
  expect((await openForm(xml, { nodes: ['Leaf'] })).page.text).toContain('Leaf');
  const { log } = await openForm(xml, { nodes: embedded({ model: [], pagesize: 5 }) });
  expect(log[0].err.message).toContain('has no option "pagesize"');
});

test.each([
  ['pageSize="2" selectionMode="multi"', {}],
  ['pagesize="9" selmode="single"', { pageSize: 2, selectionMode: 'multi' }],
])('a table in a form takes %s, and embedded(%j) wins over that', async (attributes, options) => {
  const model = ['one', 'two', 'three'].map((name, id) => ({ id, name }));
  const { page } = await openForm(xform(`<xtable id="t" modelReference="list" ${attributes}/>`), {
    list: embedded({ model, ...options }),
  });
  expect(page.html).toMatch(/type="checkbox"[^]*two/);
  expect(page.html).not.toContain('three');
});
