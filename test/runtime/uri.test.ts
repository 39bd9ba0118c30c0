import { expect, it } from 'vitest';
import {
  escapeFragmentId,
  escapePath,
  escapePathSegment,
  escapeQueryParam,
} from '../../src/engine/runtime/output/uri.js';

it.each([
  [escapePath, '/%3F%23&=+'],
  [escapePathSegment, '%2F%3F%23&=+'],
  [escapeQueryParam, '/?%23%26%3D%2B'],
  [escapeFragmentId, '/?%23&=+'],
])('%o escapes what its part may not hold', (escape, delimiters) => {
  const safe = "aZ09!$'()*,;:@~-._";
  expect(escape('/?#&=+')).toBe(delimiters);
  expect(escape(safe)).toBe(safe);
  expect(escape(' %[\\é🎁')).toBe('%20%25%5B%5C%C3%A9%F0%9F%8E%81');
  expect(escape('\udc00a\ud800')).toBe('%3Fa%3F');
});
