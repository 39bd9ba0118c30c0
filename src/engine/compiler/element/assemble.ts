// Puts an element's tags and body together, once its processors are done.
import { isLiteral } from '../../ir/analysis.js';
import { branch, concat, not, output, text } from '../../ir/builders.js';
import type { Expr, IrNode } from '../../ir/ir.js';
import type { ElementNode } from '../../markup/tree.js';
import { betweenTags, inRounds } from '../lines.js';
import type { Placement } from './element.js';
import { withTagChecked } from './namespaces.js';
import type { KnownTag, OpenTag } from './tags.js';

export interface Shape {
  body: () => readonly IrNode[];
  /** Whether a processor gave it a body, for which `<a/>` needs a close tag. */
  hasNewBody: Expr;
  hidesTags: Expr;
  /** Where it differs from the template's. */
  name: Expr | undefined;
  /** The status of the loop that repeats it. */
  rounds: Expr | undefined;
}

export function tagDelimiters({ textual, name, form, closeTag }: ElementNode): {
  start: string;
  end: string;
  close: string;
} {
  const end = (form === 'selfClosed' ? '/' : '') + (textual ? ']' : '>');
  return { start: (textual ? '[#' : '<') + name, end, close: closeTag };
}

function tagsOf(node: ElementNode, tag: KnownTag | OpenTag, { hasNewBody, name }: Shape): [IrNode[], IrNode[]] {
  const { start, end, close } = tagDelimiters(node);
  const named = name ?? node.name;
  const newClose = output(node.textual ? concat('[/', named, ']') : concat('</', named, '>'));
  const opening = output(concat(start.slice(0, start.length - node.name.length), named));
  const ending = node.form === 'selfClosed' ? branch(hasNewBody, text(end.slice(1)), text(end)) : text(end);
  const open = [...opening, ...tag.print(), ...text(node.trailingSpace), ...ending];
  if (node.form !== 'paired') return [open, branch(hasNewBody, newClose)];
  // A renamed element may not end by itself, as `<li>` does.
  return [open, name ? newClose : text(close)];
}

export function assemble(
  node: ElementNode,
  tag: KnownTag | OpenTag,
  shape: Shape,
  { where, trimLines }: Placement,
): readonly IrNode[] {
  const [open, close] = tagsOf(node, tag, shape);
  const showsTags = not(shape.hidesTags);
  let body = shape.body();
  if (trimLines) body = betweenTags(node, where.mode, body);
  else if (shape.rounds && node.textual) body = inRounds(body, shape.rounds);
  const nodes = [...branch(showsTags, open), ...body, ...branch(showsTags, close)];
  const isChecked = where.exact && !node.textual && !isLiteral(showsTags, false);
  return isChecked ? withTagChecked(node, shape.name, tag, showsTags, where, nodes) : nodes;
}
