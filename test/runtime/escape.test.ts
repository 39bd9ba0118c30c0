import { describe, expect, test } from 'vitest';
import {
  checkXmlCharacters,
  escapeCdata,
  escapeDashes,
  escapeExactXml,
  escapeExactXmlAttribute,
  escapeHtml,
  escapeXml,
  escapeXmlAttribute,
} from '../../src/engine/runtime/output/escape.js';
import { escapePathSegment } from '../../src/engine/runtime/output/uri.js';
import { isScriptUrl, isUrlAttribute } from '../../src/engine/runtime/output/urls.js';

const ASCII = Array.from({ length: 128 }, (_, code) => String.fromCharCode(code));
/** Short and long texts take different ways through the code. */
const PADDINGS = ['', 'a', 'a'.repeat(20)];

const MARKUP = { '"': '&quot;', '&': '&amp;', "'": '&apos;', '<': '&lt;', '>': '&gt;' };
const WHITE_SPACE = { '\t': '&#x9;', '\n': '&#xa;', '\r': '&#xd;' };
const FORBIDDEN = [
  ...ASCII.slice(0, 32).filter((char) => !(char in WHITE_SPACE)),
  '\ud800',
  '\udfff',
  '\ufffe',
  '\uffff',
];
const BEYOND_ASCII = {
  '\x7f': '&#x7f;',
  é: '&#xe9;',
  '\ud7ff': '&#xd7ff;',
  '\ue000': '&#xe000;',
  '\ufffd': '&#xfffd;',
  '\u{10000}': '&#x10000;',
};
const ALL = [...new Set([...ASCII, ...FORBIDDEN, ...Object.keys(BEYOND_ASCII)])];
const ALLOWED = ALL.filter((char) => !FORBIDDEN.includes(char));
const DROPPED = Object.fromEntries(FORBIDDEN.map((char) => [char, '']));

test.each<[string, (text: string) => string, string[], Record<string, string>]>([
  ['HTML', escapeHtml, ALL, { ...MARKUP, "'": '&#39;' }],
  ['XML', escapeXml, ALL, { ...MARKUP, ...BEYOND_ASCII, ...DROPPED }],
  ['an XML attribute', escapeXmlAttribute, ALL, { ...MARKUP, ...BEYOND_ASCII, ...DROPPED, ...WHITE_SPACE }],
  ['exact XML', escapeExactXml, ALLOWED, { ...MARKUP, '\r': '&#xd;' }],
  ['an exact XML attribute', escapeExactXmlAttribute, ALLOWED, { ...MARKUP, ...WHITE_SPACE }],
  ['unescaped exact XML', checkXmlCharacters, ALLOWED, {}],
])('each character in %s', (_, escape, characters, changes) => {
  for (const pad of PADDINGS) {
    const expected = characters.map((char) => pad + (changes[char] ?? char) + pad);
    expect(characters.map((char) => escape(pad + char + pad))).toEqual(expected);
  }
});

test.each([escapeExactXml, escapeExactXmlAttribute, checkXmlCharacters])('%o names a forbidden character', (escape) => {
  for (const char of FORBIDDEN) expect(() => escape(`a${char}`)).toThrow('a character that XML forbids');
  expect(() => escape('\x1b')).toThrow('U+001B,');
});

test.each([
  ['a>b]>c', 'a>b]>c'],
  ['>', ']]><![CDATA[>'],
  [']>', ']]]><![CDATA[>'],
  ['a]]>b', 'a]]]]><![CDATA[>b'],
  ['a\rb', 'a]]>&#xd;<![CDATA[b'],
])('%j in a CDATA section', (text, expected) => expect(escapeCdata(text)).toBe(expected));

test.each([
  ['a-b!', 'a-b!', 'a-b!'],
  ['a--b', 'a&#x2d;&#x2d;b', 'a&#x2d;&#x2d;b'],
  ['-a-', '-a-', '&#x2d;a&#x2d;'],
  ['!a', '!a', '&#x21;a'],
])('%j in a comment, apart from its edges and at them', (text, apart, atEdges) => {
  expect([escapeDashes(text, false), escapeDashes(text, true)]).toEqual([apart, atEdges]);
});

describe('URLs', () => {
  test('each character in a segment of a path', () => {
    const encoded = (char: string) => ('$&+,:;=@'.includes(char) ? char : encodeURIComponent(char));
    for (const pad of PADDINGS)
      expect(ASCII.map((char) => escapePathSegment(pad + char))).toEqual(ASCII.map((char) => pad + encoded(char)));
  });

  test.each([
    ...['javascript:x', 'JavaScript:x', 'vbscript:x', 'VBScript:x'],
    ...['  javascript:x', '\x01javascript:x', 'java\tscript:x', '\uffffjavascript:x'],
  ])('%j is a script', (url) => expect(isScriptUrl(url)).toBe(true));

  test.each(['', 'javascript', 'java script:x', 'jump/javascript:x', '/javascript:x', 'éjavascript:x'])(
    '%j is no script',
    (url) => expect(isScriptUrl(url)).toBe(false),
  );

  test('the attributes that hold one', () => {
    const urls = ['href', 'HREF', 'xlink:href', 'src', 'action', 'formaction', 'data', 'poster', 'cite', 'ping'];
    const others = ['title', 'hreflang', 'data-id', 'data-href', 'transaction'];
    expect([...urls, ...others].filter(isUrlAttribute)).toEqual(urls);
  });
});
