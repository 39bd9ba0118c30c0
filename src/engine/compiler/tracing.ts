// The code for a render with a schema notes who wrote each tag, so that an invalid element leads back to its template.
// It is compiled apart, and other renders run none of it.
import { call, captured, constant, ir, RENDER } from '../ir/builders.js';
import type { Expr, IrNode } from '../ir/ir.js';
import {
  escapeExactXml,
  escapeExactXmlAttribute,
  escapeHtml,
  escapeXml,
  escapeXmlAttribute,
} from '../runtime/output/escape.js';
import type { Render } from '../runtime/render/render.js';
import { OPENING } from '../runtime/render/schema.js';
import type { Position } from '../support/source.js';

/** Their results hold no `<`, so they need not be searched for one. */
const ESCAPES: readonly unknown[] = [
  escapeHtml,
  escapeXml,
  escapeXmlAttribute,
  escapeExactXml,
  escapeExactXmlAttribute,
];

function noteFixed(render: Render, origins: readonly Position[]): void {
  render.trace!.push(origins);
}

function noteComputed(render: Render, at: Position, text: string): string {
  if (text.includes('<')) render.trace!.push({ at, text });
  return text;
}

function noteJoined(render: Render, origins: readonly Position[], text: string): string {
  render.trace!.push(null, origins, text);
  return text;
}

function fixedTags(node: IrNode): number {
  return node.kind === 'text' ? node.text.split(OPENING).length - 1 : 0;
}

function isEscaped(node: IrNode): boolean {
  return node.kind === 'output' && !mayHoldTags(node.value);
}

function mayHoldTags(value: Expr): boolean {
  if (value.kind === 'local' && value.value) return mayHoldTags(value.value);
  return value.kind !== 'call' || !ESCAPES.includes(value.fn);
}

/** Changes only this list. The printer brings the lists inside it. */
export function withTracing(nodes: readonly IrNode[], outer: Position): IrNode[] {
  const traced: IrNode[] = [];
  // One note serves all text up to the next node that may write a tag.
  let origins: Position[] | undefined;
  for (const node of nodes) {
    const at = node.at ?? outer;
    if (node.kind === 'text') {
      for (let count = fixedTags(node); count > 0; count--) {
        // Text merges across a `bind`, which it would not across a `run`.
        if (!origins)
          traced.push({ kind: 'bind', value: call(noteFixed, [RENDER, constant((origins = []))]), body: [] });
        origins.push(at);
      }
      traced.push(node);
    } else if (isEscaped(node)) traced.push(node);
    else {
      origins = undefined;
      traced.push(
        node.kind === 'output' ? { ...node, value: call(noteComputed, [RENDER, constant(at), node.value]) } : node,
      );
    }
  }
  return traced;
}

/** `ir.rendered` for traced code. Joining the nodes into one string would lose the places of their tags. */
export function renderedWithTracing(nodes: readonly IrNode[]): Expr {
  const places = nodes.flatMap((node) => Array.from({ length: fixedTags(node) }, () => node.at));
  if (places.length === 0) return ir.rendered(nodes);
  const isKnown = nodes.every((node) => node.kind === 'text' || isEscaped(node)) && !places.includes(undefined);
  return isKnown
    ? call(noteJoined, [RENDER, constant(places), ir.rendered(nodes)], { type: 'string' })
    : captured(nodes);
}
