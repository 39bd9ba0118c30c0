import type { ElementProcessor } from '../../dialect-api.js';

export const each: ElementProcessor = {
  attribute: 'each',
  role: 'loop',
  description: 'Repeats the element for each item: item, status : ${items}.',
  precedence: 200,
  compile(element, value, context) {
    const { ir } = context;
    const [declaration = '', ...rest] = context.split(value, ':');
    const names = context.split(declaration, ',');
    if (rest.length === 0 || names.length > 2 || names.some((name) => name.trim() === '')) {
      context.fail(
        'EXPRESSION_SYNTAX',
        `Expected "item : \${items}" or "item, status : \${items}", but got "${value}"`,
      );
    }
    const [itemName, statusName] = names.map((name) => element.let(ir.string(context.expression(name))));
    const { item, status } = element.repeat(context.expression(rest.join(':')));
    element.setVariable(itemName!, item);
    element.setVariable(statusName ?? ir.concat(itemName!, 'Stat'), status);
  },
};
