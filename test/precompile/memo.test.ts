import { expect, test } from 'vitest';
import { memo } from '../../src/engine/support/memo.js';

function computations(keys: string[]) {
  const computed: string[] = [];
  const lookUp = memo((key) => (computed.push(key), key.length), 20);
  for (const key of keys) expect(lookUp(key)).toBe(key.length);
  return computed.filter((key) => key === keys[0]).length;
}

const others = (count: number, from = 0) => Array.from({ length: count }, (_, index) => `key${from + index}`);

test.each([
  ['keeps a key among max others', ['a', ...others(19), 'a'], 1],
  ['keeps a key that is in use', [0, 15, 30, 45, 60].flatMap((from) => ['a', ...others(15, from)]), 1],
  ['forgets an idle key', ['a', ...others(40), 'a'], 2],
  ['forgets sooner among long keys', ['a', ...others(12).map((key) => key.padEnd(9000)), 'a'], 2],
  ['does not keep a huge key', ['a'.repeat(30_000), 'a'.repeat(30_000)], 2],
])('memo %s', (_, keys, count) => expect(computations(keys)).toBe(count));
