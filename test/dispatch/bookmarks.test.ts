import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { form, pushbutton, table, toolbar, tree, wizard } from 'fastify-wcf';
import { bookmarkUrl } from '../../src/runtime/bookmark-url.js';
import { mount, xform } from '../support/app.js';
import { Client } from '../support/client.js';

const [OLD, NEW] = ['o'.repeat(32), 'n'.repeat(32)];
const fixture = JSON.parse(readFileSync('test/fixtures/bookmark-v1.json', 'utf8'));
const link = (data, secret = OLD) => bookmarkUrl({ secrets: [secret] } as any, '/', data);
const XML = xform(`<textField label="Name" modelReference="name" maxlength="5"/>
  <textField label="Price" type="double" modelReference="price"/>
  <password label="Pin" modelReference="pin"/><textField label="Echo" modelReference="pin"/>
  <textField label="Note" modelReference="note" bookmark="false"/>`);

async function site({ scope = 'request', secret = [NEW, OLD], inWizard = false }: any = {}) {
  const record = { name: '', price: 0, pin: 'hush', note: '' };
  const seen: any = {};
  const { app, client } = await mount({ 'f.xml': XML }, { secret });
  const bookmarkable = true;
  const f = form({ id: 'f', xmlUri: 'f.xml', model: '#{item}', bookmarkable });
  app.wcf.page('/', {
    beans: { item: { scope, create: () => record } },
    components: [
      inWizard ? wizard({ id: 'w', pages: [f] }) : f,
      table({ id: 't', model: () => [{ id: 1 }, { id: 2 }], selmode: 'multi', bookmarkable }),
      tree({ id: 'tr', model: () => [{ id: 'a', label: 'A' }], selmode: 'multi', bookmarkable }),
      toolbar({ id: 'bar', buttons: [pushbutton({ id: 'bold', label: 'Bold' })], bookmarkable }),
    ],
    async title(context) {
      seen.data = await context.bookmark();
      seen.url = await context.bookmarkUrl().catch((error) => error.code);
      seen.bean = { ...(await context.bean<object>('item')) };
      return 'Page';
    },
  });
  return { app, client, record, seen };
}

test.each([false, true])('a link opens in another session and locale (wizard: %s)', async (inWizard) => {
  const { app, client, seen } = await site({ scope: 'tab', inWizard });
  const page = await client.open('/?q=1');
  page.fill({ Name: 'Ada', Price: '1234.5' });
  await page.press('Bold');
  expect(JSON.stringify(seen.data)).not.toMatch(/hush|note/);
  const other = new Client(app);
  other.headers = { 'accept-language': 'de' };
  const opened = await other.open(seen.url);
  expect(opened.url).toMatch(/^\/\?q=1&\w+=[\w-]+$/);
  expect(opened.value('Price')).toMatch(/234,5/);
  expect(seen.data.components.bar.pressed.bold).toBe(true);
});

test.each([
  ['request', ''],
  ['application', ''],
  ['tab', 'Ada'],
  ['session', 'Ada'],
])('version 1 opens, and writes no record, with a bean of %s scope', async (scope, name) => {
  const { client, record, seen } = await site({ scope });
  const page = await client.open(link(fixture));
  expect(page.value('Name')).toBe('Ada');
  expect(seen.bean).toMatchObject({ name, pin: 'hush', note: '' });
  expect(record).toEqual({ name: '', price: 0, pin: 'hush', note: '' });
  expect(seen.data.components.t).toEqual(fixture.components.t);
  expect(seen.data.components.tr.selected).toMatchObject([{ key: 'a' }]);
});

test('a value that fails a check stays text, with its error', async () => {
  const { client, seen } = await site({ scope: 'session' });
  const page = await client.open(link({ version: 1, components: { f: { values: { price: 'dear' } } } }));
  expect(page.value('Price')).toBe('dear');
  expect(page.error('Price')).toBeTruthy();
  expect(seen.bean.price).toBe(0);
});

test.each([
  ['altered', link(fixture).replace('=', '=A'), 400],
  ['foreign', link(fixture, 'x'.repeat(32)), 400],
  ['moved', `${link(fixture)}&id=2`, 400],
  ['long', `/?_bookmark=${'A'.repeat(9000)}`, 414],
  ['newer', link({ ...fixture, version: 2 }), 400],
])('a link that is %s is refused', async (_name, url, status) => {
  const { client } = await site();
  const page = await client.open(url);
  expect([page.status, client.cookies.size]).toEqual([status, 0]);
  expect(page.text).toContain('This bookmark');
  expect(page.html).not.toContain('_bookmark');
});

test('no URL is made without a secret, or past the limit', async () => {
  const { client, seen } = await site({ secret: [] });
  await client.open('/');
  expect(seen.url).toBe('WCF_BOOKMARK_NO_SECRET');
  expect(() => link({ version: 1, components: { f: 'x'.repeat(300_000) } })).toThrow(/limits are 8000/);
});
