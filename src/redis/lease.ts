import { setTimeout as sleep } from 'node:timers/promises';
import { WcfError } from '../errors.js';
import type { Lease } from '../state/store.js';
import { WHEN_FULL, type Connection } from './connection.js';
import { ACQUIRE, RECORD_MARK, RELEASE, SAVE, SAVED, SESSION_GONE } from './scripts.js';

export interface Settings {
  connection: Connection;
  ttl: number;
  visitorTtl: number;
  lockTime: number;
}

const UNLOCK_PAUSE = 100;

const lockLost = (reason: string): WcfError =>
  new WcfError('WCF_STORE_LOCK_LOST', `The session was not saved: ${reason}`, { statusCode: 503 });

/** One request's hold on a session in Redis. */
export class RedisLease implements Lease {
  readonly records = new Map<string, string>();
  readonly #settings: Settings;
  readonly #keys: string[];
  readonly #args: string[];
  readonly #onRelease: (failure: unknown) => void;
  #mayHoldLock = false;
  #lockedAt = 0;
  #isActive = false;
  #released = false;
  #failure: unknown;

  constructor(settings: Settings, key: string, token: string, onRelease: (failure: unknown) => void) {
    this.#settings = settings;
    this.#keys = [key, `${key}:lock`];
    this.#args = [token, settings.ttl, settings.visitorTtl, settings.lockTime].map(String);
    this.#onRelease = onRelease;
  }

  async tryLock(): Promise<boolean> {
    this.#lockedAt = performance.now();
    const fields = (await this.#run(ACQUIRE, [], () => (this.#mayHoldLock = true))) as string[] | null;
    if (!fields) return (this.#mayHoldLock = false);
    for (let i = 0; i < fields.length; i += 2) {
      if (fields[i]!.startsWith(RECORD_MARK)) this.records.set(fields[i]!.slice(1), fields[i + 1]!);
      else if (fields[i] === 'active') this.#isActive = true;
    }
    return true;
  }

  async save(
    changes: ReadonlyMap<string, string | undefined>,
    { active }: { active: boolean },
  ): Promise<void> {
    if (this.#released) throw lockLost('this request has released its lock.');
    this.#isActive ||= active;
    let reply = await this.#write(changes, this.records.size > 0);
    // Redis has evicted the session, and the changes alone would be half of one. We still have all of it.
    if (reply === SESSION_GONE) reply = await this.#write(new Map([...this.records, ...changes]), false);
    if (reply !== SAVED) throw lockLost(this.#whyLost(String(reply)));
    for (const [name, text] of changes) {
      if (text === undefined) this.records.delete(name);
      else this.records.set(name, text);
    }
  }

  async release(): Promise<void> {
    if (this.#released) return;
    this.#released = true;
    // After a failure, the request does not wait for Redis a second time.
    if (this.#mayHoldLock && (this.#failure || !(await this.#unlock()))) void this.#unlockWhenReachable();
    this.#onRelease(this.#failure);
  }

  #write(changes: ReadonlyMap<string, string | undefined>, mustExist: boolean): Promise<unknown> {
    const deleted: string[] = [];
    const pairs = this.#isActive ? ['active', '1'] : [];
    for (const [name, text] of changes) {
      if (text === undefined) deleted.push(RECORD_MARK + name);
      else pairs.push(RECORD_MARK + name, text);
    }
    return this.#run(SAVE, [mustExist ? '1' : '0', String(deleted.length), ...deleted, ...pairs]);
  }

  #whyLost(info: string): string {
    const { lockTime } = this.#settings;
    const held = Math.ceil(performance.now() - this.#lockedAt);
    if (held >= lockTime)
      return `this request no longer holds its lock, which lasts ${lockTime} ms (lockTime).`;
    const read = (name: string): string | undefined => new RegExp(`^${name}:(\\S+)`, 'm').exec(info)?.[1];
    const dropped = `Redis dropped this request's lock early, within ${held} ms.`;
    const evicted = read('evicted_keys');
    if (evicted === undefined) return `${dropped} It may have restarted, or be full and evict keys.`;
    return evicted === '0'
      ? `${dropped} It has evicted nothing, so it restarted or failed over, or the key was deleted.`
      : `${dropped} It has been full, and has evicted ${evicted} keys by the policy ${read('maxmemory_policy')}. ${WHEN_FULL}`;
  }

  #unlock(): Promise<boolean> {
    return this.#run(RELEASE).then(
      () => true,
      () => false,
    );
  }

  /** Follows a command that may yet reach Redis. It is safe to repeat, as it frees only this lease's lock. */
  async #unlockWhenReachable(): Promise<void> {
    const { connection, lockTime } = this.#settings;
    const deadline = performance.now() + lockTime;
    while (!(await this.#unlock()) && !connection.closed && performance.now() < deadline) {
      await sleep(UNLOCK_PAUSE, undefined, { ref: false });
    }
  }

  async #run(script: string, args: string[] = [], onSend?: () => void): Promise<unknown> {
    try {
      const reply = await this.#settings.connection.run(script, this.#keys, this.#args.concat(args), onSend);
      this.#failure = undefined;
      return reply;
    } catch (error) {
      throw (this.#failure = error);
    }
  }
}
