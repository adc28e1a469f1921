import { getHeapStatistics } from 'node:v8';
import { WcfError } from '../errors.js';
import { Locks, type Turn } from './locks.js';
import { bytesOf, SessionPool, type Kept, type Records } from './session-pool.js';
import { assertOption } from './store-option.js';
import type { Lease, SaveOptions, Store } from './store.js';

export interface MemoryStoreOptions {
  /** Milliseconds that an idle session is kept. Default: 8 hours. */
  ttl?: number;
  /** The most sessions that have posted something. As many others are kept apart. Default: 10,000. */
  maxSessions?: number;
  /** The most bytes that all sessions take together. Default: a quarter of the heap's limit. */
  maxBytes?: number;
  /** The most requests that may wait for one session. Default: 32. */
  maxWaiting?: number;
  /** Milliseconds after which a holder loses the session to the next request. Default: 30 seconds. */
  lockTime?: number;
}

const PURGE_INTERVAL = 60_000;
/** A lower rank keeps this much of the room, so that a newcomer can begin in a full store. */
const RESERVED_SHARE = 1 / 8;
const NO_RECORDS: Records = new Map();

/** A flat copy. V8 keeps the whole parent of a slice alive, and every piece of a concatenation. */
export function detach(text: string): string {
  return (' ' + text).slice(1);
}

/** Keeps sessions in this process. */
export function memoryStore({
  ttl = 8 * 60 * 60 * 1000,
  maxSessions = 10_000,
  maxBytes = Math.floor(getHeapStatistics().heap_size_limit / 4),
  maxWaiting = 32,
  lockTime = 30_000,
}: MemoryStoreOptions = {}): Store {
  assertOption('memory', 'ttl', ttl, 1);
  assertOption('memory', 'maxSessions', maxSessions, 1);
  assertOption('memory', 'maxBytes', maxBytes, 1);
  assertOption('memory', 'maxWaiting', maxWaiting, 0);
  assertOption('memory', 'lockTime', lockTime, 1);

  // By rank: those who have only looked, those whose submits were all refused, and people at work.
  const pools = [new SessionPool(), new SessionPool(), new SessionPool()] as const;
  const [visitors, active, established] = pools;
  const locks = new Locks(maxWaiting, lockTime);
  const dropListeners: ((records: Records) => void)[] = [];
  let purged = performance.now();

  const isFree = ({ key }: Kept): boolean => !locks.isHeld(key);
  const isExpired = ({ used }: Kept): boolean => performance.now() - used > ttl;

  function remove(key: string): void {
    for (const pool of pools) pool.delete(key);
  }

  function drop({ key, records }: Kept): void {
    remove(key);
    for (const listener of dropListeners) listener(records);
  }

  function purgeExpired(now: number): void {
    if (now - purged < PURGE_INTERVAL) return;
    purged = now;
    for (const pool of pools) {
      for (const session of pool.sessions()) {
        if (!isExpired(session)) break;
        if (isFree(session)) drop(session);
      }
    }
  }

  /** The next session that must go for the store to be within its bounds. One that is in use waits for its release. */
  function findExcess(): Kept | undefined {
    if (visitors.bytes + active.bytes + established.bytes > maxBytes) {
      const spare = pools.find(({ bytes }) => bytes > maxBytes * RESERVED_SHARE)!.mostSpare(isFree);
      if (spare) return spare;
    }
    if (visitors.count > maxSessions) return visitors.oldest(isFree);
    if (active.count + established.count <= maxSessions) return undefined;
    return (active.count > maxSessions * RESERVED_SHARE ? active : established).oldest(isFree);
  }

  function trim(): void {
    for (let session = findExcess(); session; session = findExcess()) drop(session);
  }

  function find(key: string): [rank: number, session?: Kept] {
    for (const [rank, pool] of pools.entries()) {
      const session = pool.get(key);
      if (session && !isExpired(session)) return [rank, session];
      if (session) drop(session);
    }
    return [0];
  }

  function open(key: string, turn: Turn): Lease {
    const [firstRank, found] = find(key);
    let rank = firstRank;
    let bytes = found?.bytes ?? 0;

    function keep(records: Records): void {
      remove(key);
      if (records.size > 0) pools[rank]!.add({ key, records, bytes, used: performance.now() });
    }

    const lease = {
      records: found?.records ?? NO_RECORDS,

      async save(changes: ReadonlyMap<string, string | undefined>, options: SaveOptions): Promise<void> {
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
        rank = Math.max(rank, options.established ? 2 : Number(options.active));
        bytes = bytesOf(records);
        keep((lease.records = records));
        trim();
      },

      async release(): Promise<void> {
        if (!turn.held) return;
        keep(lease.records);
        locks.pass(key);
        trim();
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
    onDrop: (listener) => void dropListeners.push(listener),
    async close() {
      for (const pool of pools) for (const { key } of pool.sessions()) pool.delete(key);
    },
  };
}
