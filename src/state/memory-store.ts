import { LRUCache } from 'lru-cache';
import { WcfError } from '../errors.js';
import { Locks, type Turn } from './locks.js';
import { checkOption } from './store-option.js';
import type { Lease, Store } from './store.js';

export interface MemoryStoreOptions {
  /** Milliseconds that an idle session is kept. Default: 8 hours. */
  ttl?: number;
  /** The most sessions that have posted something. As many others are kept apart. Default: 10,000. */
  maxSessions?: number;
  /** The most requests that may wait for one session. Default: 32. */
  maxWaiting?: number;
  /** Milliseconds after which a holder loses the session to the next request. Default: 30 seconds. */
  lockTime?: number;
}

type Records = ReadonlyMap<string, string>;
type Pool = LRUCache<string, Records>;

const PURGE_INTERVAL = 60_000;
const NO_RECORDS: Records = new Map();

/** A flat copy. V8 keeps the whole parent of a slice alive, and every piece of a concatenation. */
export function detach(text: string): string {
  return (' ' + text).slice(1);
}

/** Keeps sessions in this process. */
export function memoryStore({
  ttl = 8 * 60 * 60 * 1000,
  maxSessions = 10_000,
  maxWaiting = 32,
  lockTime = 30_000,
}: MemoryStoreOptions = {}): Store {
  checkOption('memory', 'ttl', ttl, 1);
  checkOption('memory', 'maxSessions', maxSessions, 1);
  checkOption('memory', 'maxWaiting', maxWaiting, 0);
  checkOption('memory', 'lockTime', lockTime, 1);

  // With any other ttlResolution, lru-cache sets a timer to cache the clock.
  const newPool = (): Pool => new LRUCache({ max: maxSessions, ttl, ttlResolution: 0 });
  const active = newPool();
  const visitors = newPool();
  const locks = new Locks(maxWaiting, lockTime);
  let purged = performance.now();

  function purgeExpired(now: number): void {
    if (now - purged < PURGE_INTERVAL) return;
    purged = now;
    active.purgeStale();
    visitors.purgeStale();
  }

  function open(key: string, turn: Turn): Lease {
    const activeRecords = active.get(key);
    let pool = activeRecords ? active : visitors;
    const lease = {
      records: activeRecords ?? visitors.get(key) ?? NO_RECORDS,

      async save(
        changes: ReadonlyMap<string, string | undefined>,
        options: { active: boolean },
      ): Promise<void> {
        if (!turn.held) {
          throw new WcfError(
            'WCF_STORE_LOCK_LOST',
            `The session was not saved: this request had released it, or held it for more than ${lockTime} ms (lockTime).`,
            { statusCode: 503 },
          );
        }
        // A copy, so that an earlier holder never sees later changes.
        const records = new Map(lease.records);
        for (const [name, text] of changes) {
          if (text === undefined) records.delete(name);
          else records.set(records.has(name) ? name : detach(name), detach(text));
        }
        if (options.active && pool !== active) {
          visitors.delete(key);
          pool = active;
        }
        pool.set(key, (lease.records = records));
      },

      async release(): Promise<void> {
        if (!turn.held) return;
        if (lease.records !== NO_RECORDS) pool.set(key, lease.records);
        locks.pass(key);
      },
    };
    return lease;
  }

  return {
    async acquire(key) {
      const taken = locks.take(key);
      const turn = 'held' in taken ? taken : await taken;
      purgeExpired(turn.since);
      return open(detach(key), turn);
    },
    async close() {
      active.clear();
      visitors.clear();
    },
  };
}
