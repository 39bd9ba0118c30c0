// From an expression of the intermediate form to a term.
import { readStep } from '../../../dialects/forms/runtime/field.js';
import { isLiteral } from '../../../engine/ir/analysis.js';
import type { Expr } from '../../../engine/ir/ir.js';
import { isHiddenName, SELECTION } from '../../../engine/runtime/render/scope.js';
import { readIndex } from '../../../engine/runtime/values/access.js';
import { jexlOwner } from '../../../integrations/jexl/runtime.js';
import { evaluateCall } from './calls.js';
import {
  asTerm,
  both,
  choice,
  decided,
  either,
  equality,
  negated,
  NEVER,
  OPEN,
  presence,
  truth,
} from './conditions.js';
import { findFragment, reshape } from './fragments.js';
import { isNull, itemOf, property, unknown, type BlockTerm, type Term, type Test } from './terms.js';
import { assuming, findName, note, type Env } from './trace.js';

type Node<K extends Expr['kind']> = Expr & { kind: K };

export function evaluate(expr: Expr, env: Env): Term {
  switch (expr.kind) {
    case 'literal':
    case 'constant':
      return expr;
    case 'local':
      return env.locals.get(expr) ?? unknown();
    case 'render':
      return unknown();
    case 'scope':
      return { kind: 'scope', names: env.names };
    case 'variable':
      return variable(expr, env);
    case 'property':
    case 'method':
      return member(expr, env);
    case 'call':
      return evaluateCall(expr, env);
    case 'array':
      return { kind: 'list', parts: expr.parts.map((part) => evaluate(part, env)) };
    case 'concat': {
      const parts = expr.parts.map((part) => evaluate(part, env));
      const isKnown = parts.every((part) => part.kind === 'literal');
      return isKnown ? { kind: 'literal', value: parts.map(({ value }) => value).join('') } : unknown();
    }
    case 'and':
    case 'or':
      return asTerm(logic(expr, env));
    case 'same':
      // Only the object of th:object is asked this, and once there is one, it is at least null.
      if (isLiteral(expr.right, undefined))
        return asTerm(evaluate(expr.left, env).kind === 'unknown' ? OPEN : decided(false));
      return asTerm(equality(evaluate(expr.left, env), evaluate(expr.right, env)));
    case 'not':
      return asTerm(negated(testOf(expr.operand, env)));
    case 'isNull':
      return asTerm(negated(presence(tested(expr.operand, env))));
    case 'when':
      return conditional(expr, env);
    case 'let':
      env.locals.set(expr.local, evaluate(expr.value, env));
      return evaluate(expr.body, env);
    case 'assign':
      env.locals.set(expr.local, unknown());
      return evaluate(expr.value, env);
    case 'map':
      return projection(expr, env);
    case 'fragment':
      return findFragment(expr, env);
    case 'reshape':
      return reshape(evaluate(expr.fragment, env), expr.transform, env);
    case 'block': {
      const block: BlockTerm = { kind: 'block', nodes: expr.nodes, closed: !!expr.closed, env, isInserted: false };
      env.trace.blocks.push(block);
      return block;
    }
  }
}

/** Evaluates a value that the template itself doubts. */
export function tested(expr: Expr, env: Env): Term {
  const term = evaluate(expr, env);
  env.trace.tested.add(term);
  return term;
}

export function testOf(expr: Expr, env: Env): Test {
  return truth(tested(expr, env));
}

/** The expression in the template's words, where it is a path. */
export function wordsFor(expr: Expr): string {
  if (expr.kind === 'variable') return isHiddenName(expr.name) ? '' : expr.name;
  if (expr.kind === 'local') return expr.value ? wordsFor(expr.value) : '';
  if (expr.kind === 'call' && expr.fn === jexlOwner) return wordsFor(expr.args[0]!);
  if (expr.kind === 'let') return wordsFor(expr.body);
  if (expr.kind === 'when') return isLiteral(expr.then, null) ? wordsFor(expr.otherwise) : '';
  if (expr.kind === 'call' && (expr.fn === readIndex || expr.fn === readStep))
    return wordsFor(expr.args[1]!).replace(/.$/, '$&[…]');
  if (expr.kind !== 'property' && expr.kind !== 'method') return '';
  const [target, call] = [wordsFor(expr.target), expr.kind === 'property' ? '' : expr.args.length > 0 ? '(…)' : '()'];
  if (target === '' && expr.target.kind !== 'local' && expr.target.kind !== 'variable') return '';
  return (target && target + (expr.safe ? '?.' : '.')) + expr.name + call;
}

function variable({ name, selected, at: own }: Node<'variable'>, env: Env): Term {
  const at = own ?? env.at;
  const selection = selected ? findName(env.names, SELECTION) : undefined;
  if (selection) {
    const term = property(selection, name);
    note(env, { kind: 'member', term, subject: 'th:object', at });
    return term;
  }
  const local = findName(env.names, name);
  if (local && own) env.trace.localReads.push(own);
  if (local || isHiddenName(name)) return local ?? unknown();
  if (own) note(env, { kind: 'variable', name, at });
  return property(env.trace.model, name);
}

function member(expr: Node<'property' | 'method'>, env: Env): Term {
  const { name, safe = false } = expr;
  const target = safe ? tested(expr.target, env) : evaluate(expr.target, env);
  if (safe && isNull(target)) return target;
  const term: Term =
    expr.kind === 'property'
      ? property(target, name, safe)
      : { kind: 'method', target, name, safe, args: expr.args.map((arg) => evaluate(arg, env)) };
  note(env, { kind: 'member', term, subject: wordsFor(expr.target), at: expr.at ?? env.at });
  return term;
}

function logic({ kind, left, right }: Extract<Expr, { left: Expr }>, env: Env): Test {
  const first = testOf(left, env);
  // A th:if that tells the next element its outcome.
  if (kind === 'and' && right.kind === 'assign') {
    env.locals.set(right.local, asTerm(first));
    return first;
  }
  const undecided = kind === 'and' ? first.yes : first.no;
  if (undecided === NEVER) return first;
  const second = testOf(right, assuming(env, undecided));
  if (kind === 'or') return { ...either(first, second), failing: { expr: left, leaves: second.yes } };
  // A th:elseif is `(taken or test) and not taken`.
  const { failing } = first;
  const isRest = failing && right.kind === 'not' && right.operand === failing.expr;
  return both(isRest ? { yes: failing.leaves, no: first.no } : first, second);
}

function conditional({ test, then, otherwise }: Node<'when'>, env: Env): Term {
  // Null for null is the value itself, which keeps what is known of it.
  if (test.kind === 'isNull' && test.operand === otherwise && then.kind === 'literal' && then.value === null)
    return evaluate(otherwise, env);
  const { yes, no } = testOf(test, env);
  const first = yes === NEVER ? unknown() : evaluate(then, assuming(env, yes));
  return choice({ yes, no }, first, no === NEVER ? first : evaluate(otherwise, assuming(env, no)));
}

function projection({ items, item, body }: Node<'map'>, env: Env): Term {
  const bodyFor = (term: Term, inner: Env): Term => {
    inner.locals.set(item, term);
    return evaluate(body, inner);
  };
  return {
    kind: 'projection',
    body: bodyFor(itemOf(evaluate(items, env)), env),
    about: (other) => truth(bodyFor(other, { ...env, quiet: true })).yes,
  };
}
