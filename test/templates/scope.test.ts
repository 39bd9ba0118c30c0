import { cases } from '../support/cases.js';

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
