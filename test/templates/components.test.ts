import { expect, test } from 'vitest';
import { componentsDialect, layoutDialect, TemplateEngine, type Dialect } from '../../src/index.js';
import { cases, engineFor, type Case } from '../support/cases.js';
import { folderWith } from '../support/folder.js';

const engine = { dialects: [componentsDialect()] };

const components = {
  card: `<html><body><div th:fragment="card(title, tone='plain')" class="card" th:classappend="\${tone}"><h2 th:text="\${title}">T</h2><ui:slot/><footer><ui:slot name="foot">none</ui:slot></footer></div></body></html>`,
  show: `<i th:fragment="show(userName='nobody')">[[\${userName}]]</i>`,
  toggle: `<i th:fragment="toggle(disabled=false, items=null)">[[\${disabled}]] [[\${items?.size()}]]</i>`,
  box: '<div th:fragment="box"><ui:slot>empty</ui:slot></div>',
  pair: '<p th:fragment="pair"><ui:slot name="a">A</ui:slot>|<ui:slot name="b"/></p>',
  link: '<a th:fragment="link" href="#" class="link" rel="me"><ui:slot/></a>',
  button:
    '<button>prototype</button><button th:fragment="button(label)" type="button" class="btn">[[${label}]]</button>',
  danger: `<ui:button th:fragment="danger(what)" th:label="|Delete \${what}|" class="danger" id="own"/>`,
  own: `<b th:fragment="own(id=1)" th:class="'c' + \${id}" th:title="\${id}" th:data-n="\${id}" th:attr="lang='en'">[[\${title}]]</b>`,
  panel:
    '<section th:fragment="panel(title)"><ui:card th:title="${title}"><ui:slot/><ui:slot name="end" slot="foot"/></ui:card></section>',
  tree: '<li th:fragment="tree(node)">[[${node.name}]]<ui:tree th:each="child : ${node.children}" th:node="${child}" class="sub"/></li>',
  loop: '<p th:fragment="loop"><ui:loop id="x"/></p>',
  twice: '<th:block th:fragment="twice"><ui:slot/> and <ui:slot/></th:block>',
  either: '<th:block th:fragment="either(on)"><b th:if="${on}">on</b> <s th:else>off</s></th:block>',
  tabs: `<p th:fragment="tabs"><ui:slot th:each="n : \${ {'a', 'b'} }" th:name="\${n}" th:text="\${n}"/></p>`,
  styled: '<b th:fragment="styled" th:styleappend="\'top:0\'"></b>',
  form: '<form th:fragment="form"></form>',
  'forms/text-box': '<input th:fragment="text-box" type="text">',
  'forms/choice': '<select th:fragment="choice"><ui:slot/></select>',
  wrong: '<p th:fragment="other"></p>',
  broken: '<p th:fragment="broken">\n<b th:text="${a.b}"></b></p>',
};
const others = Object.fromEntries(Object.entries(components).map(([name, source]) => [`components/${name}`, source]));
const model = { t: 'warm', title: 'mine', xs: [1, 2], user: { name: 'Ada', role: 'b' }, evil: 'javascript:"<' };

function table(title: string, rows: [string, string | Case['error']][], shared: Partial<Case> = {}) {
  const list = rows.map(([template, result]) =>
    typeof result === 'string' ? { template, output: result } : { template, error: result },
  );
  cases(title, list, { engine, others, model, ...shared });
}

table('parameters', [
  [
    '<ui:card title="Hi" th:tone="${t}" class="wide">body <p slot="foot">…</p></ui:card>',
    '<div class="card warm wide"><h2>Hi</h2>body <footer><p>…</p></footer></div>',
  ],
  ['<ui:card title="Hi"/>', '<div class="card plain"><h2>Hi</h2><footer>none</footer></div>'],
  ['<ui:show userName="${t} &amp; &lt;"/>', '<i>${t} &amp; &lt;</i>'],
  ['<ui:show user-name="a"/><ui:show username="b"/><UI:SHOW USER-NAME="c"></UI:SHOW>', '<i>a</i><i>b</i><i>c</i>'],
  ['<ui:show data-th-user-name="${t}"/><ui:show th:attr="userName=${t}"/>', '<i>warm</i><i>warm</i>'],
  ['<ui:show th:user-name="${t}" user-name="prototype"/>', '<i>warm</i>'],
  ['<ui:show user-name="kept" th:user-name="${none} ?: _"/><ui:show th:user-name="_"/>', '<i>kept</i><i>nobody</i>'],
  ['<ui:show th:user-name="${none}"/><ui:show user-name=""/>', '<i></i><i></i>'],
  ['<ui:toggle disabled/><ui:toggle th:disabled="false" th:items="${xs}"/>', '<i>true </i><i>false 2</i>'],
  ['<ui:own title="passed"/>', '<b class="c1" data-n="1" title="passed" lang="en">mine</b>'],
  ['\n<ui:card/>', ['FRAGMENT_ARGUMENTS', "<ui:card> needs the attribute 'title' or 'th:title'", '2:1']],
  ['<ui:card titel="x"/>', ['FRAGMENT_ARGUMENTS', "It has 'titel'"]],
  ['<ui:show\n th:user-name="${"/>', ['EXPRESSION_SYNTAX', 'never closed', '2:2']],
]);

table('finding the component', [
  ['<ui:button label="Go"/>', '<button type="button" class="btn">Go</button>'],
  ['<ui:forms.text-box/>', '<input type="text">'],
  ['<ui-box a="1">x</ui-box><ui-slot></ui-slot>', '<ui-box a="1">x</ui-box><ui-slot></ui-slot>'],
  ['<ui:nope/>', ['TEMPLATE_NOT_FOUND', 'components/nope', '1:1']],
  ['<ui:wrong/>', ['FRAGMENT_NOT_FOUND', 'Its fragments: other']],
  ['<ui:a..b/>', ['DIRECTIVE', 'cannot be the name of a component']],
  ['<ui:broken/>', ['EVALUATION', 'from main:1:1', '2:4']],
]);

table('directives on the tag', [
  ['<ui:show th:if="false"/><ui:show th:else user-name="else"/>', '<i>else</i>'],
  ['<ui:show th:each="x : ${xs}" th:with="y=${x * 2}" th:user-name="${y}"/>', '<i>2</i><i>4</i>'],
  ['<ui:box th:object="${user}" th:id="*{name}">[[*{name}]]</ui:box>', '<div id="Ada">Ada</div>'],
  ['<ui:box th:switch="2"><b th:case="1">1</b><ui:show th:case="2"/></ui:box>', '<div><i>nobody</i></div>'],
  ['<ui:box th:text="\'<\'">x</ui:box><ui:box th:utext="\'<br>\'"/>', '<div>&lt;</div><div><br></div>'],
  ['<ui:box th:text="_">x</ui:box><ui:box th:text="${none}">x</ui:box>', '<div>x</div><div>empty</div>'],
  ['<ui:pair th:inline="none"><b slot="a">[[1]]</b></ui:pair>', '<p><b>[[1]]</b>|</p>'],
  ['<ui:box th:insert="~{components/show :: show}"/>', '<div><i>nobody</i></div>'],
  ['<ui:card th:remove="all"/><ui:box th:remove="all-but-first"><b></b><i></i></ui:box>', '<div><b></b></div>'],
]);

table('passing attributes', [
  [
    '<ui:link href="/a?b&amp;c" hx-get=\'"\' @click="go" download/>',
    '<a href="/a?b&amp;c" class="link" rel="me" hx-get=\'"\' @click="go" download></a>',
  ],
  ['<ui:link th:href="@{/p(q=${t})}" th:rel="${none}"/>', '<a href="/p?q=warm" class="link"></a>'],
  [
    '<ui:link th:href="${evil}" th:title="${evil}"/>',
    '<a href="about:invalid" class="link" rel="me" title="javascript:&quot;&lt;"></a>',
  ],
  ['<ui:link th:attr="href=${evil}"/>', '<a href="about:invalid" class="link" rel="me"></a>'],
  ['<ui:link th:attr="${\'HREF\'}=${evil}"/>', '<a HREF="about:invalid" class="link" rel="me"></a>'],
  ['<ui:link th:href="|java${evil.substring(4)}|"/>', '<a href="about:invalid" class="link" rel="me"></a>'],
  ['<ui:link th:href="|javascript:go(${xs[0]})|"/>', '<a href="javascript:go(1)" class="link" rel="me"></a>'],
  ['<ui:link href="/kept" th:href="${none} ?: _"/>', '<a href="/kept" class="link" rel="me"></a>'],
  ['<ui:link th:href="${param.q}"/>', ['FORBIDDEN', 'Request parameters']],
  ['<ui:box th:onclick="${evil}"/>', ['FORBIDDEN', 'event handler']],
  ['<ui:box th:onclick="go([[${t}]])"/>', '<div onclick="go(&quot;warm&quot;)">empty</div>'],
  ['<ui:box th:hidden="${t}" th:open="${none}" th:value="${param.q}"/>', '<div hidden="hidden" value="">empty</div>'],
  ['<ui:box th:id="${#ids.seq(\'n\')}" th:each="x : ${xs}"/>', '<div id="n1">empty</div><div id="n2">empty</div>'],
  ['<ui:link class="mock" th:class="${t}" th:classappend="more"/>', '<a href="#" class="link warm more" rel="me"></a>'],
  [
    '<ui:box class="a" th:styleappend="\'top:0\'" th:attrappend="id=${t}"/>',
    '<div class="a" style="top:0" id="warm">empty</div>',
  ],
  [
    '<ui:own id="2" class="x" th:data-n="${t}" lang="de"/>',
    '<b class="c2 x" title="2" lang="de" data-n="warm">mine</b>',
  ],
  [
    '<ui:card title="Hi" th:lang="${title}"/>',
    '<div class="card plain" lang="mine"><h2>Hi</h2><footer>none</footer></div>',
  ],
  [
    '<ui:danger what="it" class="x" th:id="${t}" type="submit"/>',
    '<button type="submit" class="btn danger x" id="warm">Delete it</button>',
  ],
  ['<ui:styled style="a;"/><ui:styled th:style="${t}"/>', '<b style="a; top:0"></b><b style="warm top:0"></b>'],
  ['<ui:box th:data-a-b="1" th:data-ab="${t}"/>', '<div data-a-b="1" data-ab="warm">empty</div>'],
  ['<ui:either th:on="false" id="x"/>', ' <s id="x">off</s>'],
  ['<ui:twice id="x"/>', ['DIRECTIVE', "no single root element to take 'id'", '1:1']],
  ['<ui:form th:method="put"/>', '<form method="post"><input type="hidden" name="_method" value="put"/></form>'],
  [
    '<ui:forms.text-box th:object="${user}" th:type="email" th:field="*{name}"/>',
    '<input type="email" id="name" name="name" value="Ada">',
  ],
  [
    '<ui:forms.choice th:field="${user.role}"><option value="a"></option><option value="b"></option></ui:forms.choice>',
    '<select id="role" name="role"><option value="a"></option><option value="b" selected="selected"></option></select>',
  ],
]);

table('slots', [
  ['<ui:box> \n<!-- none --></ui:box><ui:box>[[${none}]] </ui:box>', '<div>empty</div><div>empty</div>'],
  ['<ui:pair><b slot="b">1</b><i slot="a">2</i> <u slot="b">3</u>lost</ui:pair>', '<p><i>2</i>|<b>1</b> <u>3</u></p>'],
  [
    '<ui:pair><th:block slot="a">[[${t}]]</th:block><b slot="b" th:each="x : ${xs}">[[${x}]]</b></ui:pair>',
    '<p>warm|<b>1</b><b>2</b></p>',
  ],
  ['<ui:pair><b slot="a" th:if="false">1</b></ui:pair>', '<p>A|</p>'],
  ['<ui:pair><b slot="a" th:if="false">1</b><i slot="a" th:else>2</i></ui:pair>', '<p><i>2</i>|</p>'],
  ['<ui:box><x-y><b slot="a"></b></x-y></ui:box>', '<div><x-y><b slot="a"></b></x-y></div>'],
  [
    '<ui:card title="Hi">[[${title}]][[${tone}]]</ui:card>',
    '<div class="card plain"><h2>Hi</h2>mine<footer>none</footer></div>',
  ],
  ['<ui:box><ui:box><ui:box/></ui:box></ui:box>', '<div><div><div>empty</div></div></div>'],
  ["<ui:twice>[[${#ids.seq('n')}]]</ui:twice>", 'n1 and n2'],
  ['<ui:tabs><b slot="b"></b></ui:tabs>', '<p>a<b></b></p>'],
  [
    '<ui:panel title="P">in<b slot="end"></b></ui:panel>',
    '<section><div class="card plain"><h2>P</h2>in<footer><b></b></footer></div></section>',
  ],
  [
    '<ui:panel title="P"><b slot="foot"></b></ui:panel>',
    '<section><div class="card plain"><h2>P</h2><footer>none</footer></div></section>',
  ],
  ['<li><ui:box><li>a<li>b</ui:box><li th:remove="all">c', '<li><div><li>a<li>b</div>'],
  [
    '<p><ui:box><hr></ui:box></p><td><ui:box><tr></tr></ui:box></td>',
    '<p><div><hr></div></p><td><div><tr></tr></div></td>',
  ],
  ['<ui:slot>alone</ui:slot>', 'alone'],
  ['<ui:box>\n<b th:text="${a.b}"/></ui:box>', ['EVALUATION', 'at main:2:4', '2:4']],
]);

const node = { name: 'a', children: [{ name: 'b', children: [{ name: 'c' }] }, { name: 'd' }] };
const deep = (inner: string, open: string, close: string) => open.repeat(100) + inner + close.repeat(100);

cases(
  'nesting',
  [
    {
      template: '<ui:tree th:node="${node}"/>',
      output: '<li>a<li class="sub">b<li class="sub">c</li></li><li class="sub">d</li></li>',
    },
    { template: '<ui:loop/>', error: ['LIMIT', 'fragmentDepth'] },
    {
      name: '100 deep',
      template: deep('x', '<ui:pair><b slot="a">', '</b></ui:pair>'),
      output: deep('x', '<p><b>', '</b>|</p>'),
    },
    {
      name: 'in a layout',
      template: '<html layout:decorate="~{frame}"><p layout:fragment="main"><ui:show/></p></html>',
      others: { ...others, frame: '<html><ui:box><p layout:fragment="main"></p></ui:box></html>' },
      engine: { dialects: [layoutDialect(), componentsDialect()] },
      output: '<html><div><p><i>nobody</i></p></div></html>',
    },
    {
      name: 'with trimLines',
      template: '<ui:list>\n  <li th:each="x : ${ {1, 2} }">[[${x}]]</li>\n</ui:list>\n',
      others: { 'components/list': '<ul th:fragment="list">\n  <ui:slot/>\n</ul>' },
      engine: { ...engine, trimLines: true },
      output: '<ul>\n  <li>1</li>\n  <li>2</li>\n</ul>\n',
    },
  ],
  { engine, others, model: { node } },
);

const other: Dialect = {
  name: 'other',
  prefix: 'o',
  processors: [
    {
      attribute: 'only',
      precedence: 300,
      process: (element, value) => (value === 'yes' ? undefined : element.remove()),
    },
    { attribute: 'mark', process: (element, value) => element.setAttribute('data-mark', value) },
  ],
};

table(
  'other dialects',
  [
    ['<ui:box o:only="no"/><ui:box o:only="yes" id="a"/>', '<div id="a">empty</div>'],
    ['<ui:box o:mark="m"/>', '<div data-mark="m">empty</div>'],
  ],
  { engine: { dialects: [componentsDialect(), other] } },
);

table(
  'strict',
  [
    [
      '<ui:card th:title="${t}" th:tone="a" th:id="b"/>',
      '<div class="card a" id="b"><h2>warm</h2><footer>none</footer></div>',
    ],
  ],
  { engine: { ...engine, strict: true } },
);

const xml = {
  'components/Item':
    '<s:item xmlns:ui="urn:ui" xmlns:s="urn:s" th:fragment="Item(itemId)" th:id="${itemId}" th:class="a"><ui:slot/><ui:slot name="end"><none/></ui:slot></s:item>',
};

for (const mode of ['thymeleaf', 'exact'] as const) {
  table(
    `XML, ${mode}`,
    [
      [
        '<r xmlns:ui="urn:ui"><ui:Item item-id="1" ItemID="2" class="b"><s:x/><y slot="end"/></ui:Item></r>',
        '<r><s:item xmlns:s="urn:s" id="1" class="a b" ItemID="2"><s:x/><y/></s:item></r>',
      ],
      [
        '<ui:Item xmlns:ui="urn:ui" itemId="&lt;" th:note="\'\'"/>',
        `<s:item xmlns:s="urn:s" id="&lt;" class="a"${mode === 'exact' ? ' note=""' : ''}><none/></s:item>`,
      ],
    ],
    { mode: 'XML', others: xml, engine: { ...engine, xml: mode } },
  );
}

table(
  'prefixes in exact XML',
  [
    ['<ui:Item itemId="1" q:a="1"/>', ['INVALID_OUTPUT', "The prefix 'q'"]],
    ['<ui:Item itemId="1"><q:a/></ui:Item>', ['INVALID_OUTPUT', "The prefix 'q'"]],
    [
      '<ui:Item itemId="1" xmlns:q="q"><q:a/></ui:Item>',
      '<s:item xmlns:s="urn:s" id="1" class="a" xmlns:q="q"><q:a/><none/></s:item>',
    ],
  ],
  { mode: 'XML', others: xml, engine: { ...engine, xml: 'exact' } },
);

test('a stream sends the start of a slot before the rest is there', async () => {
  let finish: (text: string) => void = () => {};
  const rest = new Promise<string>((resolve) => (finish = resolve));
  const template = '<ui:card th:title="${first}">early [[${rest}]]</ui:card>';
  const chunks = [];
  for await (const chunk of engineFor({ template, others, engine }).stream('main', {
    first: Promise.resolve('T'),
    rest,
  })) {
    chunks.push(chunk);
    if (chunk.endsWith('early ')) finish('late');
  }
  expect(chunks.at(-1)).toBe('late<footer>none</footer></div>');
});

test('an edited component shows at the next render', () => {
  const { root, write } = folderWith({
    'page.html': '<ui:tag a="1" b="2"/>',
    'components/tag.html': '<p th:fragment="tag(a)">[[${a}]]</p>',
  });
  const files = new TemplateEngine({ root, ...engine, cache: { reload: true } });
  expect(files.process('page')).toBe('<p b="2">1</p>');
  write('components/tag.html', '<div th:fragment="tag(b)">[[${b}]]</div>');
  expect(files.process('page')).toBe('<div a="1">2</div>');
});

test('a recursive component is compiled once for each tag, however deep the data', () => {
  let compiled = 0;
  const counter: Dialect = { name: 'count', processors: [{ element: 'li', compile: () => void compiled++ }] };
  const chain = Array.from({ length: 20 }).reduce((child) => ({ name: 'n', children: [child] }), node);
  const template = '<ui:tree th:node="${chain}"/>';
  engineFor({ template, others, engine: { dialects: [componentsDialect(), counter] } }).process('main', { chain });
  expect(compiled).toBe(2);
});
