import { expect, test } from 'vitest';
import { TemplateEngine } from '../../src/index.js';
import { folderWith } from '../support/folder.js';

test('a fragment has the messages of the template that calls it, each time', () => {
  const { root } = folderWith({
    'page.html': '<p th:each="name : ${names}"><i th:replace="~{${name}}"/></p>',
    'a.html': '<i th:replace="~{title}"/>',
    'a.properties': 'title=A',
    'b.html': '<i th:replace="~{title}"/>',
    'b.properties': 'title=B',
    'title.html': '[[#{title}]]',
    'title.properties': 'title=Own',
  });
  const names = ['a', 'b', 'b', 'title', 'a'];
  expect(new TemplateEngine({ root }).process('page', { names })).toBe('<p>A</p><p>B</p><p>B</p><p>Own</p><p>A</p>');
});

test('a message in a loop is looked up once in each render', () => {
  const asked: string[] = [];
  const engine = new TemplateEngine({
    messages: { resolve: (key, locale) => (asked.push(locale), `${key}-${locale}`) },
  });
  const render = (locale: string) =>
    engine.processString('<i th:each="n : ${ns}">[[#{hi}]]</i>', { ns: [1, 2] }, { locale });
  expect([render('en'), render('fr')]).toEqual(['<i>hi-en</i><i>hi-en</i>', '<i>hi-fr</i><i>hi-fr</i>']);
  expect(asked).toEqual(['en', 'fr']);
});
