import { randomUUID } from 'node:crypto';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { redisStore } from 'fastify-wcf/redis';
import { Cluster, Redis } from 'ioredis';
import { changes, get, put, storeContract } from '../state/store-contract.js';
import { describeRedis, startRedis } from '../support/redis.js';

const UNAVAILABLE = { code: 'WCF_STORE_UNAVAILABLE', statusCode: 503 };

const targets = {
  'a URL': ({ url }) => url,
  'a client': ({ url }) => new Redis(url, { lazyConnect: true }),
  'a cluster': ({ port }) => new Cluster([{ host: '127.0.0.1', port }], { lazyConnect: true }),
};

for (const [name, targetOf] of Object.entries(targets)) {
  describeRedis(`the Redis store on ${name}`, () => {
    let redis, target;
    const stores: any[] = [];
    function open(options = {}) {
      // A lock that is left behind outlasts the test.
      stores.push(redisStore(target, { keyPrefix: randomUUID(), lockTime: 600_000, ...options }));
      return stores.at(-1);
    }
    beforeAll(async () => {
      redis = await startRedis({ cluster: name === 'a cluster' });
      target = targetOf(redis);
    });
    afterEach(async () => void (await Promise.all(stores.splice(0).map((store) => store.close()))));
    afterAll(() => target.disconnect?.());

    describe('contract', () => storeContract(open));

    test('two stores take turns', async () => {
      const pair = [open({ keyPrefix: 'turns' }), open({ keyPrefix: 'turns' })];
      const add = async (_, index) => {
        const lease = await pair[index % 2].acquire('a');
        await lease.save(changes({ n: `${Number(lease.records.get('n') ?? 0) + 1}` }), { active: true });
        await lease.release();
      };
      await Promise.all(Array.from({ length: 40 }, add));
      expect(await get(pair[0], 'a')).toEqual({ n: '40' });
    });

    test('a visitor is kept for an hour, and a session that was ever active for eight', async () => {
      const store = open({ keyPrefix: '' });
      await put(store, 'worker', { a: '1' });
      for (const key of ['worker', 'visitor']) await put(store, key, { active: '1' }, false);
      const hours = (key) => Math.round(redis.command('ttl', `{session:${key}}`) / 3600);
      expect([hours('visitor'), hours('worker')]).toEqual([1, 8]);
    });

    test.each([
      ['pause', 'resume'],
      ['stop', 'start'],
    ])('after %s calls fail, and after %s no lock is left', async (interrupt, recover) => {
      const store = open({ timeout: 400 });
      await put(store, 'a', { a: '1' });
      const held = await store.acquire('b');
      await redis[interrupt]();
      const errors = await Promise.all([
        ...Array.from({ length: 20 }, () => store.acquire('a').catch((error) => error)),
        held.save(changes({ b: '1' }), { active: true }).catch((error) => error),
      ]);
      await held.release();
      await redis[recover]();
      for (const error of errors) expect(error).toMatchObject(UNAVAILABLE);
      // The waiters shared one failure, and did not each wait for their own.
      expect(new Set(errors).size).toBe(2);
      const retry = (key, tries = 10) => get(store, key).catch((e) => (tries ? retry(key, tries - 1) : e));
      expect(await retry('a')).toEqual({ a: '1' });
      expect(await retry('b')).toEqual(interrupt === 'stop' ? {} : { b: '1' });
    });

    if (name === 'a URL') return;
    test('close leaves the given client open', async () => {
      await target.ping();
      const store = open();
      await put(store, 'a', { a: '1' });
      await store.close();
      await expect(store.acquire('a')).rejects.toMatchObject(UNAVAILABLE);
      expect(await target.ping()).toBe('PONG');
    });
  });
}

test('refuses what is no Redis URL, and bad options', () => {
  for (const target of ['', 'memory', undefined, {}])
    expect(() => redisStore(target as any)).toThrow('needs a redis:// or rediss:// URL');
  expect(() => redisStore('', { timeout: 0 })).toThrow('timeout must be a whole number');
  expect(() => redisStore('', { keyPrefix: '{}' })).toThrow('empty hash tag');
});
