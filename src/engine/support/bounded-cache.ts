import { loadLruCache } from './libraries.js';

/** What the cache's methods take as options, so that they read none from `Object.prototype`. */
const NO_OPTIONS: object = /* @__PURE__ */ Object.setPrototypeOf({}, null);

export interface Cache<T> {
  get(key: string): T | undefined;
  set(key: string, value: T): void;
  delete(key: string): void;
  clear(): void;
}

type SizeOf<T> = (value: T, key: string) => number;

function evictingCache<T extends NonNullable<unknown>>(
  max: number,
  maxSize: number,
  sizeCalculation: SizeOf<T>,
  ttl: number,
): Cache<T> {
  const { LRUCache } = loadLruCache();
  // Given `max`, the library would allocate room for that many at once.
  const cache = new LRUCache<string, T>(Object.assign(Object.create(null), { maxSize, sizeCalculation, ttl }));
  return {
    get: (key) => cache.get(key, NO_OPTIONS),
    set(key, value) {
      cache.set(key, value, NO_OPTIONS);
      if (cache.size > max) cache.pop();
    },
    delete: (key) => void cache.delete(key),
    clear: () => cache.clear(),
  };
}

/**
 * Holds `max` values at most, whose sizes add up to `maxSize` at most.
 * Most caches never fill up, so lru-cache is loaded, and takes over, only when something may have to go.
 */
export function boundedCache<T extends NonNullable<unknown>>(
  max: number,
  maxSize: number,
  sizeOf: SizeOf<T>,
  ttl = 0,
): Cache<T> {
  if (ttl !== 0) return evictingCache(max, maxSize, sizeOf, ttl);
  const entries = new Map<string, { readonly value: T; usedAt: number }>();
  let [uses, sizeEverSet] = [0, 0];
  const cache: Cache<T> = {
    get(key) {
      const entry = entries.get(key);
      if (entry !== undefined) entry.usedAt = uses++;
      return entry?.value;
    },
    set(key, value) {
      entries.set(key, { value, usedAt: uses++ });
      if (entries.size <= max && (sizeEverSet += sizeOf(value, key)) <= maxSize) return;
      Object.assign(cache, evictingCache(max, maxSize, sizeOf, ttl));
      for (const [name, entry] of [...entries].sort(([, a], [, b]) => a.usedAt - b.usedAt))
        cache.set(name, entry.value);
      entries.clear();
    },
    delete: (key) => void entries.delete(key),
    clear: () => entries.clear(),
  };
  return cache;
}
