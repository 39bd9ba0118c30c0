// Builds the intermediate form, and works out ahead whatever does not depend on the data.
import { captureSteps, NO_OP, captureText } from '../runtime/render/fragment.js';
import { instanceFor } from '../runtime/render/render.js';
import { isTruthy, toText, toTextOrEmpty } from '../runtime/values/values.js';
import { isLiteral, isLiteralChoice, isTrivial, textOf, typeOf } from './analysis.js';
import type { Ir } from './api.js';
import type { CallOptions, Expr, IrNode, Local, Primitive } from './ir.js';

export function literal(value: Primitive): Expr {
  return { kind: 'literal', value };
}

export const TRUE: Expr = { kind: 'literal', value: true };
export const FALSE: Expr = { kind: 'literal', value: false };
export const NULL: Expr = { kind: 'literal', value: null };
export const RENDER: Expr = { kind: 'render' };
export const SCOPE: Expr = { kind: 'scope' };

export function constant(value: unknown): Expr {
  return { kind: 'constant', value };
}

export function toExpr(value: Expr | Primitive): Expr {
  return typeof value === 'object' && value !== null ? value : literal(value);
}

export function localFor(value: Expr): Local {
  return { kind: 'local', value, type: typeOf(value) };
}

export function call(
  fn: (...args: never[]) => unknown,
  given: readonly (Expr | Primitive)[],
  options: CallOptions = {},
): Expr {
  const args = given.map(toExpr);
  if (options.pure) {
    const open = args.filter((arg) => arg.kind !== 'literal');
    const [choice] = open;
    if (!choice) {
      const result: unknown = Reflect.apply(
        fn,
        undefined,
        args.map((arg) => (arg as { value: unknown }).value),
      );
      if (result === null || (typeof result !== 'object' && typeof result !== 'function'))
        return literal(result as Primitive);
      return { kind: 'call', fn, args, ...options, once: true };
    }
    if (open.length === 1 && isLiteralChoice(choice)) {
      const callWith = (outcome: Expr): Expr =>
        call(
          fn,
          args.map((arg) => (arg === choice ? outcome : arg)),
          options,
        );
      try {
        return mapOutcomes(choice, callWith);
      } catch {
        // An outcome that fails counts only in a render that chooses it.
      }
    }
  }
  return { kind: 'call', fn, args, ...options };
}

/** Applies `change` to each value that the expression may end in. */
export function mapOutcomes(expr: Expr, change: (outcome: Expr) => Expr): Expr {
  if (expr.kind === 'when') return when(expr.test, mapOutcomes(expr.then, change), mapOutcomes(expr.otherwise, change));
  return expr.kind === 'let' ? { ...expr, body: mapOutcomes(expr.body, change) } : change(expr);
}

export function not(operand: Expr): Expr {
  if (operand.kind === 'literal') return literal(!operand.value);
  return operand.kind === 'not' ? operand.operand : { kind: 'not', operand };
}

function logic(kind: 'and' | 'or', operands: readonly Expr[]): Expr {
  const neutral = kind === 'and';
  return operands.reduce((left, right) => {
    if (left.kind === 'literal') return left.value === neutral ? right : left;
    if (right.kind === 'literal' && right.value === neutral) return left;
    return right.kind === 'literal' && isTrivial(left) ? right : { kind, left, right };
  }, literal(neutral));
}

export function and(...operands: Expr[]): Expr {
  return logic('and', operands);
}

export function or(...operands: Expr[]): Expr {
  return logic('or', operands);
}

export function when(test: Expr, givenThen: Expr | Primitive, givenOtherwise: Expr | Primitive): Expr {
  const [then, otherwise] = [toExpr(givenThen), toExpr(givenOtherwise)];
  if (test.kind === 'literal') return test.value ? then : otherwise;
  if (isTrivial(test) && (then === otherwise || (then.kind === 'literal' && isLiteral(otherwise, then.value))))
    return then;
  if (isLiteral(then, true) && isLiteral(otherwise, false)) return test;
  if (isLiteral(then, false) && isLiteral(otherwise, true)) return not(test);
  return { kind: 'when', test, then, otherwise };
}

export function same(left: Expr, given: Expr | Primitive): Expr {
  const right = toExpr(given);
  if (right.kind !== 'literal') return { kind: 'same', left, right };
  if (left.kind === 'literal') return literal(left.value === right.value);
  if (isLiteralChoice(left)) return mapOutcomes(left, (outcome) => same(outcome, right));
  const isLonger = right.value === '' && left.kind === 'concat' && left.parts.some((part) => textOf(part));
  return isLonger && left.parts.every(isTrivial) ? FALSE : { kind: 'same', left, right };
}

export function isNull(operand: Expr): Expr {
  if (operand.kind === 'literal') return literal(operand.value === null || operand.value === undefined);
  if (isLiteralChoice(operand)) return mapOutcomes(operand, isNull);
  const settled = isTrivial(operand) || (operand.kind === 'concat' && operand.parts.every(isTrivial));
  return settled && ['string', 'boolean', 'number'].includes(typeOf(operand)) ? FALSE : { kind: 'isNull', operand };
}

export function isNoOp(operand: Expr): Expr {
  if (operand.kind === 'constant') return literal(operand.value === NO_OP);
  return typeOf(operand) === 'any' ? same(operand, constant(NO_OP)) : FALSE;
}

export function truthy(operand: Expr): Expr {
  return typeOf(operand) === 'boolean' ? operand : call(isTruthy, [operand], { type: 'boolean', pure: true });
}

function asString(value: Expr, convert: (value: unknown) => string): Expr {
  return typeOf(value) === 'string' ? value : call(convert, [value], { type: 'string', pure: true });
}

export function string(value: Expr): Expr {
  return asString(value, toTextOrEmpty);
}

/** Null reads `null`, as in `'a' + ${nothing}`. */
export function concat(...given: (Expr | string)[]): Expr {
  const parts: Expr[] = [];
  for (const part of given
    .map((value) => asString(toExpr(value), toText))
    .flatMap((value) => (value.kind === 'concat' ? value.parts : [value]))) {
    const [before, text] = [parts.length > 0 ? textOf(parts.at(-1)!) : undefined, textOf(part)];
    if (before !== undefined && text !== undefined) parts[parts.length - 1] = literal(before + text);
    else if (text !== '') parts.push(part);
  }
  return parts.length > 1 ? { kind: 'concat', parts } : (parts[0] ?? literal(''));
}

/** Escapes piece by piece, so that the template's own text is escaped while compiling. */
export function escapeParts(escape: (value: unknown) => string, value: Expr): Expr {
  if (value.kind === 'concat') return concat(...value.parts.map((part) => escapeParts(escape, part)));
  if (value.kind === 'when')
    return when(value.test, escapeParts(escape, value.then), escapeParts(escape, value.otherwise));
  // Every escape takes any value.
  const inner = value.kind === 'call' && value.fn === toTextOrEmpty ? value.args[0]! : value;
  const escaped = call(escape, [inner], { type: 'string', pure: true });
  // As a branch, an empty value lets the text on both sides merge.
  const isUsuallyEmpty = inner.kind === 'local' && inner.value?.kind === 'call' && inner.value.usuallyEmpty;
  return isUsuallyEmpty ? when(same(inner, ''), '', escaped) : escaped;
}

export function letIn(value: Expr, body: (local: Expr) => Expr): Expr {
  if (isTrivial(value)) return body(value);
  const local = localFor(value);
  return { kind: 'let', local, value, body: body(local) };
}

export function array(parts: readonly (Expr | Primitive)[]): Expr {
  return { kind: 'array', parts: parts.map(toExpr) };
}

export function text(content: string): IrNode[] {
  return content === '' ? [] : [{ kind: 'text', text: content }];
}

export function output(given: Expr): IrNode[] {
  const value = string(given);
  if (value.kind === 'literal') return text(String(value.value));
  if (value.kind === 'concat') return value.parts.flatMap(output);
  if (value.kind === 'when') return branch(value.test, output(value.then), output(value.otherwise));
  return [{ kind: 'output', value }];
}

export function branch(test: Expr, then: readonly IrNode[], otherwise: readonly IrNode[] = []): IrNode[] {
  if (test.kind === 'literal') return [...(test.value ? then : otherwise)];
  if (then.length === 0 && otherwise.length === 0 && isTrivial(test)) return [];
  return [{ kind: 'branch', test, then, otherwise }];
}

export function insert(fragment: Expr, options: { bound?: boolean } = {}): IrNode[] {
  return [{ kind: 'call', fragment, ...options }];
}

function rendered(nodes: readonly IrNode[]): Expr {
  const parts = nodes.map((node) =>
    node.kind === 'text' ? node.text : node.kind === 'output' ? node.value : undefined,
  );
  if (parts.every((part) => part !== undefined)) return concat(...parts);
  return captured(nodes);
}

/** As `rendered`, but always by running the nodes. */
export function captured(nodes: readonly IrNode[]): Expr {
  return call(captureText, [RENDER, SCOPE, { kind: 'block', nodes }], { type: 'string', steps: captureSteps });
}

function splitText(expr: Expr): [string, Expr] {
  const [first, ...rest] = expr.kind === 'concat' ? expr.parts : [expr];
  const start = textOf(first!);
  return start === undefined ? ['', expr] : [start, concat(...rest)];
}

export const ir: Ir = {
  render: RENDER,
  scope: SCOPE,
  literal,
  constant,
  variable: (name) => ({ kind: 'variable', name }),
  property: (target, name) => ({ kind: 'property', target, name, reading: 'field' }),
  call,
  instance: (type) => call(instanceFor, [RENDER, constant(type)]),
  array,
  concat,
  string,
  not,
  and,
  or,
  when,
  same,
  isNull,
  isNoOp,
  truthy,
  let: letIn,
  block: (nodes, options) => ({ kind: 'block', nodes, ...options }),
  rendered,
  reshape: (fragment, transform) => ({ kind: 'reshape', fragment, transform }),
  literalValue: (expr) => (expr.kind === 'literal' ? expr.value : undefined),
  splitText,
  text,
  output,
  branch,
  insert,
  run: (effect) => (isTrivial(effect) ? [] : [{ kind: 'run', effect }]),
  bind: (name, value, body) => [{ kind: 'bind', name, value, body }],
};
