import { cases } from '../support/cases.js';

const link = (href: string, model: object, result: string) => ({
  template: `<a th:href="${href}"></a>`,
  model,
  output: `<a href="${result}"></a>`,
});

const SCRIPT = 'javascript:alert(1)';

cases('data cannot complete a script URL that is joined from parts', [
  link('|@{${a}}${b}|', { a: '', b: SCRIPT }, 'about:invalid'),
  link('@{${a}} + ${b}', { a: 'java', b: 'script:alert(1)' }, 'about:invalid'),
  link('|@{${a}}:alert(1)|', { a: 'javascript' }, 'about:invalid'),
  link('|@{${a}}:alert(1)//|', { a: 'javascript' }, 'about:invalid'),
  link('|${a}/page|', { a: SCRIPT }, 'about:invalid'),
  link('|java${a}|', { a: 'script:alert(1)' }, 'about:invalid'),
  link("|${yes ? a : 'home'}/page|", { yes: true, a: SCRIPT }, 'about:invalid'),
  link("|${yes ? 'home' : a}/page|", { yes: false, a: SCRIPT }, 'about:invalid'),
  link('|@{${a}}/${b}|', { a: 'files', b: SCRIPT }, `files/${SCRIPT}`),
]);

cases('a script URL that the template spells out is kept', [
  link("'javascript:go()'", {}, 'javascript:go()'),
  link('|javascript:go(${id})|', { id: 7 }, 'javascript:go(7)'),
  link("|${yes ? 'javascript:a' : 'javascript:b'}/${id}|", { yes: true, id: 7 }, 'javascript:a/7'),
]);

cases('a URL that passes through a variable', [
  { template: '<a th:with="u=${a}" th:href="${u}"></a>', model: { a: SCRIPT }, output: '<a href="about:invalid"></a>' },
  {
    template: '<a th:each="u : ${a}" th:href="${u}"></a>',
    model: { a: [SCRIPT] },
    output: '<a href="about:invalid"></a>',
  },
  link("'javascript:go()' ?: ${a}", { a: SCRIPT }, 'javascript:go()'),
  link("${a} ?: 'javascript:go()'", { a: SCRIPT }, 'about:invalid'),
  link("${a} ?: 'javascript:go()'", { a: null }, 'javascript:go()'),
  link("(${yes} ? |javascript:go(${a})| : null) ?: 'home'", { yes: true, a: 7 }, 'javascript:go(7)'),
]);

cases('a link builder may give any scheme', [
  { ...link('@{/page}', {}, 'javascript:go()'), engine: { linkBuilder: () => 'javascript:go()' } },
]);

cases('the parts of a link', [
  link('@{${base}}', { base: ' page ' }, 'page'),
  link('@{${base}}', { base: '~/page' }, '/page'),
  link('@{/a~/b(n=1)}', {}, '/a~/b?n=1'),
  link('@{#top(n=1)}', {}, '#top?n=1'),
  link('@{/a(n=${ns})}', { ns: [1, undefined, null] }, '/a?n=1&amp;n&amp;n'),
  link('@{/a(n=1,n=${none})}', { none: null }, '/a?n=1&amp;n='),
  link('@{${base}(n=1)}', { base: '/{a{n}b}' }, '/{a1b}'),
  {
    template: '<a th:onclick="@{|/a/${path}|}"></a>',
    model: { path: "'\\\n{x" },
    output: '<a onclick="/a/%27%5C%0A%7Bx"></a>',
  },
  {
    template: '<a th:href="@{${a}}"></a>',
    model: { a: SCRIPT },
    error: ['FORBIDDEN', `a script, as '${SCRIPT}' does`],
  },
]);
