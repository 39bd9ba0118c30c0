// What printed code and the interpreter both go by, apart from the accessors.
import type { Expr } from '../../ir/ir.js';
import { callFunction } from '../../runtime/values/invoke.js';

type Call = Expr & { kind: 'call' };

/** Whether any argument may go to code outside the engine. */
export function mayCross({ foreign, fn }: Call): boolean {
  return foreign === true || fn === callFunction;
}

/** `callFunction` converts its arguments, but cannot tell a list that is written in place from one of the model. */
export function crosses({ foreign }: Call, arg: Expr): boolean {
  return foreign === true || arg.kind === 'array';
}

/** What a member does to its target, for the error where that is a variable which does not exist. */
export function actionOn({ kind, target, name }: Expr & { kind: 'property' | 'method' }): string | undefined {
  // An empty Optional may be a variable that is undefined.
  if (target.kind !== 'variable' || /^(?:present|isPresent|orElse)$/.test(name)) return undefined;
  return kind === 'method' ? `call ${name}() on` : `read '${name}' of`;
}

export function refuseStrayLocal(): never {
  throw new Error('A processor uses a value outside the place that holds it');
}
