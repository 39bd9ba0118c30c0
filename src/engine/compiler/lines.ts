// White space around elements: what a loop repeats, and what `trimLines` drops.
import { positionIn, type ElementNode, type MarkupNode, type TextNode } from '../markup/tree.js';
import type { TemplateMode } from '../runtime/settings.js';
import type { IrNode } from './ir.js';

/** The indentation and the line end of an element that has its lines to itself. They go where it goes. */
export interface Line {
  readonly lead: string;
  readonly trail: string;
}

const BLOCK_ELEMENTS =
  /^(?:address|article|aside|audio|blockquote|canvas|d[dlt]|div|fieldset|figcaption|figure|footer|form|h[1-6r]|header|hgroup|li|main|nav|noscript|ol|option|output|p|pre|section|table|tbody|tfoot|t[rdh]|ul|video)$/i;

/** The white space that goes between the rounds of a repeated element. */
export function separatorFor(element: ElementNode, before: MarkupNode | undefined, mode: TemplateMode): string {
  const applies = mode === 'XML' || (mode === 'HTML' && BLOCK_ELEMENTS.test(element.name));
  return applies && before?.kind === 'text' && before.text.trim() === '' ? before.text : '';
}

export function sliceText(node: TextNode, from: number, to: number): TextNode {
  if (from === 0 && to === node.text.length) return node;
  const gaps = node.gaps
    ?.filter(({ index }) => index > from && index < to)
    .map(({ index, start }) => ({ index: index - from, start }));
  return {
    ...node,
    text: node.text.slice(from, to),
    gaps: [{ index: 0, start: positionIn(node, from).start }, ...(gaps ?? [])],
  };
}

/** Where the blanks at the end of the text start. */
function indentationStart(text: string, end = text.length): number {
  while (end > 0 && (text[end - 1] === ' ' || text[end - 1] === '\t')) end--;
  return end;
}

function isLineStart(text: string, index: number): boolean {
  return text[index - 1] === '\n' || text[index - 1] === '\r';
}

/** The blanks and the line end that the text starts with. */
function restOfLine(node: MarkupNode | undefined): string | undefined {
  return node?.kind === 'text' ? /^[ \t]*(?:\r\n?|\n)/.exec(node.text)?.[0] : undefined;
}

/** The indentation that the text ends with. `startsLine` says that the text itself starts a line. */
function lastIndentation(node: MarkupNode | undefined, startsLine = false): string | undefined {
  if (node?.kind !== 'text') return undefined;
  const start = indentationStart(node.text);
  return isLineStart(node.text, start) || (start === 0 && startsLine) ? node.text.slice(start) : undefined;
}

/** Undefined where the element shares a line with other things. */
export function lineOf(nodes: readonly MarkupNode[], index: number, isRoot: boolean): Line | undefined {
  const lead = isRoot && index === 0 ? '' : lastIndentation(nodes[index - 1], isRoot && index === 1);
  const trail = isRoot && index === nodes.length - 1 ? '' : restOfLine(nodes[index + 1]);
  return lead === undefined || trail === undefined ? undefined : { lead, trail };
}

/** The stretches of `from` to `to` that are left without the lines that held only a parser-level comment. */
export function withoutCommentLines(node: TextNode, from: number, to: number, isFirst: boolean): [number, number][] {
  const kept: [number, number][] = [];
  const cuts = (node.gaps ?? []).map(({ index }) => index);
  for (const index of isFirst && node.start > 0 ? [0, ...cuts] : cuts) {
    const start = indentationStart(node.text, index);
    const rest = /[ \t]*(?:\r\n?|\n)/y;
    rest.lastIndex = index;
    if (
      start < from ||
      !(isLineStart(node.text, start) || (start === 0 && isFirst)) ||
      !rest.test(node.text) ||
      rest.lastIndex > to
    )
      continue;
    kept.push([from, start]);
    from = rest.lastIndex;
  }
  return [...kept, [from, to]];
}

export function keepsWhiteSpace(element: ElementNode, mode: TemplateMode, outer: boolean): boolean {
  const declared = element.attributes.find(({ name }) => name === 'xml:space')?.value;
  return declared === undefined
    ? outer || (mode === 'HTML' && /^(?:pre|textarea)$/i.test(element.name))
    : declared === 'preserve';
}

export interface Edges {
  /** The rest of the open tag's line, where it is blank. */
  readonly head: string | undefined;
  /** The indentation of the close tag, where it starts a line. */
  readonly tail: string | undefined;
}

export function edgesOf({ children }: ElementNode): Edges {
  return { head: restOfLine(children[0]), tail: lastIndentation(children.at(-1)) };
}

/** The nodes without the given text at their start and at their end. */
export function stripEdges(nodes: readonly IrNode[], head: string, tail: string): IrNode[] {
  const stripped = [...nodes];
  const [first, last] = [0, stripped.length - 1];
  const strip = (index: number, change: (text: string) => string): void => {
    const node = stripped[index];
    if (node?.kind === 'text') stripped[index] = { kind: 'text', text: change(node.text) };
  };
  strip(first, (text) => (text.startsWith(head) ? text.slice(head.length) : text));
  strip(last, (text) => (text.endsWith(tail) ? text.slice(0, text.length - tail.length) : text));
  return stripped;
}
