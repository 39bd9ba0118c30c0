import type { Dialect } from '../../src/index.js';
import { cases, expressions } from '../support/cases.js';

expressions('a quotient that does not end is rounded half away from zero', [
  ['2 / 3', '0.6666666667'],
  ['-2 / 3', '-0.6666666667'],
  ['2 / -3', '-0.6666666667'],
  ['4 / 9', '0.4444444444'],
  ['-4 / 9', '-0.4444444444'],
  ['5 / 9', '0.5555555556'],
  ['-5 / 9', '-0.5555555556'],
  ['2.000000000000 / 3', '0.666666666667'],
]);

expressions(
  'a left operand is evaluated even if the right one settles the result',
  [
    ['${nobody.name} and false', { error: ['EVALUATION', "'name' of null"] }],
    ['${nobody.name} or true', { error: ['EVALUATION', "'name' of null"] }],
    ['${nobody.admin and false}', { error: ['EVALUATION', "'admin' of null"] }],
    ['${yes} and false', 'false'],
    ['${no} or true', 'true'],
  ],
  { model: { nobody: null, yes: true, no: false } },
);

/** `x:and="left;right"` and `x:or` keep their element as the two tests say. The left one is held in a local. */
const logic: Dialect = {
  name: 'logic',
  prefix: 'x',
  processors: (['and', 'or'] as const).map((attribute) => ({
    attribute,
    compile(element, value, context) {
      const [left, right] = value.split(';').map((text) => context.ir.truthy(context.expression(text)));
      element.keepIf(context.ir[attribute](element.let(left), right));
    },
  })),
};

cases(
  'a left operand that is already evaluated',
  [
    { template: '<i x:and="${yes};false"/>', output: '' },
    { template: '<i x:or="${no};true"/>', output: '<i/>' },
    { template: '<i x:and="${no};${yes}"/>', output: '' },
    { template: '<i x:or="${yes};${no}"/>', output: '<i/>' },
  ],
  { model: { yes: true, no: false }, engine: { dialects: [logic] } },
);
