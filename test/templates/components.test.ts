import { componentsDialect } from '../../src/index.js';
import { cases } from '../support/cases.js';

const engine = { dialects: [componentsDialect()] };

const others = {
  'components/card': `<html><body><div th:fragment="card(title, tone='plain')" class="card" th:classappend="\${tone}"><h2 th:text="\${title}">T</h2><ui:slot/><footer><ui:slot name="foot">none</ui:slot></footer></div></body></html>`,
};

cases(
  'a component',
  [
    {
      template:
        '<ui:card title="Hi" th:tone="${t}" class="wide" th:id="${t}">body <p slot="foot">[[${title}]]</p></ui:card>',
      model: { t: 'warm', title: 'mine' },
      output: '<div class="card warm wide" id="warm"><h2>Hi</h2>body <footer><p>mine</p></footer></div>',
    },
    { template: '<ui:card title="Hi"/>', output: '<div class="card plain"><h2>Hi</h2><footer>none</footer></div>' },
    { template: '\n<ui:card/>', error: ['FRAGMENT_ARGUMENTS', "<ui:card> needs the attribute 'title'", '2:1'] },
  ],
  { engine, others },
);
