import type { CompileContext, ElementBuilder, ElementProcessor, Expr } from '../../dialect-api.js';
import { assertion } from './runtime.js';

/** Whether an element before this one in its chain was kept. */
function takenBefore({ previous, previousSignal }: ElementBuilder, context: CompileContext): Expr {
  if (previousSignal) return previousSignal;
  const { name } = context.attribute!;
  const directives = previous ? context.directivesOf(previous) : [];
  const condition = directives.findIndex(({ role }) => role === 'condition' || role === 'alternative');
  if (condition < 0 || directives.some(({ role, name }) => role === 'alternative' && name === 'else')) {
    return context.fail(
      'MARKUP_SYNTAX',
      `${name} must be on the element right after one with th:if, th:unless or th:elseif`,
    );
  }
  const replacement = directives.slice(0, condition).find(({ role }) => role === 'replacement');
  if (replacement) {
    const hint = 'Put the condition on a th:block around that element';
    const first = `${replacement.prefix}:${replacement.name}`;
    context.fail('MARKUP_SYNTAX', `${name} follows a condition that ${first} runs before. ${hint}`);
  }
  // The element before was removed, or failed, before its last condition was reached.
  return context.ir.literal(false);
}

function elseIf(element: ElementBuilder, value: string, context: CompileContext): void {
  const { ir } = context;
  const [taken, test] = [takenBefore(element, context), testOf(value, context)];
  const goesOn = element.next && context.directivesOf(element.next).some(({ role }) => role === 'alternative');
  element.keepIf(goesOn ? ir.and(element.signal(ir.or(taken, test)), ir.not(taken)) : ir.and(ir.not(taken), test));
}

function testOf(value: string, context: CompileContext): Expr {
  return context.ir.truthy(context.expression(value));
}

export function conditionProcessors(): ElementProcessor[] {
  return [
    {
      attribute: 'if',
      role: 'condition',
      description: 'Keeps the element if the expression is true.',
      precedence: 300,
      compile: (element, value, context) => element.keepIf(testOf(value, context)),
    },
    {
      attribute: 'unless',
      role: 'condition',
      description: 'Keeps the element if the expression is false.',
      precedence: 400,
      compile: (element, value, context) => element.keepIf(context.ir.not(testOf(value, context))),
    },
    // These two run before th:replace and th:each, so that a branch that is not taken does nothing at all.
    {
      attribute: 'elseif',
      role: 'alternative',
      description: 'Keeps the element if the expression is true and no condition before it held.',
      precedence: 50,
      compile: elseIf,
    },
    {
      attribute: 'else',
      role: 'alternative',
      description: 'Keeps the element if no condition before it held.',
      precedence: 50,
      compile(element, value, context) {
        if (value.trim() !== '')
          context.fail('MARKUP_SYNTAX', `${context.attribute!.name} takes no value. For a condition, use th:elseif`);
        element.keepIf(context.ir.not(takenBefore(element, context)));
      },
    },
    {
      attribute: 'assert',
      role: 'control',
      description: 'Fails the render unless each of the comma-separated tests holds.',
      precedence: 1550,
      compile(element, value, context) {
        const { ir } = context;
        for (const part of value.trim() === '' ? [] : context.split(value, ',')) {
          element.run(ir.call(assertion, [ir.truthy(context.expression(part)), part.trim()]));
        }
      },
    },
  ];
}
