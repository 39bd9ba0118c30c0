import { expect, test } from 'vitest';
import { layoutDialect, TemplateEngine } from '../../src/index.js';
import { cases, type Case } from '../support/cases.js';
import { folderWith } from '../support/folder.js';
import { natleaf } from '../xml/command.js';

const use = (name: string) => `<i th:replace="~{${name}}"></i>`;
const others = { x: 'root', 'a/x': 'a', 'a/b/x': 'ab' };
const from = (source: string, rest: Partial<Case>, more = {}): Case => ({
  name: source,
  template: use('a/b/page'),
  others: { ...others, 'a/b/page': source, ...more },
  ...rest,
});

cases(
  'relative names',
  [
    from(use('./x') + use('../x') + use('../../x') + use('x'), { output: 'abarootroot' }),
    from(use('${name}'), { model: { name: '../x' }, output: 'a' }),
    from(use('../../../x'), { error: ['FORBIDDEN', 'leads outside'] }),
    from(use('${up}'), { model: { up: './../../../x' }, error: 'FORBIDDEN' }),
    from(use('./gone'), { error: ['TEMPLATE_NOT_FOUND', 'a/b/gone'] }),
    from(
      '<html layout:decorate="~{../base}"><p layout:fragment="s" th:insert="~{./x}"></p><b layout:fragment="t"></b></html>',
      { output: '<html>a<p>ab</p><b>a</b></html>' },
      {
        'a/base': `<html>${use('./x')}<p layout:fragment="s"></p><b layout:fragment="t" th:insert="~{./x}"></b></html>`,
      },
    ),
  ],
  { engine: { dialects: [layoutDialect()] } },
);

test('./x is the file at the root until there is one beside the template', () => {
  const { root, write } = folderWith({ 'a/page.html': use('./x'), 'x.html': 'root' });
  const [engine, fixed] = [true, false].map((reload) => new TemplateEngine({ root, cache: { reload } }));
  expect([engine!, fixed!, fixed!].map((one) => one.process('a/page'))).toEqual(['root', 'root', 'root']);
  write('a/x.html', 'near');
  expect([engine!, fixed!].map((one) => one.process('a/page'))).toEqual(['near', 'root']);
});

test('check and transform follow them', { timeout: 60_000 }, () => {
  const { root, write } = folderWith({
    'src/d.xml': '<d/>',
    'v/page.html': use('a/part'),
    'v/a/part.html': use('./x') + use('../x'),
    'v/x.html': 'root',
  });
  const transform = () => natleaf(root, 'transform src --template v/page.html --out out').out;
  expect(transform()).toContain('1 built');
  write('v/a/x.html', use('./y'));
  write('v/a/y.html', 'near');
  expect(transform()).toContain('1 built');
  write('v/a/y.html', use('./gone'));
  expect(natleaf(root, 'check v').out.match(/Template '.*?' was not found/g)).toEqual([
    "Template 'a/gone' was not found",
  ]);
});
