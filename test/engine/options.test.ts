import { expect, test } from 'vitest';
import { zdyDialect } from '../../src/index.js';
import { cases, engineFor } from '../support/cases.js';

cases(
  'strict',
  [
    { template: '[[${usr.name}]]', error: ['UNDEFINED', "Did you mean 'user'", '1:1'] },
    { template: '<p th:text="${user.nmae}"/>', error: ['UNDEFINED', "Did you mean 'name'", '1:4'] },
    { template: "[[${user['nmae']}]]", error: ['UNDEFINED', "Did you mean 'name'"] },
    { template: '<p th:object="${user}">[[*{nam}]]</p>', error: ['UNDEFINED', "Did you mean 'name'"] },
    { template: '<p th:each="item : ${list}">[[${iten}]]</p>', error: ['UNDEFINED', "Did you mean 'item'"] },
    { template: '[[${user.unset}]]', error: 'UNDEFINED' },
    { template: '[[${map.nokey}]]', error: 'UNDEFINED' },
    { template: '[[${nothing}]][[${user.phone}]][[${nothing?.a}]][[${map.key}]]', output: '' },
    {
      template: "[[${user.containsKey('x')}]] [[${#ctx.containsVariable('x')}]] [[${param.q}]][[${session.user}]]",
      output: 'false false ',
    },
    { template: '<p th:if="${nothing}" th:txet="a"/>', error: ['MARKUP_SYNTAX', 'Did you mean th:text?', '1:23'] },
    { template: '<p data-th-eahc="a : ${list}"/>', error: ['MARKUP_SYNTAX', 'data-th-each'] },
    { template: '<p th:Text="a"/>', mode: 'XML', error: ['MARKUP_SYNTAX', 'th:text'] },
    { template: '<th:blok/>', error: ['MARKUP_SYNTAX', 'Did you mean th:block?'] },
    { template: '<a th:herf="a"/>', error: ['MARKUP_SYNTAX', 'th:href'] },
    { template: '[# th:txet="a"/]', mode: 'TEXT', error: ['MARKUP_SYNTAX', 'th:text'] },
    {
      template: '<p th:next="1" th:id="2" th:data-x="3" th:width="4" th:role="5"/>',
      mode: 'XML',
      output: '<p next="1" id="2" data-x="3" width="4" role="5"/>',
    },
    { template: '<p txet="sample" th:txet="a"/>', output: '<p txet="a"/>' },
    {
      name: 'is off by default',
      template: '<p th:txet="a">[[${usr}]][[${user.nmae}]]</p>',
      engine: {},
      output: '<p txet="a"></p>',
    },
  ],
  {
    engine: { strict: true },
    model: {
      user: { name: 'Ida', phone: null, unset: undefined },
      nothing: null,
      list: [1],
      map: new Map([['key', null]]),
    },
  },
);

const lines = (...parts) => parts.join('\n');

cases(
  'trimLines',
  [
    {
      template: lines('<a>', '  <b th:if="${no}"/>', '  <c th:if="${yes}"/>', '</a>'),
      output: lines('<a>', '  <c/>', '</a>'),
    },
    {
      template: lines('<a>', '  <b th:each="n : ${none}"/>', '  <i th:each="n : ${two}">[[${n}]]</i>', '</a>'),
      output: lines('<a>', '  <i>1</i><i>2</i>', '</a>'),
    },
    {
      template: lines('<a>', '  <b th:each="n : ${two}" th:if="${n > 1}"/>', '</a>'),
      output: lines('<a>', '  <b/>', '</a>'),
    },
    {
      template: lines('<a>', '  <th:block th:each="n : ${two}">', '    <b th:text="${n}"/>', '  </th:block>', '</a>'),
      output: lines('<a>', '    <b>1</b>', '    <b>2</b>', '</a>'),
    },
    {
      template: lines(
        '<a>',
        '  <b th:remove="${yes} ? tag">',
        '    x',
        '  </b>',
        '  <b th:remove="${no} ? tag">',
        '    y',
        '  </b>',
        '</a>',
      ),
      output: lines('<a>', '    x', '  <b>', '    y', '  </b>', '</a>'),
    },
    {
      template: lines('<a th:remove="all-but-first">', '  <b/>', '  <c/>', '</a>'),
      output: lines('<a>', '  <b/>', '</a>'),
    },
    {
      template: lines('<a th:switch="2">', '  <b th:case="1"/>', '  <c th:case="2"/>', '</a>'),
      output: lines('<a>', '  <c/>', '</a>'),
    },
    {
      template: lines('<a>', '  <b th:replace="~{}"/>', '  <b th:replace="~{part :: f}"/>', '</a>'),
      others: { part: lines('<th:block th:fragment="f">', '  <i/>', '</th:block>', '') },
      output: lines('<a>', '  <i/>', '</a>'),
    },
    {
      template: lines('<a>', '  <th:block th:text="${yes}"/>', '  <th:block th:with="x=1"/>', '', '</a>'),
      output: lines('<a>', '  true', '', '</a>'),
    },
    {
      template: lines('<a>', '  <!--/* note */-->', '  x <!--/* note */-->', '</a>'),
      output: lines('<a>', '  x ', '</a>'),
    },
    { template: lines('<!--/* note */-->', '<a/>', ''), output: '<a/>\n' },
    {
      template: lines(
        '<a>',
        '  <b th:if="${no}"/><c th:if="${no}"/>',
        '  <th:block th:if="${yes}"><th:block th:if="${no}">',
        '  x',
        '  </th:block></th:block>',
        '</a>',
      ),
      output: lines('<a>', '</a>'),
    },
    { template: lines('<a>', '  x <b th:if="${no}"/>', '</a>'), output: lines('<a>', '  x ', '</a>') },
    { template: '<a>\r\n\t<b th:if="${no}"/>\r\n</a>', output: '<a>\r\n</a>' },
    {
      template: lines('<pre>', '  <b th:if="${no}"/>', '</pre><textarea>', '<b th:if="${no}"/>', '</textarea>'),
      output: lines('<pre>', '  ', '</pre><textarea>', '', '</textarea>'),
    },
    {
      template: lines('<pre>', '  <b th:if="${yes}">', '   <i th:if="${no}"/>', '  </b>', '</pre>'),
      output: lines('<pre>', '  <b>', '   ', '  </b>', '</pre>'),
    },
    {
      template: lines('<a xml:space="preserve">', '  <b th:if="${no}"/>', '</a>'),
      mode: 'XML',
      output: lines('<a xml:space="preserve">', '  ', '</a>'),
    },
    {
      template: lines('class A {', '  [# th:each="n : ${two}"]', '  f[(${n})];', '  [/]', '}', ''),
      mode: 'TEXT',
      output: lines('class A {', '  f1;', '  f2;', '}', ''),
    },
    { template: lines('[# th:each="n : ${two}"]', 'f[(${n})];', '[/]'), mode: 'TEXT', output: lines('f1;', 'f2;', '') },
    {
      template: lines(
        '<script th:inline="javascript">',
        '  /*[# th:if="${no}"]*/',
        '  a();',
        '  /*[/]*/',
        '  b();',
        '</script>',
      ),
      output: lines('<script>', '  b();', '</script>'),
    },
    {
      template: lines('<a>', '  [[${blank}]]', '</a>'),
      name: 'keeps the lines of data',
      output: lines('<a>', '   \n ', '</a>'),
    },
  ],
  { engine: { trimLines: true }, model: { yes: true, no: false, two: [1, 2], none: [], blank: ' \n ' } },
);

cases(
  "xml: 'exact'",
  [
    {
      template: '<a th:b="${empty}" th:attr="c=${empty},d=${nothing}" d="1" th:e="${nothing}"/>',
      output: '<a b="" c=""/>',
    },
    {
      template: '<a th:b="${x}" th:text="${x}"/>',
      model: { x: 'é茶🎁\r\n\t' },
      output: '<a b="é茶🎁&#xd;&#xa;&#x9;">é茶🎁&#xd;\n\t</a>',
    },
    {
      template: '<a><![CDATA[[[${x}]] [(${x})]]]></a>',
      model: { x: '&]]>' },
      output: '<a><![CDATA[&]]]]><![CDATA[> &]]]]><![CDATA[>]]></a>',
    },
    { template: '<a><![CDATA[[[${x}]] ]]></a>', model: { x: ']]' }, output: '<a><![CDATA[]] ]]></a>' },
    { template: '<a>[[${x}]]></a>', model: { x: ']]' }, output: '<a>]]&gt;</a>' },
    { template: '<a th:text="${x}"/>', model: { x: 'a\u0007' }, error: ['INVALID_OUTPUT', 'U+0007', '1:4'] },
    { template: '<a id="1" th:b="${x}"/>', model: { x: '\ud800' }, error: ['INVALID_OUTPUT', 'U+D800', '1:11'] },
    { template: '<a th:utext="${x}"/>', model: { x: '\uffff' }, error: 'INVALID_OUTPUT' },
    { template: '<a zdy:attr="b=${x}"/>', model: { x: '\0' }, error: 'INVALID_OUTPUT' },
    { template: '<a>\n<s:b/></a>', error: ['INVALID_OUTPUT', "prefix 's'", '2:1'] },
    { template: '<a th:s:b="1"/>', error: ['INVALID_OUTPUT', "prefix 's'"] },
    { template: '<a th:attr="${name}=1"/>', model: { name: 's:b' }, error: ['INVALID_OUTPUT', "prefix 's'"] },
    { template: '<a th:s:b="${nothing}" xml:lang="en"/>', output: '<a xml:lang="en"/>' },
    { template: '<s:a th:xmlns:s="\'u\'" s:b="1"><s:c/></s:a>', output: '<s:a xmlns:s="u" s:b="1"><s:c/></s:a>' },
    { template: '<a xmlns:s="u" th:remove="tag"><s:c/></a>', output: '<s:c xmlns:s="u"/>' },
    { template: '<a th:insert="~{part :: f}"/>', output: '<a><s:b xmlns:s="u"/></a>' },
    { template: '<a xmlns:s="u" th:insert="~{part :: f}"/>', output: '<a xmlns:s="u"><s:b/></a>' },
    { template: '<th:block th:if="true"><a/></th:block>', output: '<a/>' },
  ],
  {
    mode: 'XML',
    engine: { xml: 'exact', dialects: [zdyDialect()] },
    model: { empty: '', nothing: null },
    others: { part: '<parts xmlns:s="u"><s:b th:fragment="f"/></parts>' },
  },
);

cases(
  'escapeText: false',
  [
    { template: '[[${x}]] [# th:text="${x}"/]', mode: 'TEXT', output: '<&> <&>' },
    { template: '<p th:inline="text">[[${x}]]</p>', output: '<p>&lt;&amp;&gt;</p>' },
  ],
  { engine: { escapeText: false }, model: { x: '<&>' } },
);

cases("a script's nested array", [
  {
    template: '<script>\nconst grid = [[1, 2], [3, 4]];</script>',
    error: ['EXPRESSION_SYNTAX', 'th:inline="none"', '2:14'],
  },
  {
    template: '<script>const grid = [ [1, 2], [3, 4] ];</script>',
    output: '<script>const grid = [ [1, 2], [3, 4] ];</script>',
  },
]);

cases(
  'trimLines in a loop',
  [
    {
      template: '<a>\n <b th:each="n : ${ {1, 2, 1, 1, 3, 1} }" th:if="${n > 1}"/>\n</a>',
      output: '<a>\n <b/>\n <b/>\n</a>',
    },
  ],
  { mode: 'XML', engine: { trimLines: true } },
);

cases(
  'exact XML across nodes',
  [
    { template: '<a><th:block th:text="${x}"/>></a>', output: '<a>]]&gt;</a>' },
    { template: '<a>[[${x}]]<th:block>></th:block></a>', output: '<a>]]&gt;</a>' },
    { template: '<a>><b/>></a>', output: '<a>><b/>></a>' },
    { template: '<a th:attr="${name}=1"/>', error: ['INVALID_OUTPUT', 'colon'] },
  ],
  { mode: 'XML', engine: { xml: 'exact' }, model: { x: ']]', name: 'xmlns:' } },
);

test.each([
  [{ cache: { tll: 5 } }, "no option 'tll'"],
  [{ limits: { outputSize: null } }, 'must be a number'],
])('a mistake inside an option is refused: %j', (engine, message) => {
  expect(() => engineFor({ template: '', engine })).toThrow(message);
});
