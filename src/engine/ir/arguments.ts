// Refuses what a dialect gives in the wrong form. Otherwise it would fail much later, or write nonsense.
import type { Ir } from './api.js';
import type { Expr, IrNode } from './ir.js';

const FORMS = /* @__PURE__ */ new Map([
  ...['text', 'output', 'branch', 'loop', 'bind', 'rescope', 'run', 'fail'].map((kind) => [kind, 'node'] as const),
  ...['element', 'comment', 'cdata', 'doctype', 'declaration', 'instruction', 'stray'].map(
    (kind) => [kind, 'markup'] as const,
  ),
]);

function isNoNode(value: unknown): boolean {
  return formOf(value) !== 'node';
}

function formOf(value: unknown): 'node' | 'expression' | 'markup' | undefined {
  const kind = (value as { kind?: unknown } | null | undefined)?.kind;
  if (typeof kind !== 'string') return undefined;
  if (kind === 'literal' || kind === 'local') return 'expression';
  if (kind === 'call') return (value as { fragment?: unknown }).fragment === undefined ? 'expression' : 'node';
  return FORMS.get(kind) ?? 'expression';
}

function isPrimitive(value: unknown): boolean {
  return Object(value) !== value && typeof value !== 'symbol';
}

function inWords(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  if (Array.isArray(value)) return formOf(value[0]) === 'node' ? 'nodes' : 'a list';
  const forms = { node: 'one node', expression: 'an expression', markup: 'a node of the markup tree' };
  const form = formOf(value);
  return form ? forms[form] : typeof value === 'object' ? 'an object' : `a ${typeof value}`;
}

/** `taker` names the method. */
export function expectNodes(value: unknown, taker: string): readonly IrNode[] {
  const index = Array.isArray(value) ? value.findIndex(isNoNode) : 0;
  if (index < 0) return value as IrNode[];
  const wrong: unknown = Array.isArray(value) ? value[index] : value;
  const fixes = {
    node: 'Put it in a list',
    expression: 'Use ir.output(context.escape(value)) to write a value, or ir.insert(fragment)',
    markup: 'Use context.compile(nodes)',
  };
  const form = formOf(wrong);
  const fix = form
    ? fixes[form]
    : Array.isArray(wrong)
      ? 'Spread the inner list'
      : 'Use ir.text(markup), or [] for nothing';
  throw new TypeError(
    `${taker} needs a list of nodes, but got ${wrong === value ? '' : 'a list with '}${inWords(wrong)}. ${fix}`,
  );
}

export function expectExpr(value: unknown, taker: string): Expr {
  if (formOf(value) === 'expression') return value as Expr;
  const maker =
    inWords(value) === 'nodes' ? 'ir.rendered(nodes)' : isPrimitive(value) ? 'ir.literal(value)' : 'ir.constant(value)';
  throw new TypeError(`${taker} needs an expression, but got ${inWords(value)}. Use ${maker}`);
}

/** `false` serves as a test, as in `{ when: wanted && test }`. */
export function expectTest(value: unknown, taker: string): Expr {
  return value === false ? { kind: 'literal', value } : expectExpr(value, taker);
}

/** Where anything but an object serves as an expression. */
export function expectOperand<T>(value: T, taker: string): T {
  if (typeof value === 'object' && value !== null) expectExpr(value, taker);
  return value;
}

/** The same, less null and undefined. */
export function expectValue<T>(value: T, taker: string): T {
  if (value === null || value === undefined) expectExpr(value, taker);
  return expectOperand(value, taker);
}

type Expectation = (value: unknown, taker: string) => unknown;

function expecting(what: string, holds: (value: unknown) => boolean, fix = ''): Expectation {
  return (value, taker) => {
    if (!holds(value)) throw new TypeError(`${taker} needs ${what}, but got ${inWords(value)}${fix}`);
  };
}

export const expectText = expecting('a string', (value) => typeof value === 'string');
const aFunction = expecting('a function', (value) => typeof value === 'function');
const aList = expecting('a list of expressions', Array.isArray);

const values: Expectation = (list, taker) => {
  aList(list, taker);
  for (const value of list as unknown[]) expectOperand(value, taker);
};

/** By the place of the argument. The last counts for all that follow, in the methods that take any number. */
const EXPECTED: Partial<Record<keyof Ir, readonly Expectation[]>> = {
  literal: [expecting('a plain value', (value) => !formOf(value))],
  variable: [expectText],
  property: [
    expectExpr,
    expecting('a string as the name', (name) => typeof name === 'string' || typeof name === 'number'),
  ],
  call: [aFunction, values],
  instance: [aFunction],
  array: [values],
  concat: [expectOperand],
  string: [expectValue],
  not: [expectExpr],
  and: [expectExpr],
  or: [expectExpr],
  when: [expectExpr, expectOperand, expectOperand],
  same: [expectExpr, expectOperand],
  isNull: [expectExpr],
  isNoOp: [expectValue],
  truthy: [expectValue],
  let: [expectExpr, aFunction],
  block: [expectNodes],
  rendered: [expectNodes],
  reshape: [expectExpr, aFunction],
  text: [expecting('a string', isPrimitive, '. Use ir.output(context.escape(value)) to write a value')],
  output: [expectValue],
  branch: [expectExpr, expectNodes, (nodes = [], taker) => expectNodes(nodes, taker)],
  insert: [expectExpr],
  run: [expectExpr],
  bind: [expectText, expectExpr, expectNodes],
};

/** The builders as dialects get them. */
export function withChecks(builders: Ir): Ir {
  const checked: Record<string, unknown> = {
    ...builders,
    let: ((value, body) => builders.let(value, (held) => expectExpr(body(held), 'The result of ir.let'))) as Ir['let'],
  };
  for (const [name, expected] of Object.entries(EXPECTED)) {
    const build = checked[name] as (...args: unknown[]) => unknown;
    const takesAny = ['concat', 'and', 'or'].includes(name);
    const taker = `ir.${name}`;
    checked[name] = (...args: unknown[]): unknown => {
      if (takesAny) for (const arg of args) expected[0]!(arg, taker);
      else expected.forEach((expect, index) => expect(args[index], taker));
      return build(...args);
    };
  }
  return checked as unknown as Ir;
}
