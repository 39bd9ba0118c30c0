import fc from 'fast-check';
import { parseXmlDocument } from 'slimdom';
import { expect, test } from 'vitest';
import { TemplateEngine, TemplateError } from '../../src/index.js';
import { formatXml, parseXml } from '../../src/xml/index.js';
import { FUZZ } from '../support/fuzz.js';

const oneOf = (...values) => fc.constantFrom(...values);
const name = oneOf('a', 'a', 'b', 'p:a', 'q:a', 'text', 'if', 'div', 'a.b-c', '名', '𠮷');
const uri = oneOf('urn:1', 'urn:2', 'http://x/?a=b#c', "{ o'dd }");
const attributes = fc
  .uniqueArray(
    fc.oneof(
      fc.tuple(oneOf('xmlns', 'xmlns:p', 'xmlns:q'), uri),
      fc.tuple(oneOf('x', 'p:y', 'xml:lang', '𠮷'), oneOf('', ' a\n>', '&#10;&quot;', 'q:a')),
      oneOf(['xmlns', ''], ['xml:space', 'preserve'], ['xml:space', 'default']),
    ),
    { selector: ([key]) => key, maxLength: 3 },
  )
  .map((pairs) => pairs.map(([key, value]) => `\n ${key} = "${value}"`).join(''));
const blank = oneOf(' ', '\n  ', '\t', '\r\n');
const text = oneOf('word', ' a b ', '&lt;&#13;', '&#32;', '\u00a0', '<![CDATA[ <x> ]]>', '<![CDATA[ ]]>');
const aside = oneOf('<!-- c\n<x> -->', '<?pi a > b?>');

const { element } = fc.letrec((tie) => ({
  child: fc.oneof({ maxDepth: 4 }, blank, blank, text, aside, { arbitrary: tie('element'), weight: 5 }),
  element: fc
    .tuple(name, attributes, fc.option(fc.array(tie('child'), { maxLength: 4 })))
    .map(([tag, rest, children]) => `<${tag}${rest}${children ? `>${children.join('')}</${tag}>` : ' />'}`),
}));
const document = fc
  .tuple(
    oneOf('', '<?xml version="1.0"?>\n', '<!DOCTYPE r><!--top-->'),
    fc.array(fc.oneof(element, blank), { maxLength: 4 }),
  )
  .map(([prolog, children]) => `${prolog}<r xmlns:p="urn:1" xmlns:q="urn:2">${children.join('')}</r>`);
const formatOptions = fc.record(
  {
    style: oneOf('pretty', 'compact'),
    indent: oneOf(0, 3, '\t'),
    lineSeparator: oneOf('\n', '\r\n', '\r'),
    expandEmptyElements: fc.boolean(),
    omitDeclaration: fc.boolean(),
  },
  { requiredKeys: [] },
);

/** All that a parser reads, apart from white space between the children of an element that has no text. */
function dataOf(node, isKept = false) {
  const children = node.childNodes;
  const isBlank = (child) => child.nodeType === 3 && /^[ \t\n]*$/.test(child.data);
  const hasText = children.some((child) => child.nodeType === 4 || (child.nodeType === 3 && !isBlank(child)));
  const keeps = isKept || hasText || children.every(isBlank) || node.getAttribute?.('xml:space') === 'preserve';
  return [
    [node.nodeName, node.nodeValue, node.attributes?.map(({ name, value }) => [name, value])],
    children.filter((child) => keeps || !isBlank(child)).map((child) => dataOf(child, keeps)),
  ];
}

test('formatting twice changes nothing', () => {
  const property = fc.property(document, formatOptions, (xml, options) => {
    const once = formatXml(xml, options);
    expect(formatXml(once, options)).toBe(once);
  });
  fc.assert(property, FUZZ);
});

test('formatting loses nothing', () => {
  const property = fc.property(document, formatOptions, (xml, options) => {
    expect(dataOf(parseXmlDocument(formatXml(xml, options)))).toEqual(dataOf(parseXmlDocument(xml)));
  });
  fc.assert(property, FUZZ);
});

test('a path selects its node again, from anywhere', () => {
  const property = fc.property(document, fc.nat(), (xml, pick) => {
    const nodes = parseXml(xml).selectNodes('(/) | //node() | //@*');
    for (const node of nodes) {
      const found = nodes[pick % nodes.length].selectNodes(node.path);
      expect(found.length === 1 && found[0] === node, node.path).toBe(true);
    }
  });
  fc.assert(property, FUZZ);
});

test("an element's markup reads back with the same names, namespaces and text", () => {
  const engine = new TemplateEngine({ xml: 'exact' });
  const describe = (node) => [
    [node.name, node.namespace, node.type === 'element' || node.text],
    [...node.attributes, ...node.content].map(describe),
  ];
  const property = fc.property(document, (xml) => {
    for (const node of parseXml(xml).selectNodes('//*')) {
      const markup = engine.processString('[(${node})]', { node }, { mode: 'XML' });
      expect(describe(parseXml(markup))).toEqual(describe(node));
    }
  });
  fc.assert(property, FUZZ);
});

test('any text gives a result or a TemplateError with a position, and no well-formed document is refused', () => {
  const pieces = oneOf(...'< > / = " \' & ; <a> </a> <!-- --> <![CDATA[ ]]> <? ?> &e; %e; \0'.split(' '), ' ', '');
  const damaged = fc
    .tuple(
      oneOf('', '<!DOCTYPE r [<!ENTITY e "<a/>"><!ATTLIST a z CDATA "1">]>'),
      document,
      fc.nat(),
      fc.nat(3),
      pieces,
    )
    .map(([doctype, xml, at, cut, piece]) => {
      const whole = doctype + xml;
      return whole.slice(0, at % whole.length) + piece + whole.slice((at % whole.length) + cut);
    });
  const property = fc.property(fc.oneof(damaged, damaged, fc.string()), (xml) => {
    for (const read of [parseXml, formatXml]) {
      try {
        read(xml);
      } catch (error) {
        expect(error).toBeInstanceOf(TemplateError);
        expect(error.line).toBeGreaterThan(0);
        expect(() => parseXmlDocument(xml)).toThrow();
      }
    }
  });
  fc.assert(property, FUZZ);
});
