import { setTimeout as sleep } from 'node:timers/promises';
import { WcfError } from '../errors.js';
import type { Lease } from '../state/store.js';
import type { Connection } from './connection.js';
import { ACQUIRE, RECORD_MARK, RELEASE, SAVE } from './scripts.js';

export interface Settings {
  connection: Connection;
  ttl: number;
  visitorTtl: number;
  lockTime: number;
}

const UNLOCK_PAUSE = 100;

/** One request's hold on a session in Redis. */
export class RedisLease implements Lease {
  readonly records = new Map<string, string>();
  readonly #settings: Settings;
  readonly #keys: string[];
  readonly #args: string[];
  readonly #onRelease: (failure: unknown) => void;
  #mayHoldLock = false;
  #released = false;
  #failure: unknown;

  constructor(settings: Settings, key: string, token: string, onRelease: (failure: unknown) => void) {
    this.#settings = settings;
    this.#keys = [key, `${key}:lock`];
    this.#args = [token, settings.ttl, settings.visitorTtl, settings.lockTime].map(String);
    this.#onRelease = onRelease;
  }

  async tryLock(): Promise<boolean> {
    const fields = (await this.#run(ACQUIRE, [], () => (this.#mayHoldLock = true))) as string[] | null;
    if (!fields) return (this.#mayHoldLock = false);
    for (let i = 0; i < fields.length; i += 2) {
      if (fields[i]!.startsWith(RECORD_MARK)) this.records.set(fields[i]!.slice(1), fields[i + 1]!);
    }
    return true;
  }

  async save(
    changes: ReadonlyMap<string, string | undefined>,
    { active }: { active: boolean },
  ): Promise<void> {
    const deleted: string[] = [];
    const pairs = active ? ['active', '1'] : [];
    for (const [name, text] of changes) {
      if (text === undefined) deleted.push(RECORD_MARK + name);
      else pairs.push(RECORD_MARK + name, text);
    }
    if (this.#released || !(await this.#run(SAVE, [String(deleted.length), ...deleted, ...pairs]))) {
      throw new WcfError(
        'WCF_STORE_LOCK_LOST',
        `The session was not saved: this request no longer holds its lock, which lasts ${this.#settings.lockTime} ms (lockTime).`,
        { statusCode: 503 },
      );
    }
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
