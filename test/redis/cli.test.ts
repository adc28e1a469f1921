import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { xform } from '../support/app.js';
import { runWcf, startWcf } from '../support/cli.js';
import { Client } from '../support/client.js';
import { folderWith } from '../support/files.js';
import { describeRedis, startRedis } from '../support/redis.js';

const site = () =>
  folderWith({
    'form.xml': xform('<textField id="name" label="Name" modelReference="name"/>'),
    'package.json': '{ "type": "module" }',
    'wcf.config.js': `export default { beans: { model: { scope: 'session', create: () => ({ name: '' }) } } };`,
    'pages/index.xml': `<wcf:page xmlns:wcf="urn:wcf">
      <wcf:form id="f" xmlUri="/form.xml" model="#{model}"/><form><wcf:render ref="f"/></form></wcf:page>`,
  });

describeRedis('--store', () => {
  let redis;
  beforeAll(async () => void (redis = await startRedis()));

  test.each([
    ['preview', 'form.xml'],
    ['serve', '.'],
  ])('two processes of wcf %s share a session', async (command, path) => {
    const args = [command, join(site(), path), '--store', redis.url];
    const [one, two] = await Promise.all([startWcf(args), startWcf(args)]);
    const client = new Client(one.app);
    const page = await client.open('/');
    client.app = two.app;
    await page.fill({ Name: 'Ada' }).press('Save');
    client.app = one.app;
    expect((await client.open('/')).value('Name')).toBe('Ada');
  });

  test('a server that cannot start ends', async () => {
    const root = site();
    const args = ['preview', join(root, 'form.xml'), '--model', join(root, 'absent.json')];
    expect((await runWcf([...args, '--store', redis.url])).status).toBe(1);
  });
});

test('--store refuses what is no Redis URL', async () => {
  const { status, stderr } = await runWcf(['serve', site(), '--store', 'sessions.db']);
  expect([status, stderr]).toEqual([2, expect.stringContaining('--store takes a redis://')]);
});
