import { setTimeout as sleep } from 'node:timers/promises';
import { afterEach, expect, test } from 'vitest';
import type { Store } from '../../src/state/store.js';

type Options = { ttl?: number; maxWaiting?: number; lockTime?: number };

export const changes = (records) => new Map<string, string | undefined>(Object.entries(records));

export async function put(store: Store, key: string, records, active = true) {
  const lease = await store.acquire(key);
  await lease.save(changes(records), { active });
  await lease.release();
}

export async function get(store: Store, key: string) {
  const lease = await store.acquire(key);
  await lease.release();
  return Object.fromEntries(lease.records);
}

/** What every store does. The factory gives an empty store each time. */
export function storeContract(factory: (options: Options) => Store | Promise<Store>) {
  let store: Store;
  const open = async (options: Options = {}) => (store = await factory(options));
  afterEach(() => store?.close?.());

  test('keeps, changes and deletes records, for each session apart', async () => {
    await open();
    await put(store, 'a', { one: '1', two: '2', empty: '' });
    const lease = await store.acquire('a');
    await lease.save(changes({ one: undefined }), { active: false });
    await lease.save(changes({ three: 'ü😀\0' }), { active: true });
    expect(lease.records.has('one')).toBe(false);
    expect(await get(store, 'b')).toEqual({});
    await lease.release();
    expect(await get(store, 'a')).toEqual({ two: '2', three: 'ü😀\0', empty: '' });
  });

  test('serves one holder at a time, in order', async () => {
    await open();
    const append = async (digit: string) => {
      const lease = await store.acquire('a');
      await sleep(1);
      await lease.save(changes({ log: (lease.records.get('log') ?? '') + digit }), { active: true });
      await lease.release();
      await lease.release();
    };
    await Promise.all([...'0123456789'].map(append));
    expect(await get(store, 'a')).toEqual({ log: '0123456789' });
  });

  test('refuses more waiters than maxWaiting', async () => {
    await open({ maxWaiting: 1 });
    const holder = await store.acquire('a');
    const waiter = store.acquire('a');
    await expect(store.acquire('a')).rejects.toMatchObject({ code: 'WCF_STORE_BUSY', statusCode: 429 });
    await holder.release();
    await (await waiter).release();
  });

  test('an overdue holder loses the lock, and can neither save nor release it', async () => {
    await open({ lockTime: 200 });
    const slow = await store.acquire('a');
    const next = await store.acquire('a');
    await expect(slow.save(changes({ by: 'slow' }), { active: true })).rejects.toMatchObject({
      code: 'WCF_STORE_LOCK_LOST',
      statusCode: 503,
    });
    await slow.release();
    await next.save(changes({ by: 'next' }), { active: true });
    await next.release();
    expect(await get(store, 'a')).toEqual({ by: 'next' });
  });

  test('an idle session expires, and one in use does not', async () => {
    await open({ ttl: 600 });
    await put(store, 'idle', { a: '1' });
    await put(store, 'used', { a: '1' });
    for (let i = 0; i < 7; i++) {
      await sleep(100);
      expect(await get(store, 'used')).toEqual({ a: '1' });
    }
    expect(await get(store, 'idle')).toEqual({});
  });
}
