import { once } from 'node:events';
import { createServer, request } from 'node:http';
import helmet from '@fastify/helmet';
import { afterEach, expect, test } from 'vitest';
import wcf, { form } from 'fastify-wcf';
import { loggingApp, xform } from '../support/app.js';
import { describeBrowser, newTab, press } from '../support/browser.js';
import { folderWith } from '../support/files.js';

const FORM = xform(
  '<textField type="string" modelReference="name" label="Name"/>',
  '<button action="validate" label="Save" actionReference="save"/>' +
    '<button action="validate" label="Leave" actionReference="leave"/>',
);

const servers: any[] = [];
afterEach(() => servers.splice(0).forEach((server) => server.close().closeAllConnections()));

async function listen(handler) {
  const server = createServer(handler).listen(0, '127.0.0.1');
  servers.push(server);
  await once(server, 'listening');
  return `http://127.0.0.1:${(server.address() as any).port}`;
}

/** A proxy that serves the target under `strip`. `change` gives the headers that it replaces. */
const proxyTo = (target: string, strip: string, change = (_headers) => ({})) =>
  listen((incoming, outgoing) => {
    const { url, method } = incoming;
    if (!url.startsWith(`${strip}/`)) return outgoing.writeHead(404).end();
    const headers = { ...incoming.headers, ...change(incoming.headers) };
    const passed = request(target + url.slice(strip.length), { method, headers }, (answer) =>
      answer.pipe(outgoing.writeHead(answer.statusCode!, answer.headers)),
    );
    incoming.pipe(passed.on('error', () => outgoing.destroy()));
  });

async function shop({ plugin = {}, server = {}, leaveTo = '/done', withHelmet = false } = {}) {
  const { app, log } = loggingApp(server);
  const model = { name: 'Ann' };
  if (withHelmet) await app.register(helmet);
  await app.register(wcf, { root: folderWith({ 'form.xml': FORM }), secret: 's'.repeat(32), ...plugin });
  app.wcf.page('/edit', {
    components: [form({ id: 'f', xmlUri: 'form.xml', model: () => model })],
    actions: { save: ({ notify }) => notify('Saved'), leave: ({ forward }) => forward(leaveTo) },
  });
  app.wcf.page('/done', { title: 'Done' });
  app.wcf.page('/mark', { template: (_page, { bookmarkUrl }) => bookmarkUrl() });
  return { app, log, model, origin: await app.listen({ host: '127.0.0.1', port: 0 }) };
}

/** Submits as a browser does over plain HTTP, with no Sec-Fetch-Site. */
async function save(origin: string) {
  const page = await fetch(`${origin}/edit`);
  const [, token] = /name="_wcf" value="([^"]+)"/.exec(await page.text())!;
  const headers = { origin, cookie: page.headers.get('set-cookie')!.split(';')[0]! };
  const body = new URLSearchParams({ _wcf: token! });
  return (await fetch(`${origin}/edit`, { method: 'POST', headers, body, redirect: 'manual' })).status;
}

test.each(['backend:3000', '127.0.0.1'])('the log explains a proxy that sends Host: %s', async (host) => {
  const { origin, log } = await shop();
  const front = await proxyTo(origin, '', () => ({ host }));
  expect(await save(front)).toBe(403);
  expect(log).toHaveLength(1);
  for (const part of [`from ${front} to http://${host},`, 'Host header', '"trustProxy"', '"origins"'])
    expect(log[0].msg).toContain(part);
});

test('each remedy that the log names works', async () => {
  expect(await save(await proxyTo((await shop()).origin, ''))).toBe(303);

  const trusting = await shop({ server: { trustProxy: '127.0.0.1' } });
  const forwarded = ({ host }) => ({ host: 'backend', 'x-forwarded-host': host });
  expect(await save(await proxyTo(trusting.origin, '', forwarded))).toBe(303);

  const origins: string[] = [];
  origins.push(await proxyTo((await shop({ plugin: { origins } })).origin, '', () => ({ host: 'backend' })));
  expect(await save(origins[0]!)).toBe(303);
});

test('bookmarks and error pages have the public prefix, and an earlier bookmark still opens', async () => {
  const earlier = (await (await shop()).app.inject('/mark')).body;
  const front = await proxyTo((await shop({ plugin: { publicPrefix: 'shop/' } })).origin, '/shop');
  expect(await (await fetch(`${front}/shop/mark`)).text()).toBe(`/shop${earlier}`);
  const opened = await fetch(`${front}/shop${earlier}`, { redirect: 'manual' });
  expect(opened.headers.get('location')).toMatch(/^\/shop\/mark\?_tab=/);
  const refused = await (await fetch(`${front}/shop/edit`, { method: 'POST' })).text();
  expect(refused.match(/href="[^"]*"/g)).toEqual(['href="/shop/wcf/wcf.css"', 'href="/shop/edit"']);
});

test('applications behind one proxy have cookies of their own', async () => {
  const nameOf = async (publicPrefix) =>
    (await (await shop({ plugin: { publicPrefix } })).app.inject('/edit')).cookies[0]!.name;
  expect(await nameOf('/shop')).not.toBe(await nameOf('/blog'));
});

describeBrowser('in a browser', () => {
  test.each([false, true])(
    'a page works behind a proxy that strips its path; scripts: %s',
    async (javaScriptEnabled) => {
      const { origin, model } = await shop({ plugin: { publicPrefix: '/shop' } });
      const front = await proxyTo(origin, '/shop');
      const tab = await newTab({ javaScriptEnabled });
      const missing: string[] = [];
      tab.on('response', (response) => response.status() >= 400 && missing.push(response.url()));
      await tab.goto(`${front}/shop/edit`);
      await tab.getByLabel('Name').fill('Bea');
      await tab.getByRole('button', { name: 'Save' }).click();
      await tab.locator('.wcf-notice', { hasText: 'Saved' }).waitFor();
      await press(tab, 'Leave');
      expect([model.name, tab.url()]).toEqual(['Bea', `${front}/shop/done`]);
      expect(missing.filter((url) => !url.endsWith('/favicon.ico'))).toEqual([]);
    },
  );

  test.each([false, true])(
    "a forward reaches another origin under Helmet's policy; scripts: %s",
    async (javaScriptEnabled) => {
      const other = await listen((_request, response) =>
        response.setHeader('content-type', 'text/html').end('Pay'),
      );
      const leaveTo = `${other}/pay?a=1&b=x;y`;
      const { origin } = await shop({ leaveTo, withHelmet: true });
      const tab = await newTab({ javaScriptEnabled });
      await tab.goto(`${origin}/edit`);
      await tab.getByRole('button', { name: 'Leave' }).click();
      await tab.waitForURL((url) => url.origin === other);
      expect(tab.url()).toBe(leaveTo);
    },
  );
});
