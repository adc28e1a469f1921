/**
 * Caches `compute` by its key. Clients choose their locale, so the cache is bounded: the oldest entry
 * makes room. Unlike in an LRU cache, a hit is a single look-up, which matters for each cell of a table.
 */
export function memoize<T>(compute: (key: string) => T, max = 200): (key: string) => T {
  const cache = new Map<string, T>();
  return (key) => {
    const known = cache.get(key);
    if (known !== undefined || cache.has(key)) return known as T;
    const value = compute(key);
    if (cache.size >= max) cache.delete(cache.keys().next().value as string);
    cache.set(key, value);
    return value;
  };
}
