// The commonest inputs skip the general code. Each shortcut must give what that gives.
import fc from 'fast-check';
import { isAbsolute, posix, relative } from 'node:path';
import { expect, test } from 'vitest';
import { TemplateEngine, type TemplateError } from '../../src/index.js';
import { isPlainPath, wayDown } from '../../src/resolvers/paths.js';

const engine = new TemplateEngine({ strict: true });
const model = { a: { b: { c: 1 }, not: 2, none: null }, T: { b: 3 }, div: 4, new: { b: 5 }, _: 6, notes: 7, param: 8 };

function outcome(source: string) {
  try {
    return engine.processString(source, model);
  } catch (error) {
    const { code, column } = error as TemplateError;
    return { code, column };
  }
}

const WORDS = [...Object.keys(model), ...'b c none not NOT null True false and x'.split(' ')];

test('a plain path reads as the same path with a space after it', () => {
  const path = fc.array(fc.constantFrom(...WORDS), { minLength: 1, maxLength: 3 }).map((names) => names.join('.'));
  const same = fc.property(path, fc.constantFrom('$', '*'), fc.constantFrom('text', 'utext'), (text, sign, name) => {
    const source = (space: string) => `<p th:object="\${a}" th:${name}="${sign}{${text}${space}}"></p>`;
    expect(outcome(source(''))).toEqual(outcome(source(' ')));
  });
  fc.assert(same, { numRuns: 1500 });
});

test.each(WORDS)('the word %s reads as it does in brackets', (word) => {
  expect(outcome(`<p th:text=" ${word} "></p>`)).toEqual(outcome(`<p th:text="(${word})"></p>`));
});

test.each(['/', '/a b', '/a#b', '/a?b={c}', '//host/a', '/\\a'])(
  'the link %s is built as when it is computed',
  (url) => {
    const link = (expression: string) =>
      engine.processString(`<a th:href="@{${expression}}"></a>`, { url }, { contextPath: '/shop' });
    expect(link(`'${url.replace('\\', '\\\\')}'`)).toBe(link('${url}'));
  },
);

const pathText = fc
  .array(fc.constantFrom('a', 'ab', '.', '..', '', '.a', '..b'), { maxLength: 4 })
  .map((parts) => parts.join('/'));

test.runIf(process.platform !== 'win32')('a plain path is normal, and leads where Node says', () => {
  const agrees = fc.property(pathText, pathText, fc.boolean(), (start, rest, isBelow) => {
    if (isPlainPath(rest)) expect([posix.normalize(rest), /^(?:\/|\.\.(?:\/|$))/.test(rest)]).toEqual([rest, false]);
    const [folder, path] = [`/${start}`, isBelow ? `/${start}/${rest}` : `/${rest}`];
    const way = relative(folder, path);
    expect(wayDown(folder, path)).toBe(isAbsolute(way) || way.split('/')[0] === '..' ? undefined : way);
  });
  fc.assert(agrees, { numRuns: 5000 });
});
