import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseProperties } from '../../src/resolvers/properties.js';
import { thrownBy } from './folder.js';

const parse = (text) => parseProperties({ name: 'm.properties', text });

test.each([
  ['a=1\nb:2\r\nc 3\rd\t = \f4 ', { a: '1', b: '2', c: '3', d: '4 ' }],
  ['a\nb=\n=c', { a: '', b: '', '': 'c' }],
  ['a==1\nb : :2\nc d=3', { a: '=1', b: ':2', c: 'd=3' }],
  ['# a=1\\\nb=2\n  ! c\n\nd=#4', { b: '2', d: '#4' }],
  ['a=1, \\\n   2,\\\r\n\t3\\\r#4', { a: '1, 2,3#4' }],
  ['a=1\\\n\nb=2\\', { a: '1', b: '2' }],
  ['a=1\\\\\nb=2\\\\\\\n3', { a: '1\\', b: '2\\3' }],
  ['a\\\n  b\\\n =\\\n 1', { ab: '1' }],
  ['a\\ b\\=\\:c=\\ 1\\t\\n\\r\\f\\b\\"', { 'a b=:c': ' 1\t\n\r\fb"' }],
  ['\\u0041=\\u4E2d\\ud83d\\ude00\\u00\\\n  e9', { A: '中😀é' }],
  ['a=1\na=2', { a: '2' }],
  ['__proto__=1', { ['__proto__']: '1' }],
])('reads %j', (text, expected) => {
  expect(Object.entries(parse(text))).toEqual(Object.entries(expected));
  expect(Object.getPrototypeOf(parse(text))).toBeNull();
});

test('a bad \\u has a position', () => {
  const error = thrownBy(() => parse('a=1\\\n 2\npath=C:\\users'));
  expect(error).toMatchObject({ code: 'MESSAGE_SYNTAX', template: 'm.properties', line: 3, column: 8 });
});

test('any text gives strings or a TemplateError', () => {
  const property = fc.property(fc.string({ unit: fc.constantFrom(...'\\u0a=: #\r\n') }), (text) => {
    try {
      return Object.values(parse(text)).every((value) => typeof value === 'string');
    } catch (error) {
      return error.code === 'MESSAGE_SYNTAX';
    }
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});
