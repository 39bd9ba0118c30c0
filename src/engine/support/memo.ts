/** Loops ask for the same few keys again and again, and comparing those is quicker than any lookup. */
const RECENT_KEYS = 8;

/**
 * Remembers the results of `compute` for the keys used most recently, in two generations of `max` keys at most.
 * Not with lru-cache, which imports a `node:` module and would be a third of a precompiled bundle.
 */
export function memo<T extends NonNullable<unknown>>(compute: (key: string) => T, max = 500): (key: string) => T {
  let young = new Map<string, T>();
  let old: Map<string, T> | undefined;
  let characters = 0;
  const recentKeys: string[] = [];
  const recentValues: T[] = [];
  let oldest = 0;
  // Keys tend to come in the same order each time, so the search goes on from the last one found.
  let next = 0;
  const lookUp = (key: string): T => {
    let value = young.get(key);
    if (value === undefined) {
      value = old?.get(key) ?? compute(key);
      if (key.length > max * 1000) return value;
      if (young.size >= max || characters + key.length > max * 1000) [old, young, characters] = [young, new Map(), 0];
      young.set(key, value);
      characters += key.length;
    }
    recentKeys[oldest] = key;
    recentValues[oldest] = value;
    oldest = (oldest + 1) % RECENT_KEYS;
    return value;
  };
  return (key) => {
    for (let tried = 0; tried < recentKeys.length; tried++) {
      const index = next < recentKeys.length ? next : 0;
      const recent = recentKeys[index]!;
      next = index + 1;
      if (recent.length === key.length && recent === key) return recentValues[index]!;
    }
    return lookUp(key);
  };
}
