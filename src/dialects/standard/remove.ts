import type { ElementProcessor, Expr, Role } from '../../dialect-api.js';
import { removal } from './runtime.js';

function roleOf(value: string): Role {
  if (value.trim() === 'all') return 'replacement';
  return /^\s*(?:body|all-but-first)\s*$/.test(value) ? 'content' : 'control';
}

export const remove: ElementProcessor = {
  attribute: 'remove',
  role: roleOf,
  description: 'Removes markup: all, body, tag, all-but-first or none.',
  precedence: 1600,
  compile(element, value, context) {
    const { ir } = context;
    const kind = element.let(ir.call(removal, [context.expression(value)], { type: 'string', pure: true }));
    const is = (name: string): Expr => ir.same(kind, name);
    element.keepIf(ir.not(is('all')));
    element.removeTags(is('tag'));
    element.removeBody(is('body'));
    if (ir.literalValue(is('all-but-first')) === false) return;
    const first = element.node.children.find((child) => child.kind === 'element');
    element.keepChildren((child) =>
      child.kind === 'element' && child !== first ? ir.not(is('all-but-first')) : undefined,
    );
  },
};
