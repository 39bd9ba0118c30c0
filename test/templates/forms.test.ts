import { expect, test } from 'vitest';
import { lazy } from '../../src/index.js';
import { cases, engineFor, type Case } from '../support/cases.js';

/** A case for controls inside a form on the object `o`. */
function form(o: unknown, body: string, result: string | Case['error'][], more: Partial<Case> = {}): Case {
  return {
    ...more,
    template: `<form th:object="\${o}">${body}</form>`,
    model: { o, ...more.model },
    ...(typeof result === 'string' ? { output: `<form>${result}</form>` } : { error: result[0] }),
  };
}

const text = (name: string, value: string, id = name) => `<input id="${id}" name="${name}" value="${value}">`;
const typed = (type: string, value: string) => `<input type="${type}" id="a" name="a" value="${value}">`;
const ON = '<input type="hidden" name="_a" value="on"/>';
const box = (checked: boolean) =>
  `<input type="checkbox" id="a1" name="a" value="true"${checked ? ' checked="checked"' : ''}>${ON}`;
const BOX = '<input type="checkbox" th:field="*{a}">';

cases('inputs', [
  form({ a: 'x' }, '<input th:field="*{a}"><input data-th-field="b">', text('a', 'x') + text('b', '')),
  form({ a: 'x' }, '<input id="i" name="n" value="v" th:field="*{a}">', text('a', 'x', 'i')),
  form({ a: 'x' }, '<input th:field="*{a}" th:id="${null}">', text('a', 'x')),
  form({ a: 'x' }, '<input id="" th:field="*{a}">', text('a', 'x')),
  form({ a: 'x' }, '<input type="password" th:field="*{a}">', typed('password', '')),
  form({ a: 'x' }, '<input type="FILE" th:field="*{a}">', '<input type="FILE" id="a" name="a">'),
  form({ a: [1, 2] }, '<input type="hidden" th:field="*{a}">', typed('hidden', '1,2')),
  form(
    { a: `<"'&>\u00a0éÿΩ€♦ő中` },
    '<input type="text" th:field="*{a}">',
    typed('text', '&lt;&quot;&#39;&amp;&gt;&nbsp;&eacute;&yuml;&Omega;&euro;&diams;ő中'),
  ),
  form(
    { a: 'x' },
    '<input th:each="t : ${types}" th:field="*{a}" th:type="${t}" value="x">',
    '<input type="text" value="x" id="a" name="a"><input type="password" value="" id="a" name="a">' +
      `<input type="checkbox" value="x" id="a1" name="a" checked="checked">${ON}` +
      '<input type="radio" value="x" id="a2" name="a" checked="checked"><input type="file" value="x" id="a" name="a">',
    { model: { types: ['text', 'password', 'checkbox', 'radio', 'file'] } },
  ),
  form({ a: 'x' }, '<input th:attr="${n}=1" th:field="*{a}">', '<input size="1" id="a" name="a" value="x">', {
    model: { n: 'size' },
  }),
  form(
    { a: '\n</textarea>é' },
    '<textarea th:field="*{a}">old</textarea>',
    '<textarea id="a" name="a">\n\n&lt;/textarea&gt;&eacute;</textarea>',
  ),
  { template: '<input th:field="1"/>', mode: 'XML', output: '<input field="1"/>' },
]);

const dates = [
  ['date', '2024-12-30'],
  ['time', '08:30'],
  ['datetime-local', '2024-12-30T08:30'],
  ['month', '2024-12'],
  ['week', '2025-W01'],
] as const;

cases(
  'dates and conversion',
  [
    ...dates.map(([type, value]) =>
      form({ a: new Date('2024-12-29T23:30Z') }, `<input type="${type}" th:field="*{a}">`, typed(type, value)),
    ),
    form({ a: new Date('2024-12-29T23:30:05.5Z') }, '<input type="time" th:field="*{a}">', typed('time', '08:30:05')),
    form({ a: new Date(NaN) }, '<input type="date" th:field="*{a}">', typed('date', '')),
    form({ a: 5 }, '<input th:field="*{a}"><input th:field="*{{a}}">', text('a', '(5)').repeat(2)),
    form({ a: 5 }, '<input type="number" th:field="*{a}">', typed('number', '5')),
    form(
      { a: 5 },
      '<input type="radio" th:field="*{a}" th:value="${{5}}">',
      '<input type="radio" value="(5)" id="a1" name="a" checked="checked">',
    ),
  ],
  { options: { timeZone: 'Asia/Tokyo' }, engine: { conversion: (value) => `(${String(value)})` } },
);

cases('checkboxes and radio buttons', [
  ...[true, 'on', 'true'].map((a) => form({ a }, BOX, box(true))),
  ...[false, null, undefined, 'false'].map((a) => form({ a }, BOX, box(false))),
  form({ a: ['x'] }, BOX, [['DIRECTIVE', 'needs a value']]),
  form({ a: 'x' }, '<input type="radio" th:field="*{a}">', [['DIRECTIVE', 'needs a value']]),
  form(
    { a: false },
    '<input type="checkbox" checked th:disabled="${!o.a}" th:field="*{a}">',
    '<input type="checkbox" disabled="disabled" id="a1" name="a" value="true">',
  ),
  form(
    { a: new Set([2]) },
    `<p th:each="n : \${numbers}"><input type="checkbox" th:field="*{a}" th:value="\${n}">[[\${#ids.prev('a')}]]</p>`,
    `<p><input type="checkbox" value="1" id="a1" name="a">${ON}a1</p>` +
      `<p><input type="checkbox" value="2" id="a2" name="a" checked="checked">${ON}a2</p>`,
    { model: { numbers: [1, 2] } },
  ),
  form(
    { a: 'R&D' },
    '<input type="radio" id="own" value="R&amp;D" th:field="*{a}"><input type="radio" value="x" checked th:field="*{a}">',
    '<input type="radio" id="own" value="R&amp;D" name="a" checked="checked"><input type="radio" value="x" id="a1" name="a">',
  ),
]);

const OPTIONS = '<option value="1" selected>A</option><option value="2">B</option>';
const SECOND = '<option value="1">A</option><option value="2" selected="selected">B</option>';
const select = (options: string) => `<select id="a" name="a">${options}</select>`;

cases('selects', [
  ...[2, '2', 2n, [2, 3], new Map([[2, 'x']]), { id: 2 }, [{ id: 2 }], { toString: () => '2' }].map((a) =>
    form({ a }, `<select th:field="*{a}">${OPTIONS}</select>`, select(SECOND)),
  ),
  form({}, '<select th:field="*{a}"><option value="">-</option></select>', select('<option value="">-</option>')),
  form({ a: 2 }, '<select th:field="*{a}"><option>2</option></select>', [['DIRECTIVE', 'needs a value']]),
  form(
    { a: 2 },
    `<select th:field="*{a}"></select><select>${OPTIONS}</select>${OPTIONS}`,
    `${select('')}<select>${OPTIONS}</select>${OPTIONS}`,
  ),
  form(
    { a: 2 },
    '<select th:field="*{a}"><optgroup th:insert="~{list :: option}"></optgroup></select>',
    select(`<optgroup>${SECOND}</optgroup>`),
    { others: { list: `<select>${OPTIONS}</select>` } },
  ),
  form({ a: 2 }, `<select th:replace="~{list :: list(~{main :: option})}">${OPTIONS}</select>`, select(SECOND), {
    others: { list: '<select th:fragment="list(items)" th:field="*{a}"><i th:replace="${items}"></i></select>' },
  }),
  form(
    { a: 2 },
    '<select><option value="2" th:field="*{a}">B</option></select>',
    '<select><option value="2" selected="selected">B</option></select>',
  ),
  form(
    { a: [] },
    '<select th:multiple="true" th:field="*{a}"></select><select multiple disabled th:field="*{a}"></select>',
    '<input type="hidden" name="_a" value="1"/><select multiple="multiple" id="a" name="a"></select>' +
      '<select multiple disabled id="a" name="a"></select>',
  ),
]);

const spliced = (path: string, key: string, o: object, result: Parameters<typeof form>[2]) =>
  form(o, `<input th:field="*{${path}}">`, result, { name: `${path} with ${key}`, model: { key } });

cases('paths', [
  form({ a: { b: 1 } }, '<input th:field="*{a.b}"><input th:field="${o.a.b}">', text('a.b', '1').repeat(2)),
  form({ a: { b: 1 } }, '<p th:object="*{a}"><input th:field="*{b}"></p>', `<p>${text('a.b', '1')}</p>`),
  form({ a: { b: 1 } }, '<p th:object="${o.a}"><input th:field="*{b}"></p>', `<p>${text('a.b', '1')}</p>`),
  form({ a: { b: 1 } }, '<p th:object="${o.a ?: o}"><input th:field="*{b}"></p>', `<p>${text('b', '1')}</p>`),
  form(
    { a: [] },
    '<input th:field="*{a[3].b}"><input th:field="*{c.d}">',
    text('a[3].b', '', 'a3.b') + text('c.d', ''),
  ),
  form({ a: new Map([[7, 'x']]) }, '<input th:field="*{a[7]}">', text('a[7]', 'x', 'a7')),
  form({ a: { k: 'x' } }, '<input th:field="*{a[k]}">', text('a[k]', 'x', 'ak'), { model: { k: 'other' } }),
  form({ a: { k: 'x' } }, `<input th:field="*{a['k']}">`, text("a['k']", 'x', "a'k'")),
  form(
    { new: 1, 'a-b': 2, all: 3 },
    '<input th:field="*{new}"><input th:field="*{a-b}"><input th:field="*{all}">',
    text('new', '1') + text('a-b', '2') + text('all', '3'),
  ),
  form(
    { a: [{ b: 1 }, { b: 2 }] },
    '<input th:each="row : *{a}" th:field="*{a[__${rowStat.index}__].b}">',
    text('a[0].b', '1', 'a0.b') + text('a[1].b', '2', 'a1.b'),
  ),
  form({ a: { b: 1 } }, `<i th:replace="~{parts :: field('a.b')}"></i>`, text('a.b', '1'), {
    others: { parts: '<input th:fragment="field(name)" th:field="*{__${name}__}">' },
  }),
  form(
    lazy(() => ({ a: lazy(() => ({ b: 1 })) })),
    '<input th:field="*{a.b}">',
    text('a.b', '1'),
  ),
  spliced('__${key}__', 'constructor.name', {}, text('constructor.name', '')),
  spliced('__${key}__', 'a.toString()', { a: 1 }, [['DIRECTIVE', 'property path']]),
  spliced('a[__${key}__]', '0].secret[0', { a: [{ secret: ['s'] }] }, ['FORBIDDEN']),
  spliced('a[__${key}__]', '"><b>', { a: {} }, text('a[&quot;&gt;&lt;b&gt;]', '', 'a&quot;&gt;&lt;b&gt;')),
  form({}, `<input name='n' th:field="*{a['k']}">`, `<input name='a[&#39;k&#39;]' id="a&#39;k&#39;" value="">`),
  form({}, '<input th:field="*{a} + 1">', ['DIRECTIVE']),
  form({ name: 1 }, '<input th:field="*{nmae}">', [['UNDEFINED', 'name']], { engine: { strict: true } }),
  form(undefined, '<input th:field="*{a}">', [['UNDEFINED', "'o' is not in the model", '1:31']]),
  { template: '<input th:field="*{a}">', error: ['UNDEFINED', 'needs th:object'] },
  { template: '<input th:field="*{o.a}">', model: { o: { a: 1 } }, output: text('a', '1') },
]);

test('processAsync waits for promises anywhere on a path', async () => {
  const template = '<input th:field="${o.a[0].b}"><input th:field="${o.__${path}__}">';
  const o = Promise.resolve({ a: Promise.resolve([Promise.resolve({ b: Promise.resolve(1) })]) });
  const output = await engineFor({ template }).processAsync('main', { o, path: 'a[0].b' });
  expect(output).toBe(text('a[0].b', '1', 'a0.b').repeat(2));
});

const overridden = (method: string) =>
  `<form method="post"><input type="hidden" name="_method" value="${method}"/>x</form>`;

cases('th:method', [
  { template: '<form th:method="put">x</form>', output: overridden('put') },
  { template: '<form th:method="${m}" th:text="x"></form>', model: { m: 'DELETE' }, output: overridden('DELETE') },
  { template: '<form th:method="${m}">x</form>', model: { m: '"' }, output: overridden('&quot;') },
  { template: '<form th:method="${m}">x</form>', model: { m: 'GET' }, output: '<form method="GET">x</form>' },
  { template: '<form th:method="${m}"/>', output: '<form/>' },
  { template: '<form th:method="dialog"></form>', output: '<form method="dialog"></form>' },
  {
    template: '<form method="put"></form><p th:method="put"></p>',
    output: '<form method="put"></form><p method="put"></p>',
  },
]);
