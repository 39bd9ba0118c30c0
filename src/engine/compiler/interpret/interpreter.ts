// Runs a unit's intermediate form as it is. Printing and compiling it take longer than its first renders do.
import type { Expr, IrNode } from '../../ir/ir.js';
import type { Render } from '../../runtime/render/render.js';
import type { Scope } from '../../runtime/render/scope.js';
import type { StepCode, StringCode } from '../../runtime/render/units.js';
import type { Position } from '../../support/source.js';
import type { Thresholds } from '../compile-settings.js';
import { settler, sharedAccessor } from '../print/accessors.js';
import type { Style } from '../print/program.js';
import { CompiledParts } from './compiled-parts.js';
import { Run } from './run.js';
import { Sight, type Cell } from './sight.js';

export class Interpreter {
  readonly kept = new Map<Expr, unknown>();
  readonly parts: CompiledParts;
  #renders = 0;
  readonly #rounds = new Map<Expr | IrNode, number>();
  #mostRounds = 0;

  constructor(
    readonly style: Style,
    readonly thresholds: Thresholds,
  ) {
    this.parts = new CompiledParts(style);
    // Where `new Function` is forbidden, the first render must fail, and not only a much later one.
    sharedAccessor(settler);
  }

  /** Counts a render. False where the unit is to be compiled first. */
  takeRender(): boolean {
    const { rendersBeforeCompiling, roundsBeforeCompiling } = this.thresholds;
    return this.#renders++ < rendersBeforeCompiling && this.#mostRounds <= roundsBeforeCompiling;
  }

  /** A render that has begun may go further, so that a unit with steady loops is not compiled in parts and then whole. */
  takeRounds(repeated: Expr | IrNode, count: number): boolean {
    const rounds = (this.#rounds.get(repeated) ?? 0) + count;
    this.#rounds.set(repeated, rounds);
    this.#mostRounds = Math.max(this.#mostRounds, rounds);
    return rounds <= 2 * this.thresholds.roundsBeforeCompiling;
  }

  /** For a block, `cells` has the locals around it, and `inPlace` says that it is no call for an error to list. */
  code(nodes: readonly IrNode[], at: Position, cells: Cell | null = null, inPlace = false): StringCode | StepCode {
    const run = (render: Render, scope: Scope | null): Run =>
      new Run(this, render, nodes, new Sight(cells, scope), at, inPlace);
    return this.style.stepwise
      ? (render: Render, scope: Scope | null) => run(render, scope).steps()
      : (render: Render, scope: Scope | null) => run(render, scope).text();
  }
}
