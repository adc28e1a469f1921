import { expect, test } from 'vitest';
import Fastify from 'fastify';
import wcf, { table } from 'fastify-wcf';
import { folderWith } from '../support/files.js';

const refusal = (text: string) =>
  expect.objectContaining({ code: 'WCF_OPTION_INVALID', message: expect.stringContaining(text) });

async function appWith(options: object) {
  const app = Fastify();
  await app.register(wcf, { root: folderWith({}), ...options });
  return app;
}

test.each([
  [{ store: 'redis://127.0.0.1' }, '"store" of the plugin must be an object, but is a string'],
  [{ store: new Map() }, '"store" needs acquire()'],
  [{ roles: ['admin'] }, '"roles" of the plugin must be a function, but is an array'],
  [{ origins: 'https://example.org' }, '"origins" of the plugin must be an array, but is a string'],
  [{ definitions: 5 }, 'must be a string or an array, but is a number'],
])('the plugin refuses %j at start-up', async (options, text) => {
  await expect(appWith(options)).rejects.toEqual(refusal(text));
});

test.each([
  [{ components: table({ id: 'list' }) }, '"components" of the page /a must be an array, but is an object'],
  [{ template: 'page.njk' }, '"template" of the page /a must be a function, but is a string'],
  [{ role: ['admin'] }, '"role" of the page /a must be a string, but is an array'],
])('a page refuses %j as it is declared', async (options, text) => {
  const app = await appWith({});
  expect(() => app.wcf.page('/a', options as never)).toThrow(refusal(text));
});
