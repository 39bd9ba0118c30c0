import { LRUCache } from 'lru-cache';

/** Remembers the results of `compute` for the keys used most recently. */
export function memo<T extends NonNullable<unknown>>(compute: (key: string) => T, max = 500): (key: string) => T {
  let cache: LRUCache<string, T> | undefined;
  // Loops ask for one key again and again.
  let lastKey: string | undefined;
  let lastValue: T;
  return (key) => {
    if (key === lastKey) return lastValue;
    cache ??= new LRUCache({ max, maxSize: max * 1000, sizeCalculation: (_, text) => text.length + 1 });
    let value = cache.get(key);
    if (value === undefined) cache.set(key, (value = compute(key)));
    lastKey = key;
    return (lastValue = value);
  };
}
