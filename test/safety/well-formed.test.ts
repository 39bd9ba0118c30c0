import fc from 'fast-check';
import { SaxesParser } from 'saxes';
import { expect, test } from 'vitest';
import { TemplateError } from '../../src/index.js';
import { engineFor, outcomeOf } from '../support/cases.js';
import { FUZZ } from '../support/fuzz.js';

/** Mostly right, so that a good share of the templates gives output. */
function mostly(right: string[], doubtful: string[]) {
  return fc.oneof(
    { weight: 12, arbitrary: fc.constantFrom(...right) },
    { weight: 1, arbitrary: fc.constantFrom(...doubtful) },
  );
}

const LEAF = mostly(
  [
    't',
    '\n',
    ']',
    '>',
    ']>',
    '&amp;',
    '[[${x}]]',
    '<!--[[${x}]]-->',
    '<![CDATA[ [[${x}]]]]>',
    '<?p a?>',
    '<!--/* c */-->',
  ],
  [
    '&',
    '&e;',
    '&#1;',
    '< ',
    ']]>',
    '\u0002',
    '<!--a--b-->',
    '<!---[[${x}]]-->',
    '<?xml?>',
    '<?xml version="1.0"?>',
  ].concat(['<!DOCTYPE r>', '<[(${x})]>', '<[(${x})]/>', '<[(${x})]></[(${x})]>', '&[[${x}]];']),
);

const ATTRIBUTE = mostly(
  ['a="1"', 'xmlns="d"', 'xmlns:p="u"', 'xmlns:q="u"', 'th:if="${yes}"', 'th:each="n : ${list}"', 'th:text="${x}"']
    .concat(['th:a="${x}"', 'th:attrappend="a=${x}"', 'th:remove="${removal}"', 'th:remove="tag"', 'th:inline="text"'])
    .concat([
      'th:insert="~{part}"',
      'th:replace="~{part}"',
      'th:replace="~{parts :: f}"',
      'th:include="~{parts :: f}"',
    ]),
  ['a="&"', 'a="<"', 'b="&e;"', 'p:a="1" q:a="2"', 'p:b="1"', 'th:xmlns:p="${x}"', 'th:attr="${x}=1"', 'c="1"d="2"'],
);

function elementOf(content: fc.Arbitrary<string>, names = mostly(['a', 'b', 'th:block'], ['p:a', 'q:a', 'a:'])) {
  const attributes = fc.uniqueArray(ATTRIBUTE, { maxLength: 2, selector: (each) => each.split('=')[0] });
  return fc
    .tuple(names, attributes, content)
    .map(([name, own, body]) => `<${[name, ...own].join(' ')}>${body}</${name}>`);
}

function contentOf(depth: number): fc.Arbitrary<string> {
  const node = depth === 0 ? LEAF : fc.oneof(LEAF, elementOf(contentOf(depth - 1)));
  return fc.array(node, { maxLength: 3 }).map((nodes) => nodes.join(''));
}

const PROLOG = fc.constantFrom(
  '',
  '<?xml version="1.0"?>\n',
  '<!--/* c */-->\n<?xml version="1.0"?>',
  '<!DOCTYPE r [<!ENTITY e "x">]>',
);
const DOCUMENT = fc
  .tuple(PROLOG, elementOf(contentOf(2), fc.constant('r')), mostly(['', '\n', '<!--c-->'], ['t', '[[${x}]]']))
  .map((parts) => parts.join(''));

/** An inserted template inserts no other. */
const PART = fc
  .tuple(PROLOG, contentOf(1))
  .map((parts) => parts.join('').replace(/th:(?:insert|replace|include)=/g, 'i='));

const MODEL = fc.record({
  x: mostly(['a', '', ']', ']]', '>', '-', 'a b', '&<"'], ['\0', 'p:a', 'xmlns:p', 'xmlns:xml', 'a/><a', 'e']),
  yes: fc.boolean(),
  list: fc.constantFrom([], [1], [1, 2]),
  removal: fc.constantFrom('none', 'tag', 'body', 'all'),
});

function readBack(xml: string): void {
  const parser = new SaxesParser({ xmlns: true });
  // saxes does not read the declarations in a DOCTYPE.
  parser.on('doctype', (doctype) => doctype.includes('<!ENTITY e') && (parser.ENTITIES.e = 'x'));
  parser.write(xml).close();
}

test("under xml: 'exact', a document is well-formed or an error with a position", async () => {
  let written = 0;
  const property = fc.asyncProperty(DOCUMENT, PART, MODEL, fc.boolean(), async (template, part, model, trimLines) => {
    const parts = `<parts xmlns="e" xmlns:p="v"><p:f th:fragment="f">${part.replace(/<\?xml .*?>|<!DOCTYPE.*?]>/g, '')}</p:f></parts>`;
    const engine = engineFor({ template, mode: 'XML', others: { part, parts }, engine: { xml: 'exact', trimLines } });
    const outcome = await outcomeOf(() => engine.process('main', model));
    expect(String(await outcomeOf(() => engine.processAsync('main', model)))).toBe(String(outcome));
    if (typeof outcome === 'string') {
      written++;
      expect(() => readBack(outcome), outcome).not.toThrow();
    } else {
      expect(outcome).toBeInstanceOf(TemplateError);
      expect((outcome as TemplateError).line).toBeGreaterThan(0);
    }
  });
  await fc.assert(property, FUZZ);
  expect(written).toBeGreaterThan(FUZZ.numRuns / 4);
});
