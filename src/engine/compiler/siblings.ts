import type { Expr, IrNode } from '../ir/ir.js';
import type { Position } from '../support/source.js';
import type { Element } from './element/element.js';
import type { Layer } from './element/layers.js';

/** May turn a run into a fragment at once, so that a long template's nodes are never all in memory. */
export type RunFinisher = (nodes: readonly IrNode[], at: Position) => Expr | undefined;

/** Collects siblings. While each signals to the next, they gather inside the layers that hold the signals. */
export class Siblings {
  readonly #nodes: IrNode[] = [];
  #chain: { layer: Layer; nodes: IrNode[] }[] = [];
  /** Where the next node goes: into the last link of the chain, if there is one. */
  #target = this.#nodes;
  #firstAttached = 0;
  /** Text that is not in a node yet. */
  #text = '';
  signal: Expr | undefined = undefined;

  /** With `joinsText`, neighbouring text becomes one node, which has no position. */
  constructor(readonly joinsText: boolean) {}

  addElement(nodes: readonly IrNode[], signalled: Element['signalled']): void {
    this.signal = signalled?.value;
    if (signalled) {
      this.#endText();
      this.#chain.push({ layer: signalled.layer, nodes: (this.#target = []) });
    }
    this.add(nodes);
    if (!signalled && this.#chain.length > 0) this.finish();
  }

  add(nodes: readonly IrNode[]): void {
    const { joinsText } = this;
    for (let index = 0; index < nodes.length; index++) {
      const node = nodes[index]!;
      if (joinsText && node.kind === 'text') this.#text += node.text;
      else {
        this.#endText();
        this.#target.push(node);
      }
    }
  }

  /** Only with `joinsText`. */
  addText(text: string): void {
    this.#text += text;
  }

  /** Moves the nodes since the last call into a function of their own. Text at their start stays in sight. */
  detach(at: Position, finishRun: RunFinisher | undefined): void {
    this.#endText();
    if (this.#nodes[this.#firstAttached]?.kind === 'text') this.#firstAttached++;
    const nodes = this.#nodes.splice(this.#firstAttached);
    const fragment = finishRun?.(nodes, at) ?? { kind: 'block', detached: true, nodes };
    this.#firstAttached = this.#nodes.push({ kind: 'call', fragment, at });
  }

  finish(): IrNode[] {
    this.#endText();
    if (this.#chain.length === 0) return this.#nodes;
    const chained = this.#chain.reduceRight<readonly IrNode[]>(
      (inner, link) => link.layer([...link.nodes, ...inner]),
      [],
    );
    this.#chain = [];
    this.#target = this.#nodes;
    this.add(chained);
    return this.finish();
  }

  #endText(): void {
    if (this.#text !== '') this.#target.push({ kind: 'text', text: this.#text, at: undefined });
    this.#text = '';
  }
}
