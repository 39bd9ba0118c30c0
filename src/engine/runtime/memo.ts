import { LRUCache } from 'lru-cache';

/** What the cache's methods take as options, so that they read none from `Object.prototype`. */
const NO_OPTIONS: object = /* @__PURE__ */ Object.setPrototypeOf({}, null);

export interface Cache<T> {
  get(key: string): T | undefined;
  set(key: string, value: T): void;
  clear(): void;
}

/** Holds `max` values at most, whose sizes add up to `maxSize` at most. */
export function boundedCache<T extends NonNullable<unknown>>(
  max: number,
  maxSize: number,
  sizeCalculation: (value: T, key: string) => number,
  ttl = 0,
): Cache<T> {
  const cache = new LRUCache<string, T>(Object.assign(Object.create(null), { max, maxSize, sizeCalculation, ttl }));
  return {
    get: (key) => cache.get(key, NO_OPTIONS),
    set: (key, value) => void cache.set(key, value, NO_OPTIONS),
    clear: () => cache.clear(),
  };
}

/** Loops ask for the same few keys again and again, and comparing those is quicker than any lookup. */
const RECENT_KEYS = 8;

/** Remembers the results of `compute` for the keys used most recently. */
export function memo<T extends NonNullable<unknown>>(compute: (key: string) => T, max = 500): (key: string) => T {
  let cache: Cache<T> | undefined;
  const recentKeys: string[] = [];
  const recentValues: T[] = [];
  let oldest = 0;
  const lookUp = (key: string): T => {
    cache ??= boundedCache<T>(max, max * 1000, (_, text) => text.length + 1);
    let value = cache.get(key);
    if (value === undefined) cache.set(key, (value = compute(key)));
    recentKeys[oldest] = key;
    recentValues[oldest] = value;
    oldest = (oldest + 1) % RECENT_KEYS;
    return value;
  };
  return (key) => {
    for (let index = 0; index < recentKeys.length; index++) {
      const recent = recentKeys[index]!;
      if (recent.length === key.length && recent === key) return recentValues[index]!;
    }
    return lookUp(key);
  };
}
