import { expect, test } from 'vitest';
import { boundedCache } from '../../src/engine/support/bounded-cache.js';

const sizeOf = (value: string) => value.length;

test('drops the least recently used value first', () => {
  const cache = boundedCache(2, 100, sizeOf);
  cache.set('a', 'A');
  cache.set('b', 'B');
  cache.get('a');
  cache.set('c', 'C');
  expect(['a', 'b', 'c'].map(cache.get)).toEqual(['A', undefined, 'C']);
});

test('counts a replaced value once, and drops nothing for one that could never fit', () => {
  const cache = boundedCache(10, 4, sizeOf);
  for (const key of 'abbb') cache.set(key, 'xx');
  cache.set('c', 'xxxxx');
  expect(['a', 'b', 'c'].map(cache.get)).toEqual(['xx', 'xx', undefined]);
  cache.set('c', 'xxx');
  expect(['a', 'b', 'c'].map(cache.get)).toEqual([undefined, undefined, 'xxx']);
});
