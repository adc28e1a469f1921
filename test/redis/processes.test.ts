import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { beforeAll, expect, test } from 'vitest';
import { startServer } from '../support/cli.js';
import { Client } from '../support/client.js';
import { folderWith } from '../support/files.js';
import { describeRedis, startRedis } from '../support/redis.js';

const SERVER = fileURLToPath(new URL('../fixtures/orders/server.js', import.meta.url));

async function until(condition: () => unknown) {
  while (!(await condition())) await sleep(20);
}

const summary = async (client) => (await client.open('/summary')).html;

describeRedis('two processes on one Redis', () => {
  let redis;
  beforeAll(async () => void (redis = await startRedis()));

  /** `one` and `two` are the same browser, whose requests reach either process. */
  async function start() {
    const ledger = join(folderWith({ ledger: '' }), 'ledger');
    const servers = await Promise.all([1, 2].map(() => startServer([SERVER, redis.url, ledger])));
    const [one, two] = servers.map(({ app }) => new Client(app));
    two.cookies = one.cookies;
    const placed = () => readFileSync(ledger, 'utf8').split('\n').slice(0, -1);
    const orderOf = async (Item) => (await one.open('/')).fill({ Item }).data('Order');
    return { servers, one, two, placed, orderOf };
  }

  test('either serves any request, and a session bean keeps its class', async () => {
    const { one, two, orderOf } = await start();
    const page = await one.follow('/', await two.post('/', await orderOf('tea')));
    expect(page.value('Item')).toBe('tea');
    await page.fill({ Item: 'milk' }).press('Order');
    expect([await summary(one), await summary(two)]).toEqual(['tea, milk', 'tea, milk']);
  });

  test('the same POST, 20 times at once, runs its action once', async () => {
    const { one, two, placed, orderOf } = await start();
    const data = await orderOf('tea');
    const send = async (client) => client.follow('/', await client.post('/', data));
    const pages = await Promise.all(Array.from({ length: 20 }, (_, i) => send(i % 2 ? one : two)));
    expect(pages.map((page) => [page.status, page.value('Item')])).toEqual(Array(20).fill([200, 'tea']));
    expect([placed(), await summary(two)]).toEqual([['tea'], 'tea']);
  });

  test('a kill in mid-action leaves a usable session, a notice, and no second run', async () => {
    const { servers, one, two, placed, orderOf } = await start();
    const data = await orderOf('slow');
    const cutOff = expect(one.post('/', data)).rejects.toThrow();
    await until(() => placed().length > 0);
    servers[0].child.kill('SIGKILL');
    await cutOff;
    expect((await two.open('/')).notices.join()).toContain('not known whether');

    const page = await two.follow('/', await two.post('/', data));
    expect(placed()).toEqual(['slow']);
    await page.fill({ Item: 'tea' }).press('Order');
    expect(placed()).toEqual(['slow', 'tea']);
  });

  test.each([
    ['stop', 'start'],
    ['pause', 'resume'],
  ])('after a %s of Redis, a 503 keeps the input for another try', async (interrupt, recover) => {
    const { servers, one, placed, orderOf } = await start();
    const text = 'tea & "<cake>"';
    const data = await orderOf(text);
    await redis[interrupt]();
    const refusal = await one.post('/', data).finally(redis[recover]);
    expect([refusal.statusCode, placed()]).toEqual([503, []]);

    await until(async () => (await one.open('/summary')).status === 200);
    const page = await (await one.follow('/', refusal)).press('Try again');
    expect([page.status, page.value('Item'), placed()]).toEqual([200, text, [text]]);
    expect(servers.map(({ output }) => output.stderr)).toEqual(['', '']);
  });
});
