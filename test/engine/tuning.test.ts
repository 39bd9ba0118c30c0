// A unit's first code shares its accessors with all others. Once it is rendered often, it gets its own.
import { expect, onTestFinished, test, vi } from 'vitest';
import { lazy } from '../../src/index.js';
import { engineFor } from '../support/cases.js';

const RENDERS = 120;

test('tuning runs no processor again, and happens once', () => {
  let compiled = 0;
  const numbered = {
    attribute: 'id',
    compile: (element, _, { ir }) => element.setAttribute('id', ir.literal(++compiled)),
  };
  const dialects = [{ name: 'count', prefix: 'c', processors: [numbered] }];
  const engine = engineFor({ template: '<p c:id>[[${user.name}]]</p>', engine: { dialects } });
  const render = () => engine.process('main', { user: { name: '<' } });
  const outputs = new Set([render()]);
  const compiling = vi.spyOn(globalThis, 'Function');
  onTestFinished(() => compiling.mockRestore());
  const counts = Array.from({ length: RENDERS }, () => (outputs.add(render()), compiling.mock.calls.length));
  expect([counts[10], counts.at(-1), [...outputs]]).toEqual([0, 1, ['<p id="1">&lt;</p>']]);
});

class Account {
  reads = 0;
  big = 10n;
  later = lazy(() => 'lazy');

  get counted() {
    return { count: ++this.reads };
  }

  getTotal() {
    return 7;
  }
}

// More reads than a loop has written out.
const READS = '[[${a.counted.count}]] [[${a.big}]] [[${a.later}]] [[${a.total}]] [[${a.role}]]|'.repeat(6);
const WRITTEN = [1, 2, 3, 4, 5, 6].map((count) => `${count} 10 lazy 7 |`).join('');

test.each([READS, `<th:block th:each="a : \${list}">${READS}</th:block>`])(
  'every form of a read runs a getter once, and ignores a later pollution (%#)',
  (template) => {
    const engine = engineFor({ template });
    const render = () => engine.process('main', { a: new Account(), list: [new Account()] });
    const polluted = () => {
      Object.prototype.role = 'admin';
      try {
        return render();
      } finally {
        delete Object.prototype.role;
      }
    };
    const outputs = Array.from({ length: RENDERS }, (_, index) => (index % 10 === 9 ? polluted() : render()));
    expect([...new Set(outputs)]).toEqual([WRITTEN]);
  },
);

test('a template with more values than a function has parameters is tuned too', () => {
  const names = Array.from({ length: 300 }, (_, index) => `n${index}`);
  const engine = engineFor({ template: names.map((name) => `[[\${a.${name}}]]`).join() });
  const a = Object.fromEntries(names.map((name) => [name, name]));
  const outputs = Array.from({ length: RENDERS }, () => engine.process('main', { a }));
  expect([...new Set(outputs)]).toEqual([names.join()]);
});
