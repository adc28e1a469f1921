import { WcfError } from '../errors.js';
import type { Store } from '../state/store.js';
import { UsageError } from './arguments.js';

export const STORE_OPTIONS = { store: { type: 'string' } } as const;

export const STORE_USAGE = `  --store URL         Keeps sessions in Redis, at a redis:// or rediss:// URL (default: in memory)
`;

/** Starts a server with the store of `--store`. If that fails, the store must not keep the process alive. */
export async function startWithStore(
  url: string | undefined,
  start: (store: Store | undefined) => Promise<void>,
): Promise<void> {
  if (url === undefined) return start(undefined);
  if (!/^rediss?:\/\//.test(url) || !URL.canParse(url)) {
    throw new UsageError('--store takes a redis:// or rediss:// URL');
  }
  const { redisStore } = await import('../redis/index.js').catch((cause: NodeJS.ErrnoException) => {
    if (cause.code !== 'ERR_MODULE_NOT_FOUND') throw cause;
    throw new WcfError(
      'WCF_PACKAGE_MISSING',
      '--store needs the package ioredis. Install it with: npm install ioredis',
      { cause },
    );
  });
  const store = redisStore(url);
  try {
    await start(store);
  } catch (error) {
    await store.close?.();
    throw error;
  }
}
