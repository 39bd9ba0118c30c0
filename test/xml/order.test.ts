import fc from 'fast-check';
import fontoxpath from 'fontoxpath';
import { parseXmlDocument, type Node } from 'slimdom';
import { expect, test } from 'vitest';
import { parseXml } from '../../src/xml/index.js';
import { selectNodes, selectStrings } from '../../src/xml/xpath.js';

const XML = `<r id="0"><a id="1" z="z"><b id="2">x</b><a id="3"><b id="4"/>y<b id="5" z=""/></a></a><!--c-->
  <b id="6"><a id="7"/></b><a id="8"><b id="9">x</b></a></r>`;
const root = parseXmlDocument(XML).documentElement!;
const queryOf = (xpath: string) => ({ xpath, variables: null, namespaces: null, unwrap: () => undefined });

const all = fontoxpath.evaluateXPathToNodes<Node>('/descendant-or-self::node() ! (., @id, @z)', root);
const ranks = (nodes: Node[]): number[] => nodes.map((node) => all.indexOf(node));
const sorted = (nodes: Node[]): Node[] => all.filter((node) => nodes.includes(node));
const byLibrary = (xpath: string, from: Node): Node[] => fontoxpath.evaluateXPathToNodes<Node>(xpath, from);

const AXES =
  'child descendant descendant-or-self self parent ancestor following-sibling preceding-sibling following preceding';
const step = fc.oneof(
  { weight: 1, arbitrary: fc.constantFrom('..', '.', '(b | a)', '(b, a)') },
  {
    weight: 5,
    arbitrary: fc
      .tuple(
        fc.constantFrom(...AXES.split(' ')),
        fc.constantFrom('a', 'b', '*', 'node()'),
        fc.constantFrom('', '', '[1]', '[2]', '[last()]', '[@id > 3]', '[position() > 1]', '[.//b]', '[count(*)]'),
      )
      .map(([axis, name, predicate]) => `${axis}::${name}${predicate}`),
  },
);

test('a path gives what its steps give one by one, in document order', () => {
  const start = fc.constantFrom('.', 'a', '//*', '/r', '(//b, //a)');
  fc.assert(
    fc.property(start, fc.array(step, { minLength: 1, maxLength: 3 }), fc.boolean(), (first, some, toAttributes) => {
      const steps = [first, ...some, ...(toAttributes ? ['@*'] : [])];
      const expected = steps.reduce<Node[]>(
        (nodes, next) => sorted(nodes.flatMap((node) => byLibrary(next, node))),
        [root],
      );
      expect(ranks(selectNodes(root, queryOf(steps.join('/'))))).toEqual(ranks(expected));
    }),
    { numRuns: 300 },
  );
});

test.each([
  '(//b | //a/@z | //a)/name()',
  '(//* except //a)/@id',
  '(//a//* intersect //b)/@id',
  '//a/position()',
  '//a/last()',
  '//b/string(@id)',
  '//b/(xs:date("2020-01-02"), 1.50, 1e3)',
  '//b[@z = ""]/@id',
  `//b/concat(" ", '''', "&amp;<", '')`,
  '(//b)[2]/../@id',
  'for $_ in //a return $_//b/concat($_/@id, @id)',
  'let $x := (//b, //a) return $x/@id',
  'map { "k": //b }?k/@id',
  '//a/@id => count()',
  'some $b in //b satisfies $b/../@z',
  '//*:b/@Q{}id',
  '//b/@id/..//text()',
  '//@id/following-sibling::*',
  '//b[. instance of element(b)]/(@id cast as xs:integer?)',
  'for-each(//a, function($a as node()) as item()* { $a//b/@id })',
  '//b/[string(@id), -1]?*',
  '//a[@z]/@id + 1',
  '-//a[@z]/number(@id) * 2',
  '//b/@id = 4 and //a[@z]/@id eq "1"',
  '//a[@z]/string(@id) || "!"',
  'sum(//b/count(../*))',
  '//a[b/@id = 9]/@id',
  '//a[./b/count(.)]/@id',
  '//a[b/@z | a/@z]/@id',
  '//a[@z]/. is (//a)[1]',
  '/*/*/name()',
  '/(r)/a/@id',
])('%s gives what the library gives', (xpath) => {
  expect(selectStrings(root, queryOf(xpath))).toEqual(fontoxpath.evaluateXPathToStrings(xpath, root));
});

test.each(['(1, 2)/a', '//a | 1', '//a/(., 1)', '//a/name()/b', '//a/name()/string()'])('%s is an error', (xpath) => {
  expect(() => selectStrings(root, queryOf(xpath))).toThrow(/XPTY00/);
});

test('nodes of two documents stay together', () => {
  const [one, two] = [parseXml('<r><a>1</a><a>2</a></r>'), parseXml('<r><a>3</a><a>4</a></r>')];
  expect(one.selectNodes('$two/a[2] | a | $two/a[1]', { two }).text).toMatch(/^(?:1234|3412)$/);
});

test.each(['//n', '//n/b', '//n[@id]/@id', '//n | //b', 'n/following-sibling::n', 'n/preceding-sibling::n[1]'])(
  '%s never searches the list of siblings',
  (xpath) => {
    const parent = parseXmlDocument(`<r>${'<n id="1"><b/></n>'.repeat(50)}</r>`).documentElement!;
    const { childNodes } = parent;
    let reads = 0;
    Object.defineProperty(parent, 'childNodes', { get: () => (reads++, childNodes) });
    expect(selectNodes(parent, queryOf(xpath)).length).toBeGreaterThan(48);
    expect(reads).toBe(0);
  },
);

test('documentNodes bounds elements, attributes and texts, also those from entities', () => {
  const parse = (xml: string, documentNodes: number) => () => parseXml(xml, { limits: { documentNodes } });
  expect(parse('<r a="1">x<b/></r>', 4)).not.toThrow();
  expect(parse('<r a="1">x<b/></r>', 3)).toThrow('more nodes than the documentNodes limit of 3');
  expect(parse(`<!DOCTYPE r [<!ENTITY e "<a/><a/><a/>">]><r>${'&e;'.repeat(10)}</r>`, 30)).toThrow(
    expect.objectContaining({ code: 'LIMIT' }),
  );
});
