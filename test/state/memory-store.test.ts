import { expect, test, vi } from 'vitest';
import { memoryStore } from '../../src/state/memory-store.js';
import { get, put, storeContract } from './store-contract.js';

storeContract(memoryStore);

test('visitors never push out active sessions, and being active sticks', async () => {
  const store = memoryStore({ maxSessions: 2 });
  await put(store, 'user', { a: '1' }, false);
  await put(store, 'user', { b: '2' }, true);
  await put(store, 'user', { c: '3' }, false);
  for (const key of ['v1', 'v2', 'v3']) await put(store, key, { a: '1' }, false);
  expect(await get(store, 'v1')).toEqual({});
  expect(await get(store, 'user')).toEqual({ a: '1', b: '2', c: '3' });
  for (const key of ['u1', 'u2']) await put(store, key, { a: '1' });
  expect(await get(store, 'user')).toEqual({});
});

test('sets no timer when nobody waits', async () => {
  const timer = vi.spyOn(globalThis, 'setTimeout');
  const store = memoryStore();
  await put(store, 'a', { a: '1' });
  await get(store, 'a');
  expect(timer).not.toHaveBeenCalled();
  timer.mockRestore();
});

test('names a bad option', () => {
  expect(() => memoryStore({ ttl: 0 })).toThrow(/ttl must be a whole number/);
});
