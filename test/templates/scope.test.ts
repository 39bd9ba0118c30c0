import { type Case, cases } from '../support/cases.js';

cases(
  "#vars does not show a dialect's hidden variables",
  [
    { template: `<p th:object="\${user}">[[\${#vars['*object']}]]</p>`, output: '<p></p>' },
    { template: '<p th:object="${user}">[[${#ctx[key]}]]</p>', output: '<p></p>' },
    { template: '<p th:object="${user}">[[${#vars.getVariable(key)}]]</p>', output: '<p></p>' },
    { template: '<p th:object="${user}">[[${#vars.containsVariable(key)}]]</p>', output: '<p>false</p>' },
    {
      template: '<p th:object="${user}" th:with="n=1">[[${#vars.getVariableNames()}]]</p>',
      output: '<p>[user, key, n]</p>',
    },
    {
      template: '<p th:object="${user}" th:with="n=1, all=${#vars}">[[${all.n}]] [[${all.user}]]</p>',
      output: '<p>1 Ann</p>',
    },
  ],
  { model: { user: 'Ann', key: '*object' } },
);

cases('a computed name of a variable', [
  { template: '<p th:with="${name}=1">[[${n}]]</p>', model: { name: 'n' }, output: '<p>1</p>' },
  ...['*object', '', null].map((name): Case => ({
    name: `cannot be ${JSON.stringify(name)}`,
    template: '<p th:with="${name}=1"></p>',
    model: { name },
    error: ['EVALUATION', 'cannot be the name of a variable'],
  })),
]);

cases('variables', [
  {
    name: '#vars is read like a map',
    template: "[[${#vars.get('n')}]] [[${#vars.containsKey('n')}]] [[${#vars.containsKey('m')}]]",
    model: { n: 1 },
    output: '1 true false',
  },
  {
    name: "the request's query hides a variable named param",
    template: '[[${param.q}]]',
    model: { param: { q: 'model' } },
    options: { query: { q: 'query' } },
    output: 'query',
  },
  {
    name: 'a fragment that is rendered without a call has its defaults',
    template: `<p th:fragment="f(a='default')">[[\${a}]]</p>`,
    output: '<p>default</p>',
  },
]);
