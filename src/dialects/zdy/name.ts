import type { ElementProcessor } from '../../dialect-api.js';
import { elementName, isSpecialInHtml } from './runtime/names.js';

export const name: ElementProcessor = {
  attribute: 'name',
  description: 'Gives the element the value as its name.',
  role: 'control',
  precedence: 9800,
  modes: ['XML', 'HTML'],
  helpers: [{ value: elementName }],
  compile(element, value, context) {
    const { ir } = context;
    const own = element.node.name;
    const html = context.mode === 'HTML';
    // The body and the attributes are escaped for the element that the template names.
    if (html && isSpecialInHtml(own)) context.fail('DIRECTIVE', `In HTML, zdy:name cannot rename <${own}>`);
    const given = context.expression(value, { restricted: true });
    element.rename(ir.call(elementName, [given, own, html], { type: 'string', pure: true }));
  },
};
