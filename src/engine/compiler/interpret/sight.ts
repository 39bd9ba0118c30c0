// The locals and the variables that are in sight at one place of an interpreted render.
import type { Expr } from '../../ir/ir.js';
import { Scope } from '../../runtime/render/scope.js';
import { refuseStrayLocal } from '../print/expression-rules.js';

/** The value of one local, with those outside it. */
export class Cell {
  constructor(
    readonly local: Expr,
    public value: unknown,
    readonly outer: Cell | null,
  ) {}
}

export class Sight {
  constructor(
    readonly cells: Cell | null,
    /** All variables. */
    readonly scope: Scope | null,
    /** The part of `scope` that came from outside. Compiled code holds the rest in JavaScript's own variables. */
    readonly given: Scope | null = scope,
  ) {}

  with(local: Expr | undefined, name: string | undefined, value: unknown): Sight {
    return new Sight(
      local === undefined ? this.cells : new Cell(local, value, this.cells),
      name === undefined ? this.scope : new Scope(this.scope, name, value),
      this.given,
    );
  }

  cellOf(local: Expr): Cell {
    for (let cell = this.cells; cell !== null; cell = cell.outer) if (cell.local === local) return cell;
    return refuseStrayLocal();
  }

  /** The variable of that name, unless it came from outside. */
  declared(name: string): Scope | undefined {
    for (let entry = this.scope; entry !== this.given; entry = entry!.parent) if (entry!.name === name) return entry!;
    return undefined;
  }
}

/** Reads an optional property. Unlike the printers, the interpreter runs while `Object.prototype` may be polluted. */
export function own<T extends object, K extends keyof T>(item: T, key: K): T[K] | undefined {
  return Object.hasOwn(item, key) ? item[key] : undefined;
}
