import type { CompileContext, ElementBuilder, ElementNode, ElementProcessor, Expr } from '../../dialect-api.js';
import { assertion } from './runtime.js';

function has(element: ElementNode | undefined, directives: string): boolean {
  const pattern = new RegExp(`^(?:th:|data-th-)(?:${directives})$`, 'i');
  return element?.attributes.some(({ name }) => pattern.test(name)) ?? false;
}

/** Whether this condition is the one of its element that the `th:else` after it depends on. */
function leadsChain(element: ElementBuilder, { localName }: CompileContext): boolean {
  if (!has(element.next, 'else|elseif')) return false;
  const directive = localName.toLowerCase();
  return directive === 'elseif' || !has(element.node, directive === 'if' ? 'else|elseif|unless' : 'else|elseif');
}

/** Keeps the element if `test` holds and none before it in the chain did. */
function keepInChain(element: ElementBuilder, context: CompileContext, test: Expr, taken?: Expr): void {
  const { ir } = context;
  const free = taken ? ir.not(taken) : ir.literal(true);
  if (!leadsChain(element, context)) return element.keepIf(ir.and(free, test));
  element.keepIf(ir.and(element.signal(taken ? ir.or(taken, test) : test), free));
}

function takenBefore({ previous, previousSignal }: ElementBuilder, context: CompileContext): Expr {
  if (previousSignal) return previousSignal;
  const { name } = context.attribute!;
  if (!has(previous, 'if|unless|elseif') || has(previous, 'else')) {
    return context.fail(
      'MARKUP_SYNTAX',
      `${name} must be on the element right after one with th:if, th:unless or th:elseif`,
    );
  }
  const hint = 'Put the condition on a th:block around that element';
  if (has(previous, 'replace'))
    context.fail('MARKUP_SYNTAX', `${name} follows a condition that th:replace runs before. ${hint}`);
  // The element before was removed, or failed, before its condition was reached.
  return context.ir.literal(false);
}

function testOf(value: string, context: CompileContext): Expr {
  return context.ir.truthy(context.expression(value));
}

export function conditionProcessors(): ElementProcessor[] {
  return [
    {
      attribute: 'if',
      precedence: 300,
      compile: (element, value, context) => keepInChain(element, context, testOf(value, context)),
    },
    {
      attribute: 'unless',
      precedence: 400,
      compile: (element, value, context) => keepInChain(element, context, context.ir.not(testOf(value, context))),
    },
    // These two run before th:replace and th:each, so that a branch that is not taken does nothing at all.
    {
      attribute: 'elseif',
      precedence: 50,
      compile(element, value, context) {
        const taken = takenBefore(element, context);
        keepInChain(element, context, testOf(value, context), taken);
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
