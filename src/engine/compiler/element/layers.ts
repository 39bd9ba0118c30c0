import { isLiteralChoice, isTrivial } from '../../ir/analysis.js';
import { ir, joined, localFor, when, withPlace } from '../../ir/builders.js';
import type { Expr, IrNode, Local } from '../../ir/ir.js';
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

const NO_NODES: readonly IrNode[] = [];

/** The commonest layer. It is its own node, which gets its body last. */
type BindLayer = IrNode & { kind: 'bind'; body: readonly IrNode[] };

/** What an element's processors put around it, outermost first. */
export class Layers {
  readonly #layers: (Layer | BindLayer)[] = [];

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
    const placing: Layer = (inner) => placedAt(layer(inner), at);
    if (index === this.#layers.length) this.#layers.push(placing);
    else this.#layers.splice(index, 0, placing);
  }

  run(effect: Expr): void {
    this.add((inner) => [...ir.run(effect), ...inner]);
  }

  bind(name: string, value: Expr): void {
    this.#bind(undefined, name, value, false);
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
    this.#bind(local, undefined, value, optional);
    return local;
  }

  /** Call it once. */
  around(core: readonly IrNode[]): readonly IrNode[] {
    const layers = this.#layers;
    for (let index = layers.length - 1; index >= 0; index--) {
      const layer = layers[index]!;
      if (typeof layer === 'function') core = layer(core);
      else {
        layer.body = core;
        core = [layer];
      }
    }
    return core;
  }

  #bind(local: Local | undefined, name: string | undefined, value: Expr, optional: boolean): void {
    this.#layers.push({ kind: 'bind', local, name, value, optional, mutable: false, body: NO_NODES, at: this.at });
  }
}
