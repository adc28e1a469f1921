import cookie from '@fastify/cookie';
import formbody from '@fastify/formbody';
import multipart from '@fastify/multipart';
import session from '@fastify/session';
import { expect, test } from 'vitest';
import wcf, { form } from 'fastify-wcf';
import { loggingApp, mount, xform } from '../support/app.js';
import { attr, Client } from '../support/client.js';
import { folderWith } from '../support/files.js';

const files = {
  'f.xml': xform(
    '<title><imgButton label="Close" src="wcf/form/cancel.png" forward="/done"/></title><textField label="A" modelReference="a"/>',
  ),
};
const edit = (model) => [form({ id: 'f', xmlUri: 'f.xml', model })];

test.each(['before', 'after'])("works with the host's plugins registered %s it", async (order) => {
  const { app } = loggingApp();
  const hostPlugins = async () => {
    await app.register(cookie);
    await app.register(session, { secret: 'x'.repeat(32), cookie: { secure: false } });
    await app.register(formbody, { parser: (text) => ({ hostParsed: text }) });
    await app.register(multipart, { attachFieldsToBody: true });
  };
  if (order === 'before') await hostPlugins();
  await app.register(wcf, { root: folderWith(files), roles: (request: any) => request.session.roles });
  if (order === 'after') await hostPlugins();
  const model = { a: '' };
  app.wcf.page('/', { role: 'user', components: edit(model) });
  app.post('/login', async (request: any) => ((request.session.roles = ['user']), request.body));

  const client = new Client(app);
  expect((await client.post('/login', { a: '1' })).json()).toEqual({ hostParsed: 'a=1' });
  await (await client.open('/')).fill({ A: 'x' }).press('Save');
  expect(model.a).toBe('x');
});

test("leaves the host's routes without parsers or cookies of ours", async () => {
  const { app, client } = await mount(files);
  app.wcf.page('/', { components: edit({ a: '' }) });
  app.post('/api', async (request) => request.body);
  expect((await client.post('/api', { a: '1' })).statusCode).toBe(415);
  const response = await app.inject({ method: 'POST', url: '/api', payload: { a: 1 } });
  expect([response.json(), response.headers['set-cookie']]).toEqual([{ a: 1 }, undefined]);
});

test.each(['option', 'scope'])('pages, assets and forwards follow a prefix given as %s', async (kind) => {
  const { app } = loggingApp();
  const root = folderWith(files);
  const model = { a: '' };
  const setUp = async (scope, prefix?) => {
    await scope.register(wcf, { root, prefix });
    scope.wcf.page('/edit/:id', { components: edit(model) });
  };
  if (kind === 'option') await setUp(app, '/admin/');
  else await app.register((scope) => setUp(scope), { prefix: '/admin' });

  const client = new Client(app);
  const page = await (await client.open('/admin/edit/1')).fill({ A: 'x' }).press('Save');
  expect(model.a).toBe('x');
  const assets = [attr(page.all('link')[0], 'href'), attr(page.all('img')[0], 'src')];
  expect(assets).toEqual(['/admin/wcf/wcf.css', '/admin/wcf/form/cancel.png']);
  for (const url of assets) expect((await app.inject(url)).statusCode).toBe(200);
  expect((await client.post(page.url, page.data('Close'))).headers.location).toBe('/admin/done');
});

test("a page is a route of its instance, with that instance's prefix, hooks and error handler", async () => {
  const { app, client } = await mount(files);
  const calls: string[] = [];
  app.setErrorHandler((_error, _request, reply) => reply.code(401).send('host'));
  await app.register(
    async (scope) => {
      scope.addHook('onRequest', async ({ headers }) => {
        if (headers.deny) throw new Error('no');
        calls.push('hook');
      });
      scope.wcf.page('/:id', {
        preHandler: async () => void calls.push('route'),
        beans: { m: ({ params }) => ({ a: params.id }) },
        components: edit('#{m}'),
      });
    },
    { prefix: '/v1' },
  );
  expect((await client.open('/v1/7')).value('A')).toBe('7');
  expect(calls).toEqual(['hook', 'route']);
  expect((await client.send({ url: '/v1/7', headers: { deny: '1' } })).body).toBe('host');
});

test("a component works inside the host's own template", async () => {
  const { app, client } = await mount(files);
  const model = { a: '' };
  app.wcf.page('/', {
    components: edit(model),
    template: async (page) =>
      `<h1>Host</h1><form method="post">${page.hiddenFields}${await page.render('f')}</form>`,
  });
  const saved = await (await client.open('/')).fill({ A: 'x' }).enter();
  expect([saved.html.startsWith('<h1>Host</h1>'), model.a]).toEqual([true, 'x']);
});

test('a model that does not exist is a 404', async () => {
  const { app, client } = await mount(files);
  app.wcf.page('/', { components: edit(() => undefined) });
  expect((await client.open('/')).status).toBe(404);
});

test("the application's images come first, and nothing else of its folder is served", async () => {
  const { app } = await mount({
    'wcf/form/ok.png': 'mine',
    'wcf/skin.xsl': 'source',
    'secret.css': 'secret',
  });
  expect((await app.inject('/wcf/form/ok.png')).body).toBe('mine');
  for (const url of ['/wcf/skin.xsl', '/wcf/..%2fsecret.css', '/wcf/none.png'])
    expect((await app.inject(url)).statusCode).toBe(404);
});

test("an application's theme.css follows the default skin's rules", async () => {
  const cssOf = async (files) => (await (await mount(files)).app.inject('/wcf/wcf.css')).body;
  const theme = ':root { --wcf-font: "Größe" }';
  expect(await cssOf({ 'wcf/theme.css': `\uFEFF${theme}` })).toBe(`${await cssOf({})}\n${theme}`);
});

test('a redirect never leaves the site for a path that starts with two slashes', async () => {
  const { app, client } = await mount(files);
  app.wcf.page('/*', { components: edit({ a: '' }) });
  const page = await client.open('/x');
  const response = await client.post(
    'http://localhost//evil.example/',
    page
      .data('Save')
      .map(([name, value]) => [name, name === '_wcf' ? `${'A'.repeat(12)}${value.slice(12)}` : value]),
  );
  expect(response.headers.location).toMatch(/^\/evil/);
});
