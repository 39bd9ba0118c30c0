// Reads the intermediate form without running it.
import type { Position } from '../support/source.js';
import type { Expr, IrNode } from './ir.js';

/** Visits each node and expression once, before its parts, with the place that errors would name. */
export function walk(
  nodes: readonly IrNode[],
  start: Position,
  visit: (item: IrNode | Expr, at: Position) => void,
): void {
  const seen = new Set<object>();
  const waiting = nodes.map((node): [IrNode | Expr, Position] => [node, start]).reverse();
  for (let next; (next = waiting.pop());) {
    const [item, outer] = next;
    if (seen.has(item)) continue;
    seen.add(item);
    const at = ('at' in item && item.at) || outer;
    visit(item, at);
    if (item.kind === 'constant' || item.kind === 'local') continue;
    // A position may be a markup node, which has a kind too.
    const parts = Object.entries(item).flatMap(([key, value]): unknown => (key === 'at' ? [] : value));
    for (const part of parts.reverse())
      if (typeof part === 'object' && part !== null && 'kind' in part) waiting.push([part as IrNode | Expr, at]);
  }
}

/** The expressions whose value this one may have. */
export function outcomesOf(expr: Expr): Expr[] {
  if (expr.kind === 'when') return [...outcomesOf(expr.then), ...outcomesOf(expr.otherwise)];
  if (expr.kind === 'let') return outcomesOf(expr.body);
  return expr.kind === 'local' && expr.value ? outcomesOf(expr.value) : [expr];
}
