import { isLiteralChoice, isTrivial } from '../../ir/analysis.js';
import { joined, localFor, when, withPlace } from '../../ir/builders.js';
import type { Expr, IrNode } from '../../ir/ir.js';
import type { Position } from '../../support/source.js';

export type Layer = (inner: readonly IrNode[]) => readonly IrNode[];

/** Gives a position to the nodes that have none. Text needs one only for a tag, which a schema may refuse. */
export function placedAt(nodes: readonly IrNode[], at: Position): IrNode[] {
  const placed = nodes.slice();
  for (let index = 0; index < placed.length; index++) {
    const node = placed[index]!;
    if (!node.at && (node.kind !== 'text' || node.text.includes('<'))) placed[index] = withPlace(node, at);
  }
  return placed;
}

/** What an element's processors put around it, outermost first. */
export class Layers {
  readonly #layers: Layer[] = [];

  /** `at` is the place of the processor that is running. */
  constructor(public at: Position) {}

  get length(): number {
    return this.#layers.length;
  }

  placed(nodes: readonly IrNode[]): IrNode[] {
    return placedAt(nodes, this.at);
  }

  add(layer: Layer, index = this.#layers.length): void {
    const { at } = this;
    this.#layers.splice(index, 0, (inner) => placedAt(layer(inner), at));
  }

  dropLast(): void {
    this.#layers.pop();
  }

  /** An expression for the value that is cheap to repeat. Its own text stays in sight, for the compiler to work on. */
  hold(value: Expr, optional = false): Expr {
    if (isTrivial(value)) return value;
    if (value.kind === 'concat') return joined(value.parts.map((part) => this.hold(part, optional)));
    if (!optional && isLiteralChoice(value)) return when(this.hold(value.test), value.then, value.otherwise);
    const local = localFor(value);
    const { at } = this;
    this.#layers.push((body) => [{ kind: 'bind', local, name: undefined, value, optional, mutable: false, body, at }]);
    return local;
  }

  around(core: readonly IrNode[]): readonly IrNode[] {
    return this.#layers.reduceRight((inner, layer) => layer(inner), core);
  }
}
