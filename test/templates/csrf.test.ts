import fc from 'fast-check';
import { parseFragment, type DefaultTreeAdapterTypes } from 'parse5';
import { expect, test } from 'vitest';
import { componentsDialect, TemplateEngine } from '../../src/index.js';
import { cases, expressions } from '../support/cases.js';

const FIELD = '<input type="hidden" name="_csrf" value="t0k"/>';
const options = { csrf: 't0k' };
const POST = '<form method="post" th:action="${to}">x</form>';

cases(
  'the hidden field',
  [
    {
      template: '<form th:action="@{/a}" method="post">\n  <input>\n</form>',
      output: `<form action="/a" method="post">${FIELD}\n  <input>\n</form>`,
    },
    {
      template: '<FORM METHOD=POST data-th-action="@{/a}"></FORM>',
      output: `<FORM METHOD=POST action="/a">${FIELD}</FORM>`,
    },
    { template: '<form method="post" th:action/>', output: `<form method="post" action="">${FIELD}</form>` },
    {
      template: '<form th:action="@{/a}" th:method="delete">x</form>',
      output: `<form action="/a" method="post">${FIELD}<input type="hidden" name="_method" value="delete"/>x</form>`,
    },
    {
      template: '<form th:each="m : ${methods}" th:action="@{/a}" th:method="${m}"></form>',
      model: { methods: ['GET', 'post', null] },
      output: `<form action="/a" method="GET"></form><form action="/a" method="post">${FIELD}</form><form action="/a"></form>`,
    },
    {
      template: '<form th:action="@{/a}" th:attr="${name}=post"></form>',
      model: { name: 'method' },
      output: `<form action="/a" method="post">${FIELD}</form>`,
    },
    {
      template: '<p th:each="to : ${all}"><b th:replace="~{form}"></b></p>',
      others: { form: POST },
      model: { all: ['/a', '//b', new URL('https://c.example')] },
      output:
        `<p><form method="post" action="/a">${FIELD}x</form></p><p><form method="post" action="//b">x</form></p>` +
        '<p><form method="post" action="https://c.example/">x</form></p>',
    },
    {
      template: '<form method="post" th:action="@{/a}" th:insert="~{part}"></form>',
      others: { part: '<input>' },
      output: `<form method="post" action="/a">${FIELD}<input></form>`,
    },
    {
      template: '<ui:post to="/a">x</ui:post>',
      others: { 'components/post': '<form th:fragment="post(to)" method="post" th:action="${to}"><ui:slot/></form>' },
      engine: { dialects: [componentsDialect()] },
      output: `<form method="post" action="/a">${FIELD}x</form>`,
    },
    ...['', ' th:action="@{/own}"'].map((own) => ({
      name: `by what is passed to a component's <form${own}>`,
      template: '<ui:post th:action="@{/a}"/><ui:post th:action="@{//b}"/><ui:post action="//b"/>',
      others: { 'components/post': `<form th:fragment="post" method="post"${own}></form>` },
      engine: { dialects: [componentsDialect()] },
      output: `<form method="post" action="/a">${FIELD}</form>` + '<form method="post" action="//b"></form>'.repeat(2),
    })),
    {
      name: 'with a name of its own, escaped',
      template: POST,
      options: { csrf: { token: '"><&', parameterName: 'a"b' } },
      output:
        '<form method="post" action=""><input type="hidden" name="a&quot;b" value="&quot;&gt;&lt;&amp;"/>x</form>',
    },
    {
      name: 'never from the model',
      template: POST,
      model: { csrf: 'a', _csrf: { token: 'b' } },
      options: {},
      output: '<form method="post" action="">x</form>',
    },
    {
      name: 'not where the link builder leads elsewhere',
      template: '<form method="post" th:action="@{/a}"></form>',
      engine: { linkBuilder: ({ url }) => `https://b.example${url}` },
      output: '<form method="post" action="https://b.example/a"></form>',
    },
    { template: '<form th:action="@{/a}"></form>', output: '<form action="/a"></form>' },
    ...['get', 'GET', 'head', ''].map((method) => ({
      template: `<form method="${method}" th:action="@{/a}"></form>`,
      output: `<form method="${method}" action="/a"></form>`,
    })),
    { template: '<form method="post" action="/a"></form>', output: '<form method="post" action="/a"></form>' },
    {
      template: '<form method="post" th:attr="action=@{/a}"></form>',
      output: '<form method="post" action="/a"></form>',
    },
    { template: '<div method="post" th:action="@{/a}"></div>', output: '<div method="post" action="/a"></div>' },
    { template: '<form method="post" th:action="@{/a}" th:remove="tag">x</form>', output: 'x' },
    {
      template: '<form method="post" action="&#47;&sol;b" th:action="_"></form>',
      output: '<form method="post" action="&#47;&sol;b"></form>',
    },
    ...[7, '', {}, { token: 't', headerName: 1 }, () => 't'].map((csrf) => ({
      name: `refuses ${JSON.stringify(csrf) ?? 'a function'}`,
      template: POST,
      options: { csrf: csrf as never },
      error: ['EXCEPTION', 'The render option csrf must be a token or'] as ['EXCEPTION', string],
    })),
  ],
  { options },
);

const engine = new TemplateEngine();
const postingTo = (to: string) => engine.processString(POST, { to }, options);

test.each(['', 'a', '/a', '../a', '?b=//c', '#a:b', '/a:b', '/a//b', '\\a', '/ /a'])('%j gets the token', (to) => {
  expect(postingTo(to)).toContain(FIELD);
});

test.each([
  'https://b',
  'HTTP:b',
  'mailto:a@b',
  '//b',
  '/\\b',
  '\\/b',
  '\\\\b',
  ' //b',
  '\x01//b',
  '/\t/b',
  'ht\ntp://b',
])('%j does not get the token', (to) => expect(postingTo(to)).not.toContain('t0k'));

test('a form with the token goes to the origin of its page, by the URL standard', () => {
  const piece = fc.constantFrom(...'/\\:.@?# \t\n\r\f\0\x01\x7f\x85\xa0\ufeff\uffffb', '//', 'http', 'https:', '&#47;');
  const property = fc.property(fc.array(piece, { maxLength: 6 }), (pieces) => {
    const html = postingTo(pieces.join(''));
    if (!html.includes('t0k')) return;
    const { attrs } = parseFragment(html).childNodes[0] as DefaultTreeAdapterTypes.Element;
    expect(new URL(attrs[1]!.value, 'https://own.example/page').origin).toBe('https://own.example');
  });
  fc.assert(property, { numRuns: 3000 });
});

const ALL = '|${_csrf.token} ${_csrf.parameterName} ${_csrf.getHeaderName()}|';
expressions('_csrf from a token', [[ALL, 't0k _csrf X-CSRF-TOKEN']], { options, engine: { strict: true } });
expressions('_csrf from an object', [[ALL, 't p h']], {
  options: { csrf: { token: 't', parameterName: 'p', headerName: 'h' } },
});
expressions('_csrf without the option', [["${_csrf?.token} ?: 'none'", 'none']]);
expressions('_csrf under strict', [['${_csrf.token}', { error: ['UNDEFINED', 'Give the render option csrf'] }]], {
  engine: { strict: true },
});
for (const given of [{}, options])
  expressions("a model's own _csrf", [['${_csrf.token}', 'own']], {
    model: { _csrf: { token: 'own' } },
    options: given,
  });
