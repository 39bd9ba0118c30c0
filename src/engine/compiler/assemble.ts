// Puts an element's tags and body together, once its processors are done.
import type { ElementNode } from '../markup/tree.js';
import { checkPrefixes, NAMESPACES } from '../runtime/namespaces.js';
import { isLiteral, textOf } from './analysis.js';
import { branch, call, ir, not, text, when } from './builders.js';
import type { Expr, IrNode } from './ir.js';
import { edgesOf, stripEdges, type Line } from './lines.js';
import type { KnownTag, OpenTag } from './tags.js';

export interface Shape {
  body: () => readonly IrNode[];
  /** Whether a processor gave it a body, for which `<a/>` needs a close tag. */
  hasNewBody: Expr;
  hidesTags: Expr;
  line: Line | undefined;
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

function tagsOf(node: ElementNode, tag: KnownTag | OpenTag, { hasNewBody }: Shape): [IrNode[], IrNode[]] {
  const { start, end, close } = tagDelimiters(node);
  const newClose = node.textual ? `[/${node.name}]` : `</${node.name}>`;
  const ending = node.form === 'selfClosed' ? branch(hasNewBody, text(end.slice(1)), text(end)) : text(end);
  const open = [...text(start), ...tag.print(), ...text(node.trailingSpace), ...ending];
  return [open, node.form === 'paired' ? text(close) : branch(hasNewBody, text(newClose))];
}

export function assemble(node: ElementNode, tag: KnownTag | OpenTag, shape: Shape, exact: boolean): readonly IrNode[] {
  const [open, close] = tagsOf(node, tag, shape);
  const showsTags = not(shape.hidesTags);
  const body = shape.body();
  const nodes = shape.line
    ? onOwnLines(node, shape, shape.line, [open, close], body)
    : [...branch(showsTags, open), ...inRounds(node, shape, body), ...branch(showsTags, close)];
  return exact && !isLiteral(showsTags, false) ? withPrefixesChecked(tag.names(node.name), showsTags, nodes) : nodes;
}

/** In the textual modes, the line ends just inside a repeated element's tags are written once, not in each round. */
function inRounds(node: ElementNode, { rounds, hasNewBody }: Shape, body: readonly IrNode[]): readonly IrNode[] {
  const { head, tail } = edgesOf(node);
  if (
    !rounds ||
    !node.textual ||
    isLiteral(hasNewBody, true) ||
    head === undefined ||
    tail === undefined ||
    body[0]?.kind !== 'text'
  )
    return body;
  const once = (round: string, edge: string): IrNode[] =>
    edge === '' ? [] : branch(ir.property(rounds, round), text(edge));
  return [...once('first', head), ...stripEdges(body, head, tail), ...once('last', tail)];
}

/** Under `trimLines`, a tag that is not written takes its line with it, if it had the line to itself. */
function onOwnLines(
  node: ElementNode,
  shape: Shape,
  line: Line,
  [open, close]: [IrNode[], IrNode[]],
  body: readonly IrNode[],
): IrNode[] {
  const edges =
    body[0]?.kind === 'text' && isLiteral(shape.hasNewBody, false)
      ? edgesOf(node)
      : { head: undefined, tail: undefined };
  const { head } = edges;
  // Without a line end of its own (it ends the fragment), the element leaves its last line for the caller to end.
  const tail = line.trail === '' ? withLineEnd(body, edges.tail) : edges.tail;
  const keepsLine = (edge: string | undefined): boolean => edge === undefined && body.length > 0;
  const opening = branch(shape.hidesTags, text(keepsLine(head) ? line.lead : ''), [
    ...text(line.lead),
    ...open,
    ...text(head ?? ''),
  ]);
  const closing = branch(shape.hidesTags, text(keepsLine(tail) ? line.trail : ''), [
    ...text(tail ?? ''),
    ...close,
    ...text(line.trail),
  ]);
  return [...opening, ...stripEdges(body, head ?? '', tail ?? ''), ...closing];
}

function withLineEnd(body: readonly IrNode[], tail: string | undefined): string | undefined {
  const last = body.at(-1);
  const lineEnd =
    tail !== undefined && last?.kind === 'text'
      ? /\r?\n$|\r$/.exec(last.text.slice(0, last.text.length - tail.length))?.[0]
      : undefined;
  return lineEnd === undefined ? tail : lineEnd + tail;
}

function mayHavePrefix(name: Expr): boolean {
  if (name.kind === 'array') return name.parts.some(mayHavePrefix);
  if (name.kind === 'when') return mayHavePrefix(name.then) || mayHavePrefix(name.otherwise);
  return name.kind !== 'literal' || (textOf(name)?.includes(':') ?? false);
}

function withPrefixesChecked(names: Expr, showsTags: Expr, nodes: readonly IrNode[]): readonly IrNode[] {
  if (!mayHavePrefix(names)) return nodes;
  const outer = ir.variable(NAMESPACES);
  return ir.bind(NAMESPACES, when(showsTags, call(checkPrefixes, [outer, names]), outer), nodes);
}
