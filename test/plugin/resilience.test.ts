import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { form, memoryStore, table } from 'fastify-wcf';
import { mount, openForm, xform } from '../support/app.js';
import { Client, textOf } from '../support/client.js';

const FIELDS =
  '<textField label="A" modelReference="a"/><textField label="B" type="int" modelReference="b"/><password label="P" modelReference="p"/>';
const SAVE = '<button action="validate" label="Save" actionReference="save"/>';
const record = (more = {}) => ({
  a: 'a',
  b: 1,
  p: '',
  saves: 0,
  save() {
    this.saves++;
  },
  ...more,
});

/** The memory store, with a hook on each save and a look at the records. */
function watchedStore(beforeSave = (_changes) => {}) {
  const inner = memoryStore();
  const watched: any = {
    async acquire(key) {
      const lease = (watched.last = await inner.acquire(key));
      watched.key = key;
      return {
        get records() {
          return lease.records;
        },
        release: () => lease.release(),
        save: async (changes, options) => (beforeSave(changes), lease.save(changes, options)),
      };
    },
  };
  return watched;
}

test('after expiry the form comes back with the typed text, and the next submit writes it', async () => {
  const model = record();
  const { page, client } = await openForm(xform(FIELDS, SAVE), model);
  client.cookies.clear();
  const data = page.fill({ A: 'typed', P: 'secret' }).data('Save');
  expect((await client.post('/', data, { origin: 'https://evil.example' })).statusCode).toBe(403);
  const back = await page.press('Save');
  expect([back.value('A'), back.notices.join(), model.a, model.saves]).toEqual([
    'typed',
    expect.stringMatching(/expired/),
    'a',
    0,
  ]);
  expect(back.html).not.toContain('secret');
  await back.press('Save');
  expect(model).toMatchObject({ a: 'typed', p: '', saves: 1 });
});

test("after expiry, another's change is neither undone by an untouched field nor overwritten unseen", async () => {
  const model = record();
  const { page, client } = await openForm(xform(FIELDS, SAVE), model);
  client.cookies.clear();
  Object.assign(model, { a: 'theirs', b: 2 });
  const back = await page.fill({ A: 'mine' }).press('Save');
  expect([back.value('A'), back.error('A'), back.value('B')]).toEqual([
    'mine',
    expect.stringContaining('theirs'),
    '2',
  ]);
  await back.press('Save');
  expect(model).toMatchObject({ a: 'mine', b: 2 });
});

test('what a page showed of a bean that expired with it comes back whole', async () => {
  const { page, client } = await openForm(xform(FIELDS, SAVE), undefined, {
    page: { beans: { draft: { scope: 'session', create: () => record() } } },
    options: { model: '#{draft}' },
  });
  const saved = await page.fill({ A: 'saved before' }).press('Save');
  client.cookies.clear();
  const back = await saved.fill({ B: '5' }).press('Save');
  expect([back.value('A'), back.value('B')]).toEqual(['saved before', '5']);
  expect(back.text).toContain('Saved now: “a”');
});

test('if the model cannot be loaded for a submit, the error page keeps the text for another try', async () => {
  const model = record();
  let isDown = false;
  const { page } = await openForm(xform(FIELDS, SAVE), undefined, {
    options: { model: async () => (isDown ? Promise.reject(new Error('ECONNRESET')) : model) },
  });
  isDown = true;
  const failed = await page.fill({ A: 'typed', P: 'secret' }).press('Save');
  expect([failed.status, /secret|ECONNRESET/.test(failed.html)]).toEqual([500, false]);
  isDown = false;
  const again = await failed.press('Try again');
  expect([again.errors, model.saves]).toEqual([[expect.stringContaining('type it again')], 0]);
  await again.fill('P', 'secret').press('Save');
  expect(model).toMatchObject({ a: 'typed', p: 'secret', saves: 1 });
});

test('added elements and conditional fields come back after expiry too', async () => {
  const model = record({ on: false, lines: [], other: [] });
  const xml =
    '<checkBox label="On" modelReference="on"/><textField label="A" hidden="#{not on}" modelReference="a"/><repeat modelReference="lines"><textField label="N" modelReference="n"/></repeat><repeat modelReference="other"><textField modelReference="m"/></repeat>';
  const { page, client } = await openForm(xform(xml, SAVE), model);
  const added = await page.fill({ On: true }).press('Add', 0);
  client.cookies.clear();
  await (await added.fill({ A: 'x', N: 'y' }).press('Save')).press('Save');
  expect(model).toMatchObject({ on: true, a: 'x', lines: [{ n: 'y' }], other: [] });
});

test('after a deploy, no value lands in the wrong field', async () => {
  const model = record({ c: 'c' });
  const field = (path, id = '') => `<textField ${id} label="${path}" modelReference="${path}"/>`;
  const { page, root } = await openForm(xform(field('a') + field('p', 'id="x"'), SAVE), model, {
    plugin: { dev: true },
  });
  writeFileSync(join(root, 'form.xml'), xform(field('c', 'id="x"') + field('b') + field('a'), SAVE));
  await page.fill({ a: 'A', p: 'P' }).press('Save');
  expect(model).toMatchObject({ a: 'A', b: 1, c: 'c', p: '' });
});

test('when the store fails after the action, a retry does not repeat it, and the user is told', async () => {
  const model = record();
  let failing = true;
  const store = watchedStore(() => {
    if (failing && model.saves > 0) throw Object.assign(new Error('down'), { statusCode: 503 });
  });
  const { page } = await openForm(xform(FIELDS, SAVE), model, { plugin: { store } });
  const outage = await page.fill({ A: '<x>', P: 'secret' }).press('Save');
  expect([outage.status, outage.value('f.a')]).toEqual([503, '<x>']);
  expect(outage.html).not.toContain('secret');
  failing = false;
  const next = await outage.press('Try again');
  expect([next.notices.join(), next.value('A'), model.saves]).toEqual([
    expect.stringMatching(/not known whether/),
    '<x>',
    1,
  ]);
});

test.each(['route', 'action'])('a %s renews the session with its data, or ends it', async (from) => {
  const { app, client } = await mount({
    'f.xml': xform(
      '<textField label="A" modelReference="a"/>',
      '<button action="validate" label="Save"/><button label="renewSession" actionReference="renewSession"/><button label="endSession" actionReference="endSession"/>',
    ),
  });
  const actions = Object.fromEntries(
    ['renewSession', 'endSession'].map((name) => [
      name,
      ({ request, reply }) => app.wcf[name](request, reply),
    ]),
  );
  app.wcf.page('/', {
    actions,
    beans: { m: { scope: 'session', create: () => ({ a: 'new' }) } },
    components: [form({ id: 'f', xmlUri: 'f.xml', model: '#{m}' })],
  });
  app.get(
    '/do/:name',
    async (request: any, reply) => (await actions[request.params.name]({ request, reply }), 'ok'),
  );
  const run = async (name) =>
    from === 'route' ? client.open(`/do/${name}`) : (await client.open('/')).press(name);
  const valueWith = async (cookies) =>
    (await Object.assign(new Client(app), { cookies: new Map(cookies) }).open('/')).value('A');

  await (await client.open('/')).fill({ A: 'mine' }).press('Save');
  const before = [...client.cookies];
  await run('renewSession');
  const renewed = [...client.cookies];
  expect([await valueWith(before), await valueWith(renewed)]).toEqual(['new', 'mine']);
  await run('endSession');
  expect(await valueWith(renewed)).toBe('new');
});

test('the cookie is HttpOnly and SameSite, and pages are not cached', async () => {
  const { page } = await openForm(xform(''), {});
  expect(page.response.headers).toMatchObject({
    'cache-control': 'no-store',
    'set-cookie': expect.stringMatching(/HttpOnly; SameSite=Lax$/),
  });
});

test('views and bytes of a session are bounded', async () => {
  const store = watchedStore();
  const { page, client } = await openForm(xform(FIELDS, SAVE), record(), {
    plugin: { store, limits: { views: 3, sessionSize: 5000 } },
  });
  for (let n = 0; n < 10; n++) await client.open('/');
  expect([...store.last.records.keys()].filter((name) => name.endsWith(':view'))).toHaveLength(3);
  const refused = await page.fill({ B: 'x'.repeat(6000) }).press('Save');
  expect([refused.status, refused.text]).toEqual([413, expect.stringContaining('sessionSize')]);
});

const FIXTURE = new URL('../fixtures/session-v1.json', import.meta.url);

async function fixtureSite() {
  const store = watchedStore();
  const site = await mount({ 'f.xml': xform(FIELDS, '<button action="validate" label="Save"/>') }, { store });
  site.app.wcf.page('/', {
    beans: { m: { scope: 'session', create: () => ({ a: 'a', b: 1, p: '', since: new Date(0) }) } },
    components: [
      form({ id: 'f', xmlUri: 'f.xml', model: '#{m}' }),
      table({
        id: 't',
        model: [
          { id: 1, city: 'Rome' },
          { id: 2, city: 'Oslo' },
        ],
      }),
    ],
  });
  return { ...site, store };
}

async function restore(change = (text) => text) {
  const { key, records, cookies, url, submit } = JSON.parse(readFileSync(FIXTURE, 'utf8'));
  const { store, client } = await fixtureSite();
  const lease = await store.acquire(key);
  await lease.save(new Map(records.map(([name, text]) => [name, change(text)])), { active: true });
  await lease.release();
  client.cookies = new Map(cookies);
  return { client, url, submit };
}

test('a session of format 1 opens whole, and its page can still be submitted', async () => {
  const { client, url, submit } = await restore();
  const page = await client.open(url);
  expect([page.value('A'), page.value('B'), page.error('B'), page.notices]).toEqual([
    'saved',
    'oops',
    expect.any(String),
    [],
  ]);
  expect(page.all('td').map(textOf)).toEqual(['2', 'Oslo', '1', 'Rome']);
  await client.post(url, submit);
  expect((await client.open('/')).value('B')).toBe('5');
});

test('a session of an unknown version is set aside with a notice', async () => {
  const { client, url } = await restore((text) => text.replace('"version":1', '"version":99'));
  const page = await client.open(url);
  expect([page.value('A'), page.notices.join()]).toEqual(['a', expect.stringMatching(/could not be opened/)]);
});
