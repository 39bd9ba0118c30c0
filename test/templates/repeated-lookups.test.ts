// A fragment or message expression remembers its last answer. These are the times when it must not give that again.
import { cases } from '../support/cases.js';

/** A value that prints as the name in its field, which `rename` changes. */
function renamable() {
  return {
    name: '',
    rename(name: string) {
      this.name = name;
      return this;
    },
    toString() {
      return this.name;
    },
  };
}

cases('a fragment expression that is evaluated again', [
  {
    name: 'finds the fragment of each caller',
    template: '<p th:replace="~{a :: page}"/><p th:replace="~{b :: page}"/>',
    others: {
      a: '<p th:fragment="page" th:insert="~{frame}"></p><i th:fragment="title">A</i>',
      b: '<p th:fragment="page" th:insert="~{frame}"></p><i th:fragment="title">B</i>',
      frame: '<b th:replace="~{:: title}"/>',
    },
    output: '<p><i>A</i></p><p><i>B</i></p>',
  },
  {
    name: "reads an object that is a template's name anew",
    template: `<p th:each="name : \${ {'a', 'b'} }" th:with="it=\${view.rename(name)}"><i th:replace="~{\${it}}"/></p>`,
    others: { a: 'A', b: 'B' },
    model: { view: renamable() },
    output: '<p>A</p><p>B</p>',
  },
  {
    name: 'reads an object that is a selector anew',
    template: `<p th:each="name : \${ {'a', 'b'} }" th:with="it=\${part.rename(name)}"><i th:replace="~{parts :: \${it}}"/></p>`,
    others: { parts: '<i th:fragment="a">A</i><i th:fragment="b">B</i>' },
    model: { part: renamable() },
    output: '<p><i>A</i></p><p><i>B</i></p>',
  },
]);
