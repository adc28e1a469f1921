import ioredis, { type Cluster, type Redis, type RedisOptions } from 'ioredis';
import { WcfError } from '../errors.js';

export type RedisTarget = string | Redis | Cluster;

export const WHEN_FULL = 'Raise its maxmemory, and use the maxmemory-policy volatile-lru.';

// The first releases of ioredis 5 export the class only as their default.
const RedisClient = ioredis as unknown as typeof Redis;

const reconnectDelay = (attempt: number): number => Math.min(attempt * 50, 500);

/** A given client is duplicated: its own settings may queue a command, or send it a second time. */
function connect(target: RedisTarget, timeout: number): Redis | Cluster {
  const common = { lazyConnect: false, enableOfflineQueue: false };
  const node = {
    autoResendUnfulfilledCommands: false,
    maxRetriesPerRequest: 0,
    reconnectOnError: (error) => error.message.startsWith('READONLY'),
    // Gives up a connection whose other end has gone without a word.
    socketTimeout: Math.min(3 * timeout, 2 ** 31 - 1),
    disconnectTimeout: 100,
  } satisfies RedisOptions;
  const single = { ...common, ...node, retryStrategy: reconnectDelay };
  if (typeof target === 'string' && /^rediss?:\/\//.test(target) && URL.canParse(target)) {
    return new RedisClient(target, single);
  }
  if (typeof target === 'string' || typeof target?.duplicate !== 'function') {
    // The value is not shown, as it may hold a password.
    throw new WcfError(
      'WCF_OPTION_INVALID',
      'The Redis store needs a redis:// or rediss:// URL, or an ioredis Redis or Cluster.',
    );
  }
  if (!target.isCluster) return (target as Redis).duplicate(single);
  const cluster = target as Cluster;
  return cluster.duplicate([], {
    ...common,
    retryDelayOnFailover: 0,
    clusterRetryStrategy: reconnectDelay,
    slotsRefreshInterval: cluster.options.slotsRefreshInterval ?? 5000,
    redisOptions: { ...cluster.options.redisOptions, ...node },
  });
}

/** Runs scripts, each at most once and within a time limit. */
export class Connection {
  closed = false;
  readonly #client: Redis | Cluster;
  readonly #timeout: number;
  readonly #unsent = new Set<() => void>();
  #lastError: Error | undefined;

  constructor(target: RedisTarget, timeout: number) {
    this.#timeout = timeout;
    this.#client = connect(target, timeout);
    this.#client.on('error', (error: Error) => (this.#lastError = error));
    this.#client.on('ready', () => {
      this.#lastError = undefined;
      for (const send of this.#unsent) send();
    });
  }

  /** `onSend` is called if the script leaves this process, and so may run even though the call fails. */
  run(script: string, keys: string[], args: string[], onSend?: () => void): Promise<unknown> {
    return new Promise((resolve, reject) => {
      const fail = (cause: Error | undefined): void => {
        const reason = cause?.message ?? `no answer within ${this.#timeout} ms`;
        const message = /\bOOM\b/.test(reason)
          ? `Redis is full, so no session can be stored. ${WHEN_FULL} Redis said: ${reason}`
          : `The sessions in Redis cannot be reached: ${reason}`;
        // An ioredis error carries its command, with the session's data or the password.
        reject(new WcfError('WCF_STORE_UNAVAILABLE', message, { statusCode: 503 }));
      };
      if (this.closed) return fail(new Error('the store is closed'));
      const timer = setTimeout(() => {
        this.#unsent.delete(send);
        fail(this.#lastError);
      }, this.#timeout);
      const send = (): void => {
        this.#unsent.delete(send);
        onSend?.();
        // Not EVALSHA, whose second try after NOSCRIPT would change the order of commands.
        void this.#client
          .eval(script, keys.length, ...keys, ...args)
          .then(resolve, fail)
          .finally(() => clearTimeout(timer));
      };
      if (this.#client.status === 'ready') send();
      else this.#unsent.add(send);
    });
  }

  close(): void {
    this.closed = true;
    this.#client.disconnect();
  }
}
