// Written on a Map, because every render needs it, and a library would add a tenth to the time until the first one.
export interface Cache<T> {
  get(key: string): T | undefined;
  set(key: string, value: T): void;
  clear(): void;
}

interface Entry<T> {
  readonly value: T;
  readonly size: number;
  readonly expires: number;
}

/**
 * Holds `max` values at most, whose sizes add up to `maxSize` at most, and drops the least recently used first.
 * Unless `ttl` is 0, a value is also dropped that many milliseconds after it was set.
 */
export function boundedCache<T extends NonNullable<unknown>>(
  max: number,
  maxSize: number,
  sizeOf: (value: T, key: string) => number,
  ttl = 0,
): Cache<T> {
  if (!Number.isInteger(ttl) || ttl < 0) throw new TypeError("The cache's ttl must be a whole number of milliseconds");
  /** In the order of their last use. */
  const entries = new Map<string, Entry<T>>();
  let newest: Entry<T> | undefined;
  let total = 0;
  const remove = (key: string): void => {
    total -= entries.get(key)?.size ?? 0;
    entries.delete(key);
  };
  return {
    get(key) {
      const entry = entries.get(key);
      if (entry === undefined) return undefined;
      if (ttl > 0 && performance.now() > entry.expires) return void remove(key);
      if (entry !== newest) {
        entries.delete(key);
        entries.set(key, (newest = entry));
      }
      return entry.value;
    },
    set(key, value) {
      remove(key);
      const size = sizeOf(value, key);
      if (size > maxSize) return;
      entries.set(key, (newest = { value, size, expires: ttl > 0 ? performance.now() + ttl : Infinity }));
      total += size;
      for (const oldest of entries.keys()) {
        if (entries.size <= max && total <= maxSize) break;
        remove(oldest);
      }
    },
    clear() {
      entries.clear();
      newest = undefined;
      total = 0;
    },
  };
}
