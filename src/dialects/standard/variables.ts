import type { ElementProcessor } from '../../dialect-api.js';
import { SELECTION } from '../../engine/runtime/render/scope.js';

export const variableProcessors: readonly ElementProcessor[] = [
  {
    attribute: 'object',
    role: 'variables',
    description: 'Selects the object that *{…} reads.',
    precedence: 500,
    compile(element, value, context) {
      const { ir } = context;
      // Undefined would mean that nothing is selected.
      element.setVariable(
        SELECTION,
        ir.let(context.expression(value), (object) => ir.when(ir.isNull(object), null, object)),
      );
    },
  },
  {
    attribute: 'with',
    role: 'variables',
    description: 'Sets local variables: a=${x}, b=2.',
    precedence: 600,
    compile(element, value, context) {
      for (const assignment of context.assignments(value)) element.setVariable(assignment.name, assignment.value);
    },
  },
];
