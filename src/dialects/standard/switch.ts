import type { ElementProcessor } from '../../dialect-api.js';
import { caseMatches, openSwitch, switchIsOpen } from './runtime.js';

/** A variable, because a `th:case` may stand in a fragment. */
const SWITCH = '*switch';

export const switchProcessors: readonly ElementProcessor[] = [
  {
    attribute: 'switch',
    role: 'variables',
    description: 'Gives the value that each th:case inside is compared with.',
    precedence: 250,
    compile(element, value, context) {
      element.setVariable(SWITCH, context.ir.call(openSwitch, [context.expression(value)]));
    },
  },
  {
    attribute: 'case',
    role: 'case',
    description: 'Keeps the element if it is the first to equal the th:switch. * equals anything.',
    precedence: 275,
    compile(element, value, context) {
      const { ir } = context;
      const current = ir.variable(SWITCH);
      const args = value.trim() === '*' ? [current, true, null] : [current, false, context.expression(value)];
      element.keepIf(
        ir.and(ir.call(switchIsOpen, [current], { type: 'boolean' }), ir.call(caseMatches, args, { type: 'boolean' })),
      );
    },
  },
];
