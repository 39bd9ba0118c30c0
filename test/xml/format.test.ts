import { expect, test } from 'vitest';
import { formatXml } from '../../src/xml/index.js';

const DECLARED = '<?xml version="1.0"?>\n<a>\n <b/>\n</a>';

test.each([
  ['<a><b>1</b><c><d/></c></a>', {}, '<a>\n  <b>1</b>\n  <c>\n    <d/>\n  </c>\n</a>\n'],
  ['\ufeff <a  x = \'1\'\n y=">" > <b /> </a >', {}, '<a x=\'1\' y=">">\n  <b/>\n</a>\n'],
  [DECLARED, { style: 'compact' }, '<?xml version="1.0"?><a><b/></a>'],
  [DECLARED, { indent: '\t', lineSeparator: '\r\n' }, '<?xml version="1.0"?>\r\n<a>\r\n\t<b/>\r\n</a>\r\n'],
  [DECLARED, { indent: 4, omitDeclaration: true, expandEmptyElements: true }, '<a>\n    <b></b>\n</a>\n'],
  ['<?xml-stylesheet x?><a/>', { omitDeclaration: true }, '<?xml-stylesheet x?>\n<a/>\n'],
  ['<a><!-- x\n y --><?p q?></a>', {}, '<a>\n  <!-- x\n y -->\n  <?p q?>\n</a>\n'],
  ['<!DOCTYPE a [<!ENTITY e "]>">]><a>&e;&nbsp;</a>', {}, '<!DOCTYPE a [<!ENTITY e "]>">]>\n<a>&e;&nbsp;</a>\n'],
  ['<p:a/><b/>', {}, '<p:a/>\n<b/>\n'],
  [' ', {}, ''],
] as const)('formats %j with %j', (xml, options, expected) => expect(formatXml(xml, options)).toBe(expected));

test.each([
  '<p>Some <b><i>mixed</i>\n<i /></b>  text </p>',
  '<p><b>two</b> <i>words</i></p>',
  '<p> <![CDATA[ <a>\n</b> ]]> </p>',
  "<p xml:space='preserve'> <b>\n<i/></b></p>",
  '<p>  </p>',
  '<p></p>',
  '<p>&#32;<b/></p>',
  '<p>\u00a0<b/></p>',
])('leaves %j intact', (xml) => {
  expect(formatXml(`<a>${xml}</a>`)).toBe(`<a>\n  ${xml}\n</a>\n`);
  expect(formatXml(`<a>\n${xml}\n</a>`, { style: 'compact' })).toBe(`<a>${xml}</a>`);
});

test.each([
  ['<a>\n<b></a>', {}, 'MARKUP_SYNTAX', 2, 4],
  ['text', {}, 'MARKUP_SYNTAX', 1, 1],
  ['<a><!-- </a>', {}, 'MARKUP_SYNTAX', 1, 4],
  ['<a>'.repeat(100_000), {}, 'LIMIT', 1, 3001],
  ['<a><b/><b/></a>', { limits: { outputSize: 12 } }, 'LIMIT', 1, 8],
])('refuses mistake %#', (xml, options, code, line, column) => {
  expect(() => formatXml(xml, options)).toThrow(expect.objectContaining({ code, line, column }));
});

test.each([{ style: 'tidy' }, { indent: 'x' }, { indent: -1 }, { lineSeparator: '' }])('refuses %j', (options) => {
  expect(() => formatXml('<a/>', options as never)).toThrow(TypeError);
});

test('depth does not overflow the stack', () => {
  const xml = `${'<a>'.repeat(50_000)}${'</a>'.repeat(50_000)}`;
  expect(formatXml(xml, { style: 'compact', limits: { elementDepth: Infinity } })).toBe(xml);
});
