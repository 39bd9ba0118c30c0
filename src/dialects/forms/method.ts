import type { ElementProcessor } from '../../dialect-api.js';
import { prependField } from './markup.js';
import { needsOverride } from './runtime/controls.js';

/** Follows the standard `th:method`. A method that browsers lack is sent as a post, with its name in `_method`. */
export const hiddenMethod: ElementProcessor = {
  attribute: 'method',
  element: 'form',
  description: 'Sends a method that browsers lack as a post, with its name in a hidden field.',
  // After every directive that changes the body.
  precedence: 1900,
  compile(element, _, context) {
    const { ir } = context;
    const method = element.let(element.attribute('method'));
    const overrides = element.let(ir.call(needsOverride, [method], { type: 'boolean', pure: true }));
    if (ir.literalValue(overrides) === false) return;
    element.setAttribute('method', ir.literal('post'), { when: overrides });
    prependField(element, ir, overrides, '_method', context.escapeAttribute(method));
  },
};
