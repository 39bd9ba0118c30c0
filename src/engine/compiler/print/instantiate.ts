// Turns printed code into a function of this process.
import { call, constant } from '../../ir/builders.js';
import type { Expr, IrNode } from '../../ir/ir.js';
import { blockFragment } from '../../runtime/render/fragment.js';
import type { StepCode, StringCode } from '../../runtime/render/units.js';
import { locate, type Position, type Source } from '../../support/source.js';
import type { RunFinisher } from '../siblings.js';
import { templateOf } from '../template-of-source.js';
import { sharedAccessor, type Accessor } from './accessors.js';
import { printExpression, printUnit } from './functions.js';
import { codeWith, type Linker, type Style } from './program.js';

const MOST_PARAMETERS = 200;

/** Links code to the values of this process. Each is a parameter of a function around the code. */
class ClosureLinker implements Linker {
  readonly isInProcess = true;
  readonly #names = new Map<unknown, string>();

  constant(value: unknown): string {
    let name = this.#names.get(value);
    if (name === undefined) this.#names.set(value, (name = `c${this.#names.size}`));
    return name;
  }

  template(source: Source): string {
    return this.constant(templateOf(source));
  }

  locations(positions: readonly Position[]): string {
    return this.constant((index: number) => locate(positions[index]!));
  }

  /** `own` has code for some of the names, which takes the place of their values. */
  run(code: string, own?: ReadonlyMap<string, string>): unknown {
    const values = [...this.#names.keys()];
    let parameters = 'c';
    let others = '';
    for (let index = 0; index < values.length; index++) {
      const given = own?.get(`c${index}`);
      // Reading a parameter takes less code than reading a `const`, so V8 inlines more.
      if (index < MOST_PARAMETERS) parameters += `,${given ? 'unused' : 'c'}${index}`;
      if (given || index >= MOST_PARAMETERS) others += `const c${index}=${given ?? `c[${index}]`};`;
    }
    return new Function(parameters, `"use strict";${others}\n${code}`)(values, ...values.slice(0, MOST_PARAMETERS));
  }
}

class StandInLinker extends ClosureLinker {
  readonly accessors = new Map<string, Accessor>();

  standIn(key: string, accessor: Accessor): string {
    const name = this.constant(sharedAccessor(key, accessor));
    this.accessors.set(name, accessor);
    return name;
  }
}

function link(print: (linker: Linker) => string): unknown {
  const linker = new ClosureLinker();
  return linker.run(print(linker));
}

type Code = StringCode | StepCode;

export function instantiate(nodes: readonly IrNode[], start: Position, style: Style): Code {
  return link((linker) => printUnit(nodes, start, linker, style)) as Code;
}

/** Code that is quicker to compile and slower to run, because its accessors are stand-ins. */
export interface FirstCode {
  readonly code: Code;
  /** The same code with accessors of its own. No processor runs again. */
  tuned(): Code;
}

export function instantiateFirst(nodes: readonly IrNode[], start: Position, style: Style): FirstCode {
  const linker = new StandInLinker();
  return firstCode(printUnit(nodes, start, linker, style), linker, start);
}

/** A function of its own, so that the closure does not keep the nodes. */
function firstCode(printed: string, linker: StandInLinker, start: Position): FirstCode {
  // Searching makes V8 flatten the text, which would otherwise be kept as thousands of pieces.
  /^/.test(printed);
  const code = linker.run(printed) as Code;
  const tuned = (): Code => {
    if (linker.accessors.size === 0) return code;
    const own = [...linker.accessors].map(([name, accessor]) => [name, accessor(codeWith(linker, start))] as const);
    return linker.run(printed, new Map(own)) as Code;
  };
  return { code, tuned };
}

export function runFinisher(style: Style): RunFinisher {
  let isPrinting = false;
  return (nodes, at) => {
    // Printing compiles deep elements. If their runs were printed in turn, the stack would grow with the depth.
    if (isPrinting) return undefined;
    isPrinting = true;
    try {
      return call(blockFragment, [constant(link((linker) => printUnit(nodes, at, linker, style, true)))]);
    } finally {
      isPrinting = false;
    }
  };
}

/** A function of the render and the scope, or stepwise a generator. */
export function instantiateExpression(expr: Expr, at: Position, stepwise: boolean): unknown {
  return link((linker) => printExpression(expr, at, linker, stepwise));
}
