import type { CompileContext, ElementBuilder, ElementNode, ElementProcessor, Expr } from '../../engine/dialect.js';
import { assertion } from './runtime.js';

function continuesChain(sibling: ElementNode | undefined): boolean {
  return sibling?.attributes.some(({ name }) => /^(?:th:|data-th-)else(?:if)?$/i.test(name)) ?? false;
}

/** Keeps the element if `test` holds and none before it in the chain did. */
function keepInChain(element: ElementBuilder, { ir }: CompileContext, test: Expr, taken?: Expr): void {
  const free = taken ? ir.not(taken) : ir.literal(true);
  if (!continuesChain(element.next)) return element.keepIf(ir.and(free, test));
  element.keepIf(ir.and(element.signal(taken ? ir.or(taken, test) : test), free));
}

function takenBefore(element: ElementBuilder, context: CompileContext): Expr {
  const orphan = `${context.attribute!.name} must be on the element right after one with th:if, th:unless or th:elseif`;
  return element.previousSignal ?? context.fail('MARKUP_SYNTAX', orphan);
}

/** A test whose mistakes must not make an orphan of the `th:else` after it. */
function testOf(element: ElementBuilder, value: string, context: CompileContext): Expr {
  try {
    return context.ir.truthy(context.expression(value));
  } catch (error) {
    if (continuesChain(element.next)) element.signal(element.previousSignal ?? context.ir.literal(false));
    throw error;
  }
}

export function conditionProcessors(): ElementProcessor[] {
  return [
    {
      attribute: 'if',
      precedence: 300,
      compile: (element, value, context) => keepInChain(element, context, testOf(element, value, context)),
    },
    {
      attribute: 'unless',
      precedence: 400,
      compile: (element, value, context) =>
        keepInChain(element, context, context.ir.not(testOf(element, value, context))),
    },
    // These two run before th:replace and th:each, so that a branch that is not taken does nothing at all.
    {
      attribute: 'elseif',
      precedence: 50,
      compile(element, value, context) {
        const taken = takenBefore(element, context);
        keepInChain(element, context, testOf(element, value, context), taken);
      },
    },
    {
      attribute: 'else',
      precedence: 50,
      compile(element, value, context) {
        if (value.trim() !== '')
          context.fail('MARKUP_SYNTAX', `${context.attribute!.name} takes no value. For a condition, use th:elseif`);
        element.keepIf(context.ir.not(takenBefore(element, context)));
      },
    },
    {
      attribute: 'assert',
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
