// What the runtime's functions mean for the checker. Any other function gives a value of which nothing is known.
import * as components from '../../../dialects/components/runtime.js';
import { errorsAt, fieldAt, readStep } from '../../../dialects/forms/runtime/field.js';
import { Fields, fieldsIn } from '../../../dialects/forms/runtime/fields-object.js';
import { isPath, parseReference, stepsOf } from '../../../dialects/forms/runtime/paths.js';
import { requireNamedArguments, withOuterArguments } from '../../../dialects/layout/runtime.js';
import { caseMatches, isEmptyFragment, openSwitch } from '../../../dialects/standard/runtime.js';
import { UTILITY_CLASSES } from '../../../dialects/standard/utilities/index.js';
import type { Expr } from '../../../engine/ir/ir.js';
import { captureText, EMPTY_FRAGMENT, withArguments } from '../../../engine/runtime/render/fragment.js';
import { fixedMessage, messageSite } from '../../../engine/runtime/render/message-site.js';
import { message } from '../../../engine/runtime/render/messages.js';
import { refuseQuery } from '../../../engine/runtime/render/query.js';
import { instanceFor } from '../../../engine/runtime/render/render.js';
import { isOmitted, OMITTED, SELECTION } from '../../../engine/runtime/render/scope.js';
import { readIndex, takesWordAsKey } from '../../../engine/runtime/values/access.js';
import * as decimal from '../../../engine/runtime/values/arithmetic.js';
import { callFunction } from '../../../engine/runtime/values/invoke.js';
import * as operators from '../../../engine/runtime/values/operators.js';
import { compare, equals, isTruthy, toText, toTextOrEmpty } from '../../../engine/runtime/values/values.js';
import { jexlOwner } from '../../../integrations/jexl/runtime.js';
import * as conditions from './conditions.js';
import { evaluate, tested, wordsFor } from './expressions.js';
import { eachOutcome, scopeWithArguments, withMissingArguments, withParameters } from './fragments.js';
import { itemOf, literal, property, textOf, unknown, type Condition, type Term, type Test } from './terms.js';
import { findName, note, type WalkState } from './trace.js';
import { insert } from './walk.js';

type Call = Expr & { kind: 'call' };
type Meaning = (args: Term[], state: WalkState, call: Call) => Term | undefined;

const { asTerm } = conditions;

export function evaluateCall(call: Call, outer: WalkState): Term {
  const state = call.at ? { ...outer, at: call.at } : outer;
  if (call.fn === readIndex) return index(call, state);
  const isTest = call.fn === isTruthy || call.fn === operators.toBoolean;
  const args = call.args.map((arg) => (isTest ? tested(arg, state) : evaluate(arg, state)));
  return (
    MEANINGS.get(call.fn)?.(args, state, call) ??
    (call.type === 'number' ? { kind: 'typed', type: 'number' } : unknown())
  );
}

function index({ args: [, from, key] }: Call, state: WalkState): Term {
  const target = evaluate(from!, state);
  const isWord = key!.kind === 'when' && key!.test.kind === 'call' && key!.test.fn === takesWordAsKey;
  const value = isWord ? evaluate(key!.otherwise, { ...state, quiet: true }) : evaluate(key!, state);
  const word = isWord ? textOf(evaluate(key!.then, state)) : undefined;
  const name = isWord ? undefined : textOf(value);
  const term: Term =
    name === undefined || /^-?\d+$/.test(name) ? { kind: 'index', target, key: value, word } : property(target, name);
  note(state, { kind: 'member', term, subject: wordsFor(from!), at: state.at });
  return term;
}

function expect(wanted: 'number' | 'boolean' | 'list', term: Term, expr: Expr, state: WalkState): void {
  const at = ('at' in expr && expr.at) || state.at;
  note(state, { kind: 'operand', wanted, term, subject: wordsFor(expr), at });
}

const arithmetic: Meaning = (parts) => ({ kind: 'arithmetic', parts });

const numericOnly: Meaning = (parts, state, call) => {
  for (const [position, part] of parts.entries()) expect('number', part, call.args[position]!, state);
  return { kind: 'arithmetic', parts };
};

function ordering(leftIsGreater: boolean): Meaning {
  return ([order]) => {
    if (order?.kind !== 'order') return undefined;
    const [left, right] = order.parts as [Term, Term];
    return asTerm(leftIsGreater ? conditions.ordering(left, right) : conditions.ordering(right, left));
  };
}

const messageUse: Meaning = ([, key], state) => {
  eachOutcome(key!, state, (outcome) => {
    if (textOf(outcome)) note(state, { kind: 'message', key: textOf(outcome)!, at: state.at });
    return outcome;
  });
  return { kind: 'typed', type: 'string' };
};

function compared(left: Term, right: Term, state: WalkState): Test {
  const [term, text] = textOf(left) === undefined ? [left, textOf(right)] : [right, textOf(left)];
  if (text !== undefined) note(state, { kind: 'comparison', term, text, at: state.at });
  state.trace.tested.add(term);
  return conditions.equality(left, right);
}

const caseTest: Meaning = ([current, isDefault, value], state) => {
  if (current?.kind !== 'switch') return undefined;
  const isAny = isDefault?.kind === 'literal' && isDefault.value === true;
  const own = isAny ? conditions.OPEN : compared(current.value, value!, state);
  const yes = conditions.all(...current.earlier.map(({ no }) => no), own.yes);
  current.earlier.push(own);
  return asTerm({ yes, no: conditions.ALWAYS });
};

/** A form reads its paths leniently: an object on the way may be missing. */
function fieldPath(tentative: boolean): Meaning {
  return ([, , text], state) => {
    const { selected, path } = parseReference(textOf(text) ?? '');
    if (!isPath(path) || path === 'all' || path === 'global') return undefined;
    const steps = stepsOf(path);
    let [term, subject] = [selected ? findName(state.names, SELECTION) : undefined, 'th:object'];
    if (!term) {
      subject = steps.shift()!.key;
      term = evaluate({ kind: 'variable', name: subject }, state);
    }
    for (const { key, bracketed } of steps) {
      term = bracketed ? { kind: 'index', target: term, key: literal(key) } : property(term, key, true);
      if (!bracketed) note(state, { kind: 'member', term, subject, tentative, at: state.at });
      subject = bracketed ? `${subject}[…]` : subject === 'th:object' ? key : `${subject}.${key}`;
    }
    return undefined;
  };
}

function utility(type: unknown): Term | undefined {
  const [name, found] = Object.entries(UTILITY_CLASSES).find(([, candidate]) => candidate === type) ?? [];
  return found && { kind: 'utility', name: name!, methods: found.prototype as object };
}

const omission: Meaning = ([, , name], state) => {
  const local = findName(state.names, textOf(name)!);
  if (local) return asTerm(conditions.identity(local, OMITTED));
  return asTerm(conditions.negated(conditions.presence(property(state.trace.model, textOf(name)!))));
};

const filling: Meaning = ([fillings, name]) => {
  if (fillings?.kind !== 'list' || name?.kind !== 'literal') return undefined;
  const entries = fillings.parts.map((entry) => [entry.kind === 'list' ? textOf(entry.parts[0]) : undefined, entry]);
  return (components.fillingFor(entries as never, textOf(name) ?? null)?.[1] as Term | undefined) ?? literal(null);
};

const ROWS: [functions: unknown[], meaning: Meaning][] = [
  [[isTruthy], ([value]) => asTerm(conditions.truth(value!))],
  [
    [operators.toBoolean],
    ([value], state, call) => (expect('boolean', value!, call.args[0]!, state), asTerm(conditions.truth(value!))),
  ],
  [[equals, decimal.looseEquals], ([left, right], state) => asTerm(compared(left!, right!, state))],
  [[compare, decimal.looseCompare], (parts) => ({ kind: 'order', parts })],
  [[operators.isAbove, operators.isAtLeast], ordering(true)],
  [[operators.isBelow, operators.isAtMost], ordering(false)],
  [[operators.subtract, operators.divide, operators.remainder, operators.power], numericOnly],
  [[operators.add, operators.multiply, decimal.decimalSum, decimal.decimalDifference], arithmetic],
  [[decimal.decimalProduct, decimal.decimalQuotient, decimal.decimalRemainder, decimal.decimalNegation], arithmetic],
  [[decimal.decimalLiteral], () => ({ kind: 'typed', type: 'number' })],
  [[refuseQuery, messageSite, requireNamedArguments, operators.scalarOnly], ([value]) => value],
  [[toText, toTextOrEmpty], ([value]) => (textOf(value) === undefined ? undefined : value)],
  [[operators.elementsOf], ([source], state, call) => (expect('list', source!, call.args[0]!, state), source)],
  [
    [operators.selected],
    ([source, , verdicts, which]) => {
      if (verdicts?.kind !== 'projection') return undefined;
      const about = (item: Term): Condition =>
        conditions.all(verdicts.about(item), source!.kind === 'selection' ? source!.about(item) : conditions.ALWAYS);
      const selection: Term = { kind: 'selection', source: source!, about };
      return textOf(which) === 'all' ? selection : itemOf(selection, textOf(which));
    },
  ],
  [
    [callFunction],
    ([name, target, ...args], state) => {
      const term: Term = { kind: 'method', target: target!, name: undefined, args, safe: true };
      note(state, { kind: 'member', term, subject: textOf(name)!, at: state.at });
      return term;
    },
  ],
  [[instanceFor], ([, type]) => (type?.kind === 'constant' ? utility(type.value) : undefined)],
  [[fieldsIn], () => ({ kind: 'utility', name: 'fields', methods: Fields.prototype })],
  [[message, fixedMessage], messageUse],
  [[openSwitch], ([value]) => ({ kind: 'switch', value: value!, earlier: [] })],
  [[caseMatches], caseTest],
  [[fieldAt], fieldPath(false)],
  [[errorsAt], fieldPath(true)],
  [[readStep], ([, target]) => ({ kind: 'index', target: target!, key: unknown() })],
  [[isOmitted], omission],
  [[isEmptyFragment], ([value]) => asTerm(conditions.identity(value!, EMPTY_FRAGMENT))],
  [[withArguments], ([fragment], state) => ({ kind: 'scope', names: scopeWithArguments(fragment!, state) })],
  [[withOuterArguments], ([, , fragment], state) => withMissingArguments(fragment!, state)],
  [[jexlOwner], ([of]) => ({ kind: 'first', of: of! })],
  [[captureText], ([, , fragment], state) => void insert(fragment!, false, state)],
  [[components.withParameters], ([fragment, site], state) => withParameters(fragment!, site!, state)],
  [[components.fillingFor], filling],
  [[components.contentOf], ([entry]) => (entry?.kind === 'list' ? entry.parts[1] : undefined)],
];

const MEANINGS = new Map(ROWS.flatMap(([functions, meaning]) => functions.map((fn) => [fn, meaning] as const)));
