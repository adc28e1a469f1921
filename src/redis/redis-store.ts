import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { WcfError } from '../errors.js';
import { Locks } from '../state/locks.js';
import { assertOption } from '../state/store-option.js';
import type { Store } from '../state/store.js';
import { Connection, type RedisTarget } from './connection.js';
import { RedisLease, type Settings } from './lease.js';

export interface RedisStoreOptions {
  /** Milliseconds that an idle session is kept; at most an hour if it has posted nothing. Default: 8 hours. */
  ttl?: number;
  /** Milliseconds after which a holder loses the session. Default: 30 seconds. */
  lockTime?: number;
  /** Milliseconds that Redis may take to answer. Default: 2 seconds. */
  timeout?: number;
  /** The most requests of one process that may wait for one session. Default: 32. */
  maxWaiting?: number;
  /** Put before every key. Default: `wcf:`. */
  keyPrefix?: string;
}

const HOUR = 60 * 60 * 1000;
const LONGEST_PAUSE = 40;

/** Keeps sessions in Redis. A given client lends its settings to a connection of the store's own. */
export function redisStore(
  target: RedisTarget,
  {
    ttl = 8 * HOUR,
    lockTime = 30_000,
    timeout = 2000,
    maxWaiting = 32,
    keyPrefix = 'wcf:',
  }: RedisStoreOptions = {},
): Store {
  for (const [name, value] of Object.entries({ ttl, lockTime, timeout }))
    assertOption('Redis', name, value, 1);
  assertOption('Redis', 'maxWaiting', maxWaiting, 0);
  if (keyPrefix.includes('{}')) {
    throw new WcfError(
      'WCF_OPTION_INVALID',
      `The Redis store's keyPrefix must not hold an empty hash tag, "{}".`,
    );
  }

  const connection = new Connection(target, Math.min(timeout, 2 ** 31 - 1));
  const settings: Settings = { connection, ttl, visitorTtl: Math.min(ttl, HOUR), lockTime };
  const locks = new Locks(maxWaiting, lockTime);
  /** Those who wait behind a failed holder fail with it, or their timeouts would add up. */
  const failures = new Map<string, unknown>();

  async function poll(lease: RedisLease): Promise<void> {
    const deadline = performance.now() + 2 * lockTime;
    for (let pause = 2; !(await lease.tryLock()); pause = Math.min(2 * pause, LONGEST_PAUSE)) {
      if (performance.now() > deadline) {
        const message = `Other processes have kept this session busy for ${2 * lockTime} ms.`;
        throw new WcfError('WCF_STORE_BUSY', message, { statusCode: 429 });
      }
      await sleep(pause * (0.5 + Math.random() / 2));
    }
  }

  return {
    async acquire(key) {
      const taken = locks.take(key);
      const turn = await taken;
      const pass = (failure?: unknown): void => {
        if (!turn.held) return;
        if (failure) {
          failures.set(key, failure);
          setImmediate(() => failures.delete(key));
        }
        locks.pass(key);
      };
      if (taken !== turn && failures.has(key)) {
        pass();
        throw failures.get(key);
      }
      // The braces put a session and its lock in one slot of a cluster.
      const lease = new RedisLease(settings, `${keyPrefix}{session:${key}}`, randomUUID(), pass);
      try {
        await poll(lease);
      } catch (error) {
        await lease.release();
        throw error;
      }
      return lease;
    },
    close: async () => connection.close(),
  };
}
