// An attribute's value in the form that a `process` function takes.
import { typeOf } from '../../ir/analysis.js';
import { array, call, concat, ir, literal, NULL, string } from '../../ir/builders.js';
import type { Expr } from '../../ir/ir.js';
import { processValue } from '../../runtime/process/invocation.js';
import { assignmentIn, namedValue } from '../../runtime/process/run.js';
import { splitAssignment } from '../../support/scanning.js';
import type { CompileContext } from '../api/compile.js';
import type { AssignmentsProcessor, ElementProcessor, ExpressionProcessor } from '../api/dialect.js';

function result(value: Expr): Expr {
  return ['string', 'boolean'].includes(typeOf(value)) ? value : call(processValue, [value]);
}

/** A part is `name=expression`, or an expression that gives the text `name=value`. */
function assignmentsIn(part: string, context: CompileContext): Expr[] {
  if (splitAssignment(part)[1] !== undefined)
    return context.assignments(part).map(({ name, value }) => call(namedValue, [string(name), result(value)]));
  const pair = context.expression(part);
  const [start, rest] = ir.splitText(pair);
  if (!start.includes('=')) return [call(assignmentIn, [pair])];
  // The template itself spells out the name, so only the value is left for the render.
  const { name, value } = assignmentIn(start);
  return [call(namedValue, [name, concat(value, rest)])];
}

export function valueFor(
  processor: ElementProcessor | ExpressionProcessor | AssignmentsProcessor,
  text: string,
  context: CompileContext,
): Expr {
  if (processor.takes === 'expression') return text.trim() === '' ? NULL : result(context.expression(text));
  if (processor.takes !== 'assignments') return literal(text);
  const parts = context.split(text, processor.separator ?? ',').filter((part) => part.trim() !== '');
  return array(parts.flatMap((part) => assignmentsIn(part, context)));
}
