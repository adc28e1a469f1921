import type { Awaitable } from '../../core/context.js';

// One walk serves both kinds of model, and makes no promise for one that is in memory.

export const isPending = <T>(value: Awaitable<T>): value is Promise<T> =>
  typeof (value as Promise<T> | undefined)?.then === 'function';

export const after = <T, R>(value: Awaitable<T>, next: (value: T) => Awaitable<R>): Awaitable<R> =>
  isPending(value) ? Promise.resolve(value).then(next) : next(value);

export function mapAll<T, R>(items: readonly T[], map: (item: T) => Awaitable<R>): Awaitable<R[]> {
  const results: Awaitable<R>[] = [];
  try {
    for (const item of items) results.push(map(item));
  } catch (error) {
    // What has started must not fail unheard.
    void Promise.allSettled(results);
    throw error;
  }
  return results.some(isPending) ? Promise.all(results) : (results as R[]);
}

export function attempt<T>(work: () => Awaitable<T>, recover: (error: unknown) => T): Awaitable<T> {
  try {
    const result = work();
    return isPending(result) ? result.catch(recover) : result;
  } catch (error) {
    return recover(error);
  }
}
