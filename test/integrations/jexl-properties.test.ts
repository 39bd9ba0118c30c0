import fc from 'fast-check';
import { expect, test } from 'vitest';
import { TemplateEngine, TemplateError } from '../../src/index.js';
import { jexlExpressions } from '../../src/integrations/jexl.js';
import { FUZZ } from '../support/fuzz.js';
import { compiled, reference, transforms } from './jexl-support.js';

const OPERATORS = '+ - * / // % ^ == != < <= > >= && || in'.split(' ');
const LITERALS = ['0', '1', '2.5', '(-3)', 'true', 'false', "''", "'1'", '"ab"', "'x'", 'null', 'missing', '[]', '{}'];

const operator = fc.constantFrom(...OPERATORS);
const variable = fc.constantFrom('a', 'b', 'c');
const key = fc.constantFrom('x', 'y');

const { expression } = fc.letrec<{ expression: string; path: string }>((tie) => {
  const [inner, path] = [tie('expression'), tie('path')];
  const made = (parts: fc.Arbitrary<string>[], join: (...texts: string[]) => string) =>
    fc.tuple(...parts).map((texts) => join(...texts));
  return {
    path: fc.oneof(
      { maxDepth: 3 },
      variable,
      made([path, key], (owner, name) => `${owner}.${name}`),
      made([path, inner], (owner, index) => `${owner}[${index}]`),
      made([path, key, operator, inner], (owner, name, sign, value) => `${owner}[.${name} ${sign} ${value}]`),
    ),
    expression: fc.oneof(
      { maxDepth: 4, depthSize: 'large' },
      fc.oneof(variable, fc.constantFrom(...LITERALS)),
      path,
      { weight: 4, arbitrary: made([inner, operator, inner], (left, sign, right) => `${left} ${sign} ${right}`) },
      made([inner], (value) => `!(${value})`),
      made([inner, inner, inner], (test, then, otherwise) => `((${test}) ? ${then} : ${otherwise})`),
      made([inner, inner], (value, otherwise) => `((${value}) ?: ${otherwise})`),
      made([inner, inner], (first, second) => `[${first}, ${second}]`),
      made([inner, inner], (first, second) => `{x: ${first}, y: ${second}}`),
      made([inner, inner], (value, more) => `(${value})|wrap(${more})`),
      made([inner, inner], (first, second) => `pair(${first}, ${second}).second`),
    ),
  };
});

const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3, depthSize: 'large' },
    fc.constantFrom(0, 1, -2, 2.5, NaN, '', '1', 'x', 'ab', true, false, null, undefined, new Date(0)),
    fc.array(tie('value'), { maxLength: 3 }),
    fc.record({ x: tie('value'), y: tie('value') }, { noNullPrototype: true }),
  ),
}));

test('an expression has the value that jexl gives it', async () => {
  const model = fc.record({ a: value, b: value, c: value });
  const agrees = fc.asyncProperty(expression, model, async (text, data) => {
    let expected: unknown;
    try {
      expected = await reference.eval(text, data);
    } catch {
      // Where jexl trips over null, there is nothing to compare with.
      fc.pre(false);
    }
    const { evaluate, evaluateAsync } = compiled(text);
    expect(evaluate(data)).toEqual(expected);
    expect(await evaluateAsync(data)).toEqual(expected);
  });
  await fc.assert(agrees, FUZZ);
});

test('any text gives a result or a TemplateError that is no accident', () => {
  const engine = new TemplateEngine({ expressions: jexlExpressions({ transforms }) });
  const piece = fc.constantFrom(
    ...OPERATORS,
    ...`a 1 . , : ? ! | ( ) [ ] { } ' " # \\ upper 名 #strings __\${a}__`.split(' '),
    ' ',
  );
  const isHandled = fc.property(fc.array(piece, { maxLength: 8 }), (pieces) => {
    try {
      const source = `<a th:text="\${ ${pieces.join('').replaceAll('"', '&quot;')} }"/>`;
      expect(engine.processString(source, { a: 'a' })).toMatch(/^<a>/);
    } catch (error) {
      expect(error).toBeInstanceOf(TemplateError);
      expect((error as TemplateError).code).not.toBe('EXCEPTION');
    }
  });
  fc.assert(isHandled, FUZZ);
});
