// Compiles a part of a unit in the middle of an interpreted render, so that a long loop is never interpreted.
import { ir } from '../../ir/builders.js';
import type { Expr, IrNode, Local } from '../../ir/ir.js';
import type { Render, Steps } from '../../runtime/render/render.js';
import { Scope } from '../../runtime/render/scope.js';
import type { StepCode, StringCode } from '../../runtime/render/units.js';
import type { Position } from '../../support/source.js';
import { unpolluted } from '../../support/unpolluted.js';
import type { Binding } from '../print/bindings.js';
import { printed } from '../print/instantiate.js';
import type { Style } from '../print/program.js';
import type { Cell, Sight } from './sight.js';

/** The hidden variable through which the code reaches the interpreter's values. They are shared, and not copied. */
const HOLDERS = '*holders';

/** A local, or a variable's name. */
type Label = Expr | string;

interface Part {
  readonly at: Position;
  readonly labels: readonly Label[];
  readonly code: StringCode | StepCode;
}

export class CompiledParts {
  /** One node may stand in several places, with other locals around it in each. */
  #parts: Map<object, Part[]> | undefined;

  constructor(readonly style: Style) {}

  run(
    key: object,
    nodes: readonly IrNode[],
    at: Position,
    render: Render,
    sight: Sight,
    inPlace: boolean,
  ): string | Steps<void> {
    const holders: (Cell | Scope)[] = [];
    const labels: Label[] = [];
    for (let cell = sight.cells; cell !== null; cell = cell.outer) labels[holders.push(cell) - 1] = cell.local;
    for (let entry = sight.scope; entry !== sight.given; entry = entry!.parent)
      labels[holders.push(entry!) - 1] = entry!.name;
    const known = (this.#parts ??= new Map()).get(key) ?? [];
    let part = known.find((other: Part) => other.at === at && areSame(other.labels, labels));
    if (!part) {
      part = { at, labels, code: unpolluted(() => compile(nodes, at, labels, this.style, inPlace)) };
      this.#parts.set(key, [...known, part]);
    }
    return part.code(render, new Scope(sight.given, HOLDERS, holders));
  }
}

function areSame(these: readonly Label[], those: readonly Label[]): boolean {
  return these.length === those.length && these.every((label, index) => label === those[index]);
}

/** `labels` has the innermost first. */
function compile(
  nodes: readonly IrNode[],
  at: Position,
  labels: readonly Label[],
  style: Style,
  inPlace: boolean,
): Part['code'] {
  const holders: Local = { kind: 'local' };
  const locals = new Map<Expr, Binding>();
  for (const [index, label] of labels.entries()) {
    const local: Expr = typeof label === 'string' ? { kind: 'local' } : label;
    if (!locals.has(local))
      locals.set(local, { read: () => `${locals.get(holders)!.read()}[${index}].value`, field: null });
    if (typeof label === 'string') nodes = ir.bind(label, local, nodes);
  }
  return printed([{ kind: 'bind', local: holders, value: ir.variable(HOLDERS), body: nodes }], at, style, {
    locals,
    inPlace,
  })();
}
