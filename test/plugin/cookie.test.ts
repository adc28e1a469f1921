import { once } from 'node:events';
import type { IncomingMessage } from 'node:http';
import { get } from 'node:https';
import { expect, test } from 'vitest';
import wcf, { table } from 'fastify-wcf';
import { loggingApp } from '../support/app.js';
import { folderWith } from '../support/files.js';

async function site(options) {
  const { app } = loggingApp(options);
  await app.register(wcf, { root: folderWith({}) });
  app.wcf.page('/', { components: [table({ id: 't', model: [{ id: 1 }] })] });
  return app;
}

const flagsOf = (cookie) => String(cookie).split('; ').slice(1).sort();
const PLAIN = ['HttpOnly', 'Path=/', 'SameSite=Lax'];

test('the cookie is Secure on HTTPS', async () => {
  // A shared key gives real TLS with no certificate to keep.
  const psk = Buffer.alloc(32, 1);
  const tls = { ciphers: 'PSK+HIGH', maxVersion: 'TLSv1.2' } as const;
  const app = await site({ https: { ...tls, pskCallback: () => psk } });
  const url = await app.listen({ host: '127.0.0.1', port: 0 });
  const client = {
    ...tls,
    pskCallback: () => ({ psk, identity: 'test' }),
    checkServerIdentity: () => undefined,
  };
  const [response] = (await once(get(url, { ...client, agent: false }), 'response')) as [IncomingMessage];
  expect(flagsOf(response.resume().headers['set-cookie'])).toEqual([...PLAIN, 'Secure']);
});

test.each([
  [true, 'https', [...PLAIN, 'Secure']],
  [true, 'http', PLAIN],
  [false, 'https', PLAIN],
])('with trustProxy %s, a proxy that says %s gives %j', async (trustProxy, protocol, flags) => {
  const app = await site({ trustProxy });
  const { headers } = await app.inject({ url: '/', headers: { 'x-forwarded-proto': protocol } });
  expect(flagsOf(headers['set-cookie'])).toEqual(flags);
});
