// Under `xml: 'exact'`: the names in a tag, and the namespaces that they need.
import { textOf } from '../../ir/analysis.js';
import { call, ir, when } from '../../ir/builders.js';
import type { Expr, IrNode } from '../../ir/ir.js';
import { checkPrefixes, hasPrefix, NAMESPACES } from '../../runtime/output/namespaces.js';

function mayHavePrefix(name: Expr): boolean {
  if (name.kind === 'array') return name.parts.some(mayHavePrefix);
  if (name.kind === 'when') return mayHavePrefix(name.then) || mayHavePrefix(name.otherwise);
  return name.kind !== 'literal' || (textOf(name)?.includes(':') ?? false);
}

export function withPrefixesChecked(names: Expr, showsTags: Expr, nodes: readonly IrNode[]): readonly IrNode[] {
  if (!mayHavePrefix(names)) return nodes;
  const outer = ir.variable(NAMESPACES);
  return ir.bind(NAMESPACES, when(showsTags, call(checkPrefixes, [outer, names]), outer), nodes);
}

/** Whether the elements around this place in the output declare the prefix. */
export function isPrefixInScope(prefix: string): Expr {
  return call(hasPrefix, [ir.variable(NAMESPACES), prefix], { type: 'boolean' });
}
