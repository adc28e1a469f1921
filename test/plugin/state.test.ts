import { expect, test } from 'vitest';
import { element, form, memoryStore } from 'fastify-wcf';
import { mount, openForm, xform } from '../support/app.js';
import { Client } from '../support/client.js';

const FORM = xform(
  '<textField label="A" modelReference="a"/><textField label="B" type="int" modelReference="b"/><password label="P" modelReference="p"/>',
  '<button action="validate" label="Save" actionReference="save"/>',
);

async function editor(options = {}) {
  const model = {
    a: 'a',
    b: 1,
    p: '',
    saves: 0,
    async save() {
      await new Promise((done) => setTimeout(done, 2));
      this.saves++;
    },
  };
  return { model, ...(await openForm(FORM, model, options)) };
}

test('a repeated POST runs its action once, and each answer leads to the same page', async () => {
  const { page, client, model } = await editor();
  const data = page.fill({ A: 'x' }).data('Save');
  const responses = await Promise.all(Array.from({ length: 20 }, () => client.post('/', data)));
  expect(model.saves).toBe(1);
  expect(
    new Set(responses.map((response) => `${response.statusCode} ${response.headers.location}`)).size,
  ).toBe(1);
  expect(responses[0].statusCode).toBe(303);
});

test('a replay does nothing, however old it is', async () => {
  const { page, client, model } = await editor();
  const data = page.data('Save');
  let next = await page.press('Save');
  for (let n = 0; n < 30; n++) {
    await client.post('/', data);
    expect(model.saves).toBe(n + 1);
    next = await next.fill({ B: String(n) }).press('Save');
  }
});

test('an old page is merged field by field', async () => {
  const { page, model } = await editor();
  await page.fill({ A: 'first' }).press('Save');
  await page.fill({ A: 'a', B: '2' }).press('Save');
  expect(model).toMatchObject({ a: 'first', b: 2, saves: 2 });
});

test('a change to the same field is reported once, and the text is kept', async () => {
  const { page, model } = await editor();
  model.a = 'theirs';
  const conflict = await page.fill({ A: 'mine', B: '2' }).press('Save');
  expect([conflict.error('A'), conflict.value('A')]).toEqual([expect.stringContaining('theirs'), 'mine']);
  expect(model).toMatchObject({ a: 'theirs', b: 1 });
  await conflict.press('Save');
  expect(model).toMatchObject({ a: 'mine', b: 2 });
});

test('a strict page refuses an old page, but for once after clearToken', async () => {
  let clear = false;
  const title = ({ clearToken }) => (clear && clearToken(), 'T');
  const { page, model, client } = await editor({ page: { strict: true, title } });
  const next = await page.fill({ A: 'x' }).press('Save');
  expect((await page.fill({ B: '2' }).press('Save')).status).toBe(409);
  clear = true;
  await client.open(next.url);
  clear = false;
  await page.fill({ B: '3' }).press('Save');
  expect((await page.fill({ B: '4' }).press('Save')).status).toBe(409);
  expect(model.b).toBe(3);
});

test('two tabs do not share typed text', async () => {
  const { page, client } = await editor();
  const failed = await page.fill({ B: 'oops' }).press('Save');
  expect((await client.open('/')).value('B')).toBe('1');
  expect((await client.open(failed.url)).value('B')).toBe('oops');
  expect((await new Client(client.app).open(failed.url)).value('B')).toBe('1');
});

test.each([
  ['no token', (token) => token.slice(0, 0)],
  ['a forged token', (token) => token.slice(0, -4) + 'AAAA'],
])('a POST with %s changes nothing', async (_name, forge) => {
  const { page, model } = await editor();
  const refused = await page.fill({ A: 'x' }).forge('Save', { _wcf: forge(page.value('_wcf')) });
  expect([refused.status, model.a, model.saves]).toEqual([403, 'a', 0]);
  expect(refused.text).toMatch(/Open the page again/);
});

test('a token that the store has not yet seen issued changes nothing, and counts as expired', async () => {
  const { page, model } = await editor();
  const token = page.value('_wcf').replace(/\.\d+\./, '.99.');
  const back = await page.fill({ A: 'x' }).forge('Save', { _wcf: token });
  expect([back.status, back.value('A'), model.a, model.saves]).toEqual([200, 'x', 'a', 0]);
  expect(back.text).toMatch(/had expired/);
});

test("another session's token changes nothing", async () => {
  const { page, model, app } = await editor();
  const other = new Client(app);
  await other.open('/');
  await other.post('/', page.fill({ A: 'x' }).data('Save'));
  expect(model).toMatchObject({ a: 'a', saves: 0 });
});

test.each([
  [{ origin: 'https://evil.example' }, 403],
  [{ origin: 'null' }, 403],
  [{ origin: 'http://localhost:81' }, 403],
  [{ 'sec-fetch-site': 'same-site' }, 403],
  [{ referer: 'https://evil.example/' }, 403],
  [{ origin: 'http://localhost' }, 303],
  [{ origin: 'https://proxy.example', 'sec-fetch-site': 'same-origin' }, 303],
  [{ origin: 'https://friend.example', 'sec-fetch-site': 'cross-site' }, 303],
])('a POST with %j gets %i', async (headers, status) => {
  const { page, client, model } = await editor({ plugin: { origins: ['https://friend.example'] } });
  expect((await client.post('/', page.data('Save'), headers)).statusCode).toBe(status);
  expect(model.saves).toBe(status === 303 ? 1 : 0);
});

test('a password is neither sent back nor stored', async () => {
  const stored: string[] = [];
  const inner = memoryStore();
  const store = {
    acquire: async (key) => {
      const lease = await inner.acquire(key);
      stored.push(...lease.records.values());
      return lease;
    },
  };
  const { page } = await editor({ plugin: { store } });
  const failed = await page.fill({ P: 'hunter2', B: 'oops' }).press('Save');
  expect(stored.join()).toContain('oops');
  expect(stored.join() + failed.html).not.toContain('hunter2');
});

class Cart {
  lines = new Map();
  add() {
    this.lines.set(this.lines.size, new Date(0));
  }
  get count() {
    return this.lines.size;
  }
}

test.each([
  ['request', [0, 0, 0]],
  ['tab', [2, 0, 0]],
  ['session', [2, 2, 0]],
  ['application', [2, 2, 2]],
])('a bean of %s scope lives that long, with its class', async (scope, expected) => {
  let unused = 0;
  const { app, client } = await mount(
    {
      'f.xml': xform(
        '<textField label="N" type="int" disabled="true" modelReference="count"/>',
        '<button label="Add" actionReference="add"/><button label="Away" forward="/other"/>',
      ),
    },
    { beans: { cart: { scope, create: () => new Cart() }, unused: () => unused++ } },
  );
  for (const path of ['/', '/other'])
    app.wcf.page(path, { components: [form({ id: 'f', xmlUri: 'f.xml', model: '#{cart}' })] });
  const twice = await (await (await client.open('/')).press('Add')).press('Add');
  const pages = [await twice.press('Away'), await client.open('/'), await new Client(app).open('/')];
  expect(pages.map((page) => Number(page.value('N')))).toEqual(expected);
  expect(unused).toBe(0);
});

test('a bean that could not go into Redis is refused by property, and stays as it was', async () => {
  const { app, client, log } = await mount({
    'f.xml': xform(
      '<textField label="A" modelReference="a"/>',
      '<button action="validate" label="Save" actionReference="spoil"/>',
    ),
  });
  app.wcf.page('/', {
    beans: { bean: { scope: 'session', create: () => ({ a: 'a' }) } },
    actions: { spoil: ({ model }) => (model.deep = { job: Promise.resolve() }) },
    components: [form({ id: 'f', xmlUri: 'f.xml', model: '#{bean}' })],
  });
  const next = await (await client.open('/')).fill({ A: 'b' }).press('Save');
  expect(log[0].err.message).toMatch(/deep\.job/);
  expect([next.value('A'), (await client.open('/')).value('A')]).toEqual(['b', 'a']);
});

test('beans that need each other are an error, not a hang', async () => {
  const { app, client, log } = await mount(
    {},
    { beans: { a: ({ bean }) => bean('b'), b: ({ bean }) => bean('a') } },
  );
  app.wcf.page('/', { template: (_page, { bean }) => bean('a') });
  expect((await client.open('/')).status).toBe(500);
  expect(log[0].err.message).toMatch(/a → b → a/);
});

const counter = (id, options = {}) => ({
  id,
  ...options,
  initialState: () => ({ count: 0 }),
  remember: ({ count }) => ({ count }),
  open: ({ state }) => ({
    render(offer) {
      offer.event(`${id}.add`, 1);
      return element(
        'xform',
        { style: 'manual' },
        `Count ${state.count} `,
        element('button', { id: `${id}.add`, label: 'Add' }),
        element('a', { href: offer.link(`${id}.ten`, 10) }, 'Ten'),
      );
    },
    handle: ({ data }) => void (state.count += data),
  }),
});

test("an application's own component has buttons, links, and state that new views start from", async () => {
  const { app, client } = await mount();
  app.wcf.page('/', { components: [counter('c')] });
  const next = await (await (await client.open('/?q=1')).press('Add')).follow('Ten');
  expect(next.text).toContain('Count 11');
  expect(next.url).toMatch(/^\/\?q=1&_tab=/);
  expect((await client.open('/?q=1')).text).toContain('Count 11');
  expect((await client.open('/?q=2')).text).toContain('Count 0');
});

test('a component that a page shows twice has distinct ids, and both copies work', async () => {
  const { app, client } = await mount();
  app.wcf.page('/', {
    components: [counter('c')],
    template: async (p) => `<form>${p.hiddenFields}${await p.render('c')}${await p.render('c')}</form>`,
  });
  const page = await client.open('/');
  const ids = [...page.html.matchAll(/ id="([^"]+)"/g)].map((match) => match[1]);
  expect(new Set(ids).size).toBe(ids.length);
  expect((await (await page.press('Add', 1)).follow('Ten', 1)).text).toContain('Count 11');
});

test('a role is asked in each request, for pages and components', async () => {
  let roles = ['admin'];
  const { app, client } = await mount({}, { roles: () => roles });
  app.wcf.page('/', { components: [counter('c', { role: 'admin' }), counter('d', { role: '!admin' })] });
  app.wcf.page('/admin', { role: 'admin' });
  const page = await client.open('/');
  expect([
    page.html.includes('c.add'),
    page.html.includes('d.add'),
    (await client.open('/admin')).status,
  ]).toEqual([true, false, 200]);
  roles = [];
  const next = await page.press('Add');
  expect([
    next.html.includes('c.add'),
    next.html.includes('d.add'),
    (await client.open('/admin')).status,
  ]).toEqual([false, true, 403]);
  roles = ['admin'];
  expect((await client.open(next.url)).text).toContain('Count 0');
});
