import { runInNewContext } from 'node:vm';
import { body, oneOf, validationResult } from 'express-validator';
import { Temporal } from 'temporal-polyfill';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { type FormErrors } from '../../src/index.js';
import { cases, engineFor, outcomeOf, type Case } from '../support/cases.js';
import { precompiled } from '../support/precompiled.js';

function dated(type: string, at: unknown, value: string): Case {
  return {
    name: `${type}: ${typeof at} ${String(at)}`,
    template: `<input type="${type}" th:field="\${f.at}">`,
    model: { f: { at } },
    options: { timeZone: 'Europe/Berlin' },
    output: `<input type="${type}" id="at" name="at" value="${value}">`,
  };
}

const INSTANT = '2024-03-31T23:15:00.000Z';
const SHOWN = {
  date: '2024-04-01',
  time: '01:15',
  'datetime-local': '2024-04-01T01:15',
  month: '2024-04',
  week: '2024-W14',
};

cases('date and time inputs', [
  ...[
    INSTANT,
    '2024-03-31T18:15-05:00',
    runInNewContext(`new Date('${INSTANT}')`),
    Temporal.Instant.from(INSTANT),
    Temporal.Instant.from(INSTANT).toZonedDateTimeISO('Asia/Tokyo'),
    Temporal.PlainDateTime.from('2024-04-01T01:15:00.123456'),
  ].flatMap((at) => Object.entries(SHOWN).map(([type, value]) => dated(type, at, value))),
  dated('datetime-local', Temporal.PlainDate.from('2024-04-01'), '2024-04-01T00:00'),
  dated('month', Temporal.PlainYearMonth.from('2024-04'), '2024-04'),
  dated('time', Temporal.PlainTime.from('10:15:30.123456'), '10:15:30'),
  dated('time', '10:15:30.5', '10:15:30.5'),
  dated('text', INSTANT, INSTANT),
  dated('date', new Date(NaN), ''),
  ...['soon', '', '2024-02-31T10:00Z', '10:15', '2024-01-01T10:00[No/Where]'].map((text) => dated('date', text, text)),
  { ...dated('date', Temporal.PlainTime.from('10:15'), ''), error: ['EVALUATION', 'Temporal.PlainTime', '1:20'] },
  { ...dated('time', Temporal.Duration.from('PT1H'), ''), error: ['EVALUATION', 'Temporal.Duration'] },
]);

const ROW = '<input id="q" name="q" value="1">';

cases(
  'paths in loops',
  [
    {
      template: '<input th:each="r, k : ${f.rows}" th:field="${f.rows[k.index].q}">',
      error: ['EVALUATION', "'k.index'"],
    },
    { template: '<input th:field="${f.rows[__${word}__]}">', error: ['EVALUATION', 'not a number'] },
    ...[
      '<input th:field="${r.q}">',
      '<p th:object="${r}"><input th:field="*{q}"></p>',
      '<p th:replace="~{row :: row(${r})}"></p>',
    ].map((row): Case => ({
      template: `<form><div th:each="r : \${f.rows}">${row}</div></form>`,
      error: ['DIRECTIVE', 'the item of a loop'],
    })),
    {
      template:
        '<div th:object="${f}"><form th:each="r : *{rows}" th:object="${r}"><input th:field="*{q}"></form></div>',
      output: `<div><form>${ROW}</form></div>`,
    },
    { template: '<form><p th:replace="~{row :: row(${f.rows[0]})}"></p></form>', output: `<form>${ROW}</form>` },
  ],
  {
    model: { f: { rows: [{ q: 1 }] }, word: 'first' },
    others: { row: '<input th:fragment="row(x)" th:field="${x.q}">' },
  },
);

const request = { body: { value: '', rows: [{ qty: 0 }] } };
await body('value').notEmpty().withMessage('needed').run(request);
await body('rows.*.qty').isInt({ min: 1 }).withMessage({ message: 'few' }).run(request);
await oneOf([body('a').exists(), body('b').exists()], { message: 'either' }).run(request);
const result = validationResult(request);
const ALL = '[[global]:either, value:needed, rows[0].qty:few]';
const template = '<th:block th:object="${o}" th:utext="${#fields.detailedErrors()}"/>';
const schema = z.object({ a: z.string('text') });

const shapes: [string, FormErrors[string], string][] = [
  ["express-validator's result", result, ALL],
  ['array()', result.array(), ALL],
  ['mapped()', result.mapped(), ALL],
  ['mapped() with only a field named value', { value: result.mapped()['value']! }, '[value:needed]'],
  ['a result without errors', validationResult({}), '[]'],
  ['messages by field', { a: 'A', 'b.c': ['B', 'C'], d: undefined, e: false }, '[a:A, b.c:B, b.c:C]'],
  ["fields named like a result's parts", { value: 'V', error: 'E', issues: 'I' }, '[value:V, error:E, issues:I]'],
  ['a Map', new Map([['a', 'A']]), '[a:A]'],
  ['flattenError', z.flattenError(schema.safeParse({}).error!), '[a:text]'],
  ['a successful safeParse', schema.safeParse({ a: 'x' }), '[]'],
];

cases(
  'errors from validators',
  shapes.map(([name, o, output]) => ({ name, template, model: { o: {} }, options: { formErrors: { o } }, output })),
);

test.each([
  ...['text', [null], { issues: 1 }, [{ field: 'a', text: 'A' }], { a: { b: 'B' } }, new Error('E')].map((o) => [
    { o },
  ]),
  ...[result, result.array(), result.mapped(), { a: 'A' }, schema.safeParse({})].map((unnamed) => [unnamed]),
])('an unknown shape of formErrors is a TypeError: %#', async (formErrors) => {
  const render = () => engineFor({ template }).process('main', { o: {} }, { formErrors: formErrors as never });
  const error = await outcomeOf(render);
  expect(error).toBeInstanceOf(TypeError);
  expect(String(error)).toContain('formErrors');
  const { process } = (await precompiled(engineFor({ template }))).views();
  expect(() => process('main', { o: {} }, { formErrors: formErrors as never })).toThrow('formErrors');
});
