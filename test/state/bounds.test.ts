import { readdirSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { form, memoryStore } from 'fastify-wcf';
import { mount, openForm, xform } from '../support/app.js';
import { Client } from '../support/client.js';
import { folderWith } from '../support/files.js';
import { changes, get, put } from './store-contract.js';

const FIELDS =
  '<textField label="Name" modelReference="name"/><textField label="N" type="int" modelReference="n"/>' +
  '<fileUpload label="File" modelReference="file"/>';
const XML = xform(FIELDS, '<button action="validate" label="Save" actionReference="save"/>');
const record = () => ({ name: '', n: 1, file: null });
const file = (size: number) => ({ name: 'a.txt', type: 'text/plain', content: 'x'.repeat(size) });

/** A form on a bean of `tab` scope. */
async function open(options = {}, save = (context) => context.notify('Saved')) {
  const uploadDir = folderWith();
  const beans = { data: { scope: 'tab', create: record } };
  const site = await mount({ 'form.xml': XML }, { uploadDir, beans, actions: { save }, ...options });
  site.app.wcf.page('/', { components: [form({ id: 'f', xmlUri: 'form.xml', model: '#{data}' })] });
  site.app.get('/logout', (request, reply) => site.app.wcf.endSession(request, reply).then(() => ''));
  site.app.get('/login', (request, reply) => site.app.wcf.renewSession(request, reply).then(() => ''));
  return { ...site, files: () => readdirSync(uploadDir) };
}

const leaveWaiting = async (client, size = 10) =>
  (await client.open('/')).fill({ N: 'bad' }).fill('File', file(size)).press('Save');

describe('the memory store', () => {
  test.each([100_000, 5_000])(
    'keeps people at work while visitors send %i invalid characters',
    async (length) => {
      const { app, client } = await open({ store: memoryStore({ maxBytes: 400_000 }) });
      const name = 'w'.repeat(40_000);
      const worker = await (await client.open('/')).fill({ Name: name }).press('Save');
      const send = async () =>
        (await new Client(app).open('/')).fill({ N: 'x'.repeat(length) }).press('Save');
      const first = await send();
      for (let count = 0; count < 40; count++) await send();
      expect((await client.open(worker.url)).value('Name')).toBe(name);
      expect((await first.client.open(first.url)).value('N')).toBe('1');
    },
  );

  test('drops the largest of a rank first', async () => {
    const store = memoryStore({ maxBytes: 500_000 });
    await put(store, 'small', { a: '1' });
    const keys = [...'abcdefgh'];
    for (const key of keys) await put(store, key, { a: 'x'.repeat(100_000) });
    const kept = await Promise.all(keys.map(async (key) => ('a' in (await get(store, key)) ? key : '')));
    expect([kept.join(''), await get(store, 'small')]).toEqual(['gh', { a: '1' }]);
  });

  test('drops no session that is in use, and is within its bound after the release', async () => {
    const store = memoryStore({ maxBytes: 10_000 });
    const dropped: unknown[] = [];
    store.onDrop!((records) => dropped.push(records.size));
    const lease = await store.acquire('a');
    await lease.save(changes({ a: 'x'.repeat(10_000) }), { active: true });
    expect(dropped).toEqual([]);
    await lease.release();
    expect([dropped, await get(store, 'a')]).toEqual([[1], {}]);
  });

  test('keeps people at work when refused visitors pass maxSessions', async () => {
    const { app, client } = await open({ store: memoryStore({ maxSessions: 3 }) });
    const worker = await (await client.open('/')).fill({ Name: 'Ann' }).press('Save');
    for (let count = 0; count < 5; count++) await leaveWaiting(new Client(app));
    expect((await client.open(worker.url)).value('Name')).toBe('Ann');
  });
});

describe('waiting files', () => {
  test('go with their view and at logout, and stay at login', async () => {
    const { client, files } = await open({ limits: { views: 4 } });
    for (let count = 0; count < 8; count++) await leaveWaiting(client);
    expect(files()).toHaveLength(4);
    await client.open('/');
    await client.open('/login');
    expect(files()).toHaveLength(3);
    await client.open('/logout');
    expect(files()).toEqual([]);
  });

  test('go with a session that the store drops', async () => {
    const { app, files } = await open({ store: memoryStore({ maxSessions: 2 }) });
    for (let count = 0; count < 5; count++) await leaveWaiting(new Client(app));
    for (let wait = 0; wait < 500 && files().length > 2; wait++) await sleep(10);
    expect(files()).toHaveLength(2);
  });

  test('are bounded in bytes, and the largest go', async () => {
    const { app, client, files } = await open({ limits: { uploadSize: 200_000 } });
    const small = await leaveWaiting(client);
    for (let count = 0; count < 13; count++) await leaveWaiting(new Client(app), 200_000);
    expect(files()).toHaveLength(10);
    expect((await small.fill({ N: '2' }).press('Save')).text).toContain('Saved');
  });
});

describe('sessionSize', () => {
  test('an action whose result is too large is told truly, and runs once', async () => {
    let runs = 0;
    const { client } = await open({ limits: { sessionSize: 20_000 } }, () => runs++);
    const page = (await client.open('/')).fill({ Name: 'Ann' }).fill('File', file(30_000));
    const next = await page.press('Save');
    expect([next.status, next.value('Name')]).toEqual([200, 'Ann']);
    expect(next.text).toMatch(/was carried out.*sessionSize/);
    await page.press('Save');
    expect(runs).toBe(1);
  });

  test('no size makes a page deny an action that ran', async () => {
    let runs = 0;
    const { app } = await open({ limits: { sessionSize: 4000 } }, () => runs++);
    const statuses = new Set();
    for (let length = 2000; length < 4100; length += 50) {
      runs = 0;
      const page = await (await new Client(app).open('/')).fill({ Name: 'x'.repeat(length) }).press('Save');
      expect(page.status).toBe(runs ? 200 : 413);
      statuses.add(page.status);
    }
    expect(statuses.size).toBe(2);
  });
});

describe('HEAD', () => {
  test('uses up no notice, and drops no view', async () => {
    const { client } = await open({ limits: { views: 1 } });
    const page = await client.open('/');
    const url = String((await client.post('/', page.data('Save'))).headers.location);
    for (const each of [url, '/'])
      expect((await client.send({ method: 'HEAD', url: each })).statusCode).toBe(200);
    expect((await client.open(url)).text).toContain('Saved');
  });

  test('makes no session', async () => {
    const { app } = await openForm(xform(FIELDS), record());
    const { statusCode, headers } = await app.inject({ method: 'HEAD', url: '/' });
    expect([statusCode, headers['set-cookie']]).toEqual([200, undefined]);
  });
});
