// Goes through a template as a render would, into every fragment that it names, but with terms for values.
import { assertion } from '../../../dialects/standard/runtime.js';
import type { CompiledUnit } from '../../../engine/compiler/compiled-template.js';
import type { Expr, IrNode } from '../../../engine/ir/ir.js';
import { toTemplateError } from '../../../engine/support/errors.js';
import { problemOf } from '../findings.js';
import type { Library } from '../library.js';
import { ALWAYS, NEVER, presence } from './conditions.js';
import { evaluate, tested, testOf } from './expressions.js';
import { bindArguments, eachOutcome } from './fragments.js';
import { itemOf, unknown, type BlockTerm, type Condition, type FragmentTerm, type Term } from './terms.js';
import { assuming, chain, declaring, report, Trace, type Env } from './trace.js';

/** Fragments that each call several others multiply. Past this many, each is checked only on its own. */
const MOST_INSERTIONS = 2000;

export function traceUnit(unit: CompiledUnit, library: Library): Trace {
  const trace = new Trace(library, unit.template);
  const at = { source: unit.template.source, start: unit.tree[0]?.start ?? 0 };
  walkUnit(unit, { trace, names: null, facts: null, calls: null, locals: new Map(), at });
  // A function that the checker does not know may render these, with any variables.
  for (const block of trace.blocks)
    if (!block.isInserted) guarded(block.env, () => walkBlock(block, declaring(block.env, undefined, unknown())));
  return trace;
}

function guarded(env: Env, work: () => void): void {
  try {
    work();
  } catch (thrown) {
    const error = toTemplateError(thrown);
    const isTooDeep = thrown instanceof RangeError && error.code === 'LIMIT';
    const message = 'The template is nested too deeply to be checked to its end';
    report(env, isTooDeep ? { rule: 'unchecked', message, at: env.at } : problemOf(error, env.at));
  }
}

function walkUnit(unit: CompiledUnit, env: Env): void {
  guarded(env, () => walk(env.trace.library.nodesOf(unit), env));
}

function walk(first: readonly IrNode[], outer: Env): void {
  // A `bind` that ends a list continues it, so that a long run of them needs no stack.
  for (let nodes: readonly IrNode[] | undefined = first; nodes;) {
    const list: readonly IrNode[] = nodes;
    nodes = undefined;
    for (const [index, node] of list.entries()) {
      if (node.kind === 'text') continue;
      const env = node.at ? { ...outer, at: node.at } : outer;
      if (node.kind === 'run') outer = assuming(outer, asserted(node.effect, env));
      else if (node.kind !== 'bind') visit(node, env);
      else if (index < list.length - 1) walk(node.body, bind(node, env));
      else [outer, nodes] = [bind(node, env), node.body];
    }
  }
}

function bind({ local, name, value }: IrNode & { kind: 'bind' }, env: Env): Env {
  const term = evaluate(value, env);
  if (local) env.locals.set(local, term);
  return name === undefined ? env : declaring(env, name, term);
}

/** Evaluates an effect, and gives what holds after it. */
function asserted(effect: Expr, env: Env): Condition {
  if (effect.kind === 'call' && effect.fn === assertion) return testOf(effect.args[0]!, env).yes;
  evaluate(effect, env);
  return ALWAYS;
}

function visit(node: Exclude<IrNode, { kind: 'text' | 'bind' | 'run' }>, env: Env): void {
  switch (node.kind) {
    case 'output':
      return void evaluate(node.value, env);

    case 'fail':
      return report(env, problemOf(node, env.at));
    case 'branch': {
      const { yes, no } = testOf(node.test, env);
      if (yes !== NEVER) walk(node.then, assuming(env, yes));
      if (no !== NEVER) walk(node.otherwise, assuming(env, no));
      return;
    }
    case 'loop': {
      const items = tested(node.items, env);
      const [item, { yes: hasRounds }] = [itemOf(items), presence(items)];
      env.locals.set(node.item, item).set(node.status, { kind: 'status', item });
      return hasRounds === NEVER ? undefined : walk(node.body, assuming(env, hasRounds));
    }
    case 'rescope':
      return walk(node.body, rescoped(evaluate(node.scope, env), env));
    case 'call':
      return insert(evaluate(node.fragment, env), node.bound ?? false, env);
  }
}

/** A scope that only a render knows adds to the variables that are there. */
function rescoped(scope: Term, env: Env): Env {
  if (scope.kind === 'choice') return rescoped(scope.then, env);
  return scope.kind === 'scope' ? { ...env, names: scope.names } : declaring(env, undefined, unknown());
}

export function insert(term: Term, bound: boolean, outer: Env): void {
  eachOutcome(term, outer, (outcome, env) => {
    // Of a choice, the template may have ruled out the part that is missing.
    if (outcome.kind === 'missing' && !(term !== outcome && env.trace.tested.has(term))) report(env, outcome.problem);
    else if (outcome.kind === 'block') walkBlock(outcome, env);
    else if (outcome.kind === 'fragment') enter(outcome, bound && term === outcome ? env : bindArguments(outcome, env));
    return outcome;
  });
}

function walkBlock(block: BlockTerm, env: Env): void {
  if (block.isInserted && ++env.trace.insertions > MOST_INSERTIONS) return;
  block.isInserted = true;
  const { locals, names, at } = block.env;
  walk(block.nodes, { ...env, locals, at, names: block.closed ? names : env.names });
}

function enter({ unit, at }: FragmentTerm, env: Env): void {
  if (!unit || ++env.trace.insertions > MOST_INSERTIONS) return;
  const { template } = unit;
  const isRecursion = [...chain(env.calls)].some(
    (call) => call.at.source === at.source && call.at.start === at.start && call.template === template,
  );
  if (!isRecursion) walkUnit(unit, { ...env, locals: new Map(), calls: { at, template, outer: env.calls } });
}
