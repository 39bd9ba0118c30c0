import { expect, test } from 'vitest';
import { checkMode, modeOfName } from '../../src/engine/support/modes.js';
import { MemoryTemplateResolver } from '../../src/resolvers/memory.js';
import { request } from './folder.js';

const templates = { a: 'A', 'b.xml': 'B', 'd/c': { source: 'C', mode: 'TEXT' }, empty: '', 'b.th.xml': 'L' };

test.each([
  ['a', {}, { source: 'A', mode: undefined }],
  ['empty', {}, { source: '' }],
  ['b', {}, { source: 'B', mode: 'XML', logic: undefined }],
  ['b', { decoupledLogic: true }, { logic: { name: 'b.th.xml', source: 'L' } }],
  ['b', { suffix: '.xml', mode: 'RAW' }, { source: 'B', mode: 'RAW' }],
  ['/d/c', { mode: 'XML' }, { source: 'C', mode: 'TEXT' }],
  ['c', { prefix: 'd/' }, { source: 'C' }],
])('finds %s with %j', (name, options, expected) => {
  for (const table of [templates, new Map(Object.entries(templates))]) {
    expect(new MemoryTemplateResolver(table, options).resolve(name, request())).toMatchObject(expected);
  }
});

test.each([['constructor'], ['__proto__'], ['a', { patterns: 'd/*' }]])('has no %s', (name, options) => {
  expect(new MemoryTemplateResolver(templates, options).resolve(name, request())).toBeUndefined();
});

test('lists its templates and notices changes', () => {
  const table = { ...templates };
  const resolver = new MemoryTemplateResolver(table);
  expect(resolver.list()).toEqual(['a', 'b.xml', 'd/c', 'empty']);
  const template = resolver.resolve('a', request());
  expect(template.isFresh()).toBe(true);
  table.a = 'changed';
  expect(template.isFresh()).toBe(false);
});

test.each([undefined, { a: 1 }, { a: null }, { a: { source: '', mode: 'html' } }])('refuses %j', (table) => {
  expect(() => new MemoryTemplateResolver(table)).toThrow(TypeError);
});

test.each([
  ['a.HTM', 'HTML'],
  ['a.html.svg', 'XML'],
  ['a.txt', 'TEXT'],
  ['a.json', 'JAVASCRIPT'],
  ['a.Css', 'CSS'],
  ['a.xml/b', undefined],
  ['xml', undefined],
])('the mode of %s is %s', (name, mode) => expect(modeOfName(name)).toBe(mode));

test('a bad mode gets the list of good ones', () => {
  expect(checkMode('RAW')).toBe('RAW');
  expect(() => checkMode('html')).toThrow('one of HTML, XML, TEXT, JAVASCRIPT, CSS, RAW, not "html"');
});
