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
  #firstAttached = 0;
  signal: Expr | undefined = undefined;

  addElement(nodes: readonly IrNode[], signalled: Element['signalled']): void {
    this.signal = signalled?.value;
    if (signalled) this.#chain.push({ layer: signalled.layer, nodes: [] });
    this.add(nodes);
    if (!signalled && this.#chain.length > 0) this.finish();
  }

  add(nodes: readonly IrNode[]): void {
    const target = this.#chain.at(-1)?.nodes ?? this.#nodes;
    for (let index = 0; index < nodes.length; index++) target.push(nodes[index]!);
  }

  /** Moves the nodes since the last call into a function of their own. Text at their start stays in sight. */
  detach(at: Position, finishRun: RunFinisher | undefined): void {
    if (this.#nodes[this.#firstAttached]?.kind === 'text') this.#firstAttached++;
    const nodes = this.#nodes.splice(this.#firstAttached);
    const fragment = finishRun?.(nodes, at) ?? { kind: 'block', detached: true, nodes };
    this.#firstAttached = this.#nodes.push({ kind: 'call', fragment, at });
  }

  finish(): IrNode[] {
    if (this.#chain.length === 0) return this.#nodes;
    const chained = this.#chain.reduceRight<readonly IrNode[]>(
      (inner, link) => link.layer([...link.nodes, ...inner]),
      [],
    );
    this.#chain = [];
    this.add(chained);
    return this.#nodes;
  }
}
