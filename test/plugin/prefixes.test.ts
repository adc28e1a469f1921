import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import wcf from 'fastify-wcf';
import { loggingApp, mount, xform } from '../support/app.js';
import { Client } from '../support/client.js';
import { folderWith } from '../support/files.js';
import { pageFile } from '../support/pages.js';

const FILES = {
  'form.xml': xform('', '<button action="validate" label="Save" forward="/list"/>'),
  'pages/edit.xml': pageFile(
    '<wcf:form id="f" xmlUri="/form.xml" model="#{model}"/><wcf:render ref="f"/>' +
      '<a href="/list">List</a><a href="${context}/list.jsp">Old</a>',
  ),
  'pages/list.xml': pageFile('At ${context}'),
};
const OPTIONS = { pages: 'pages', beans: { model: () => ({}) } };

describe.each([false, true])('with dev: %s', (dev) => {
  test.each(['/:tenant', '/t/:tenant(^\\w+)/app'])(
    'each tenant of %s stays under its prefix',
    async (prefix) => {
      const { client } = await mount(FILES, { ...OPTIONS, dev, prefix });
      for (const tenant of ['acme', 'zenith']) {
        const own = prefix.replace(/:[^/]+/, tenant);
        const page = await client.open(`${own}/edit.jsp`);
        expect(page.url).toBe(`${own}/edit`);
        expect(page.html).not.toContain(':tenant');
        for (const asset of [`${own}/wcf/wcf.css`, `${own}/wcf/wcf.js`]) {
          expect(page.html).toContain(`"${asset}"`);
          expect((await client.send({ url: asset })).statusCode).toBe(200);
        }
        for (const next of [await page.follow('List'), await page.follow('Old'), await page.press('Save')])
          expect([next.url, next.text]).toEqual([`${own}/list`, `At ${own}`]);
        const refused = await client.post(`${own}/edit`, {});
        expect(refused.body).toContain(`"${own}/wcf/wcf.css"`);
      }
    },
  );

  test("a tenant's name stays text", async () => {
    const { client } = await mount(FILES, { ...OPTIONS, dev, prefix: '/:tenant' });
    expect((await client.open("/o'neil/list")).text).toBe('At /o%27neil');
  });

  test.each(['before', 'after'])(
    "the host's wildcard, added %s the plugin, gets what is no page",
    async (order) => {
      const { app } = loggingApp();
      const root = folderWith(FILES);
      // The route that @fastify/static adds.
      const addWildcard = () =>
        app.route({
          method: ['HEAD', 'GET'],
          url: '/*',
          handler: (request, reply) =>
            request.url === '/logo.png' ? reply.send('Logo') : reply.callNotFound(),
        });
      if (order === 'before') addWildcard();
      await app.register(wcf, { root, ...OPTIONS, dev });
      if (order === 'after') addWildcard();
      app.setNotFoundHandler((_request, reply) => reply.code(404).send('Ours'));
      const client = new Client(app);
      const textAt = async (url) => (await client.open(url)).text;

      writeFileSync(join(root, 'pages/new one.xml'), pageFile('New'));
      expect(await textAt('/logo.png')).toBe('Logo');
      expect(await textAt('/list')).toBe('At');
      expect(await textAt('/none')).toBe('Ours');
      expect((await client.post('/none', {})).statusCode).toBe(404);
      for (const url of ['/new%20one', '/new%20one.jsp'])
        expect(await textAt(url)).toBe(dev ? 'New' : 'Ours');
      rmSync(join(root, 'pages/list.xml'));
      expect(await textAt('/list')).toBe(dev ? 'Ours' : 'At');
    },
  );

  test("a page comes before the host's route with a parameter", async () => {
    const { app, client } = await mount(FILES, { ...OPTIONS, dev });
    app.get('/:name', async () => 'Host');
    expect([(await client.open('/list')).text, (await client.open('/other')).text]).toEqual(['At', 'Host']);
  });
});

test("a page that does not compile leaves the host's paths alone", async () => {
  const { app, client } = await mount({ 'pages/broken.xml': '<html>' }, { pages: 'pages', dev: true });
  app.setNotFoundHandler((_request, reply) => reply.code(404).send('Ours'));
  expect((await client.open('/broken')).text).toContain('broken.xml');
  expect((await client.open('/none')).text).toBe('Ours');
});

test.each(['https://example.org/shop', '/shop?a', '/:tenant', '/a/../b'])(
  'publicPrefix %s is refused',
  async (publicPrefix) => {
    await expect(mount({}, { publicPrefix })).rejects.toThrow('"publicPrefix" must be a plain path');
  },
);
