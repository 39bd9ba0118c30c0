// The directives that set attributes by names of the template's choosing, or add to them.
import type { AttributeOptions, CompileContext, ElementBuilder, ElementProcessor, Expr } from '../../dialect-api.js';
import { addition, booleanValue, isBooleanAttribute, valueForName } from './runtime.js';

/** Thymeleaf drops an attribute whose value is empty. Exact XML keeps it. */
export function emptyRule({ exact }: CompileContext): AttributeOptions['removeIf'] {
  return exact ? 'null' : 'empty';
}

export function setBoolean(element: ElementBuilder, name: string, value: Expr, { ir }: CompileContext): void {
  const mayBeNoOp = ir.literalValue(ir.isNoOp(value)) !== false;
  element.setAttribute(
    name,
    mayBeNoOp ? ir.call(booleanValue, [name, value], { type: 'any' }) : ir.when(ir.truthy(value), name, null),
  );
}

export function setAny(element: ElementBuilder, name: Expr, value: Expr, context: CompileContext): void {
  const { ir } = context;
  const known = ir.literalValue(name);
  if (context.mode === 'HTML' && typeof known === 'string' && isBooleanAttribute(known))
    return setBoolean(element, known, value, context);
  const held = element.let(ir.string(name));
  const adjusted =
    context.mode === 'HTML' && known === undefined ? ir.call(valueForName, [held, value], { type: 'any' }) : value;
  element.setAttribute(held, adjusted, { removeIf: emptyRule(context) });
}

/** What the attribute has stays as it is written. */
export function extendAttribute(
  element: ElementBuilder,
  name: string | Expr,
  value: Expr,
  side: 'start' | 'end',
  separator: string,
  context: CompileContext,
): void {
  const { ir } = context;
  const added = element.let(ir.call(addition, [value], { type: 'string', pure: true }));
  const [old, oldEscaped] = [element.attribute(name), element.escapedAttribute(name)].map((current) =>
    element.let(ir.string(current)),
  ) as [Expr, Expr];
  const gap = ir.when(ir.same(old, ''), '', separator);
  const joined = (before: Expr, more: Expr): Expr =>
    side === 'end' ? ir.concat(before, gap, more) : ir.concat(more, gap, before);
  element.setAttribute(name, joined(old, added), {
    when: ir.not(ir.same(added, '')),
    escaped: joined(oldEscaped, context.escapeAttribute(added)),
  });
}

function listProcessor(
  attribute: string,
  precedence: number,
  apply: (element: ElementBuilder, name: Expr, value: Expr, context: CompileContext) => void,
): ElementProcessor {
  return {
    attribute,
    precedence,
    modes: ['HTML', 'XML'],
    compile(element, source, context) {
      for (const { name, value } of context.assignments(source, { restricted: true }))
        apply(element, name, value, context);
    },
  };
}

export function extending(side: 'start' | 'end'): Parameters<typeof listProcessor>[2] {
  return (element, name, value, context) => {
    const known = context.ir.literalValue(name);
    if (context.mode === 'HTML' && typeof known === 'string' && isBooleanAttribute(known))
      return setBoolean(element, known, value, context);
    extendAttribute(element, element.let(context.ir.string(name)), value, side, '', context);
  };
}

function appendProcessor(name: string): ElementProcessor {
  return {
    attribute: `${name}append`,
    precedence: 1100,
    modes: ['HTML'],
    compile(element, source, context) {
      if (source.trim() !== '') extendAttribute(element, name, context.expression(source), 'end', ' ', context);
    },
  };
}

export function attributeProcessors(): ElementProcessor[] {
  return [
    listProcessor('attr', 700, setAny),
    listProcessor('attrprepend', 800, extending('start')),
    listProcessor('attrappend', 900, extending('end')),
    appendProcessor('class'),
    appendProcessor('style'),
  ];
}
