// `layout:insert`, `layout:replace` and `layout:include`: fragments whose slots the element's children fill.
import type { CompileContext, ElementBuilder, Expr, MarkupNode, Origin } from '../../dialect-api.js';
import { callable, fillingsIn, fillSlots, offerFillings, slotNameOf } from './slots.js';
import { isElement, outermost } from './tree.js';

/** One tree has one mode. */
export function checkMode({ name, mode }: Origin, context: CompileContext): void {
  if (mode !== context.mode)
    context.fail(
      'DIRECTIVE',
      `layout:${context.localName} cannot merge '${name}', which is ${mode}, with ${context.mode}`,
    );
}

/** As a selector, `header` also matches `<header>`. Here a `layout:fragment` of that name comes first. */
function preferNamed(nodes: readonly MarkupNode[], expression: string, context: CompileContext): readonly MarkupNode[] {
  const name = /^[^(?]*::\s*([\w-]+)\s*(?:[(}]|$)/.exec(expression)?.[1];
  if (name === undefined) return nodes;
  const named = outermost(nodes, (element) => slotNameOf(element, context)?.split('(', 1)[0]!.trim() === name);
  return named.length > 0 ? named : nodes;
}

/** `finish` gets the nodes when their slots are filled. */
export function filledFragment(
  element: ElementBuilder,
  value: string,
  context: CompileContext,
  contentsOnly = false,
  finish = (nodes: readonly MarkupNode[]) => nodes,
): Expr {
  const fillings = fillingsIn(element.node.children, context);
  const fragment = context.ir.reshape(context.fragment(value), (found, origin) => {
    checkMode(origin, context);
    const nodes = preferNamed(found, value, context);
    const wanted = contentsOnly ? nodes.filter(isElement).flatMap(({ children }) => children) : nodes;
    return finish(fillSlots(wanted, fillings, context));
  });
  offerFillings(element, fillings, context);
  return callable(fragment, context);
}

export function compileInsert(element: ElementBuilder, value: string, context: CompileContext): void {
  element.setBody(element.bindArguments(filledFragment(element, value, context)));
}

export function compileInclude(element: ElementBuilder, value: string, context: CompileContext): void {
  element.setBody(element.bindArguments(filledFragment(element, value, context, true)));
}

export function compileReplace(element: ElementBuilder, value: string, context: CompileContext): void {
  element.replace(context.ir.insert(filledFragment(element, value, context)));
}
