// Turns printed code into a function of this process.
import { call, constant } from '../../ir/builders.js';
import type { Expr, IrNode } from '../../ir/ir.js';
import { blockFragment } from '../../runtime/render/fragment.js';
import type { StepCode, StringCode } from '../../runtime/render/units.js';
import { locate, type Position } from '../../support/source.js';
import type { RunFinisher } from '../siblings.js';
import { templateOf } from '../template-of-source.js';
import { printExpression, printUnit } from './functions.js';
import type { Linker, Style } from './program.js';

const MOST_PARAMETERS = 200;

function link(print: (linker: Linker) => string): unknown {
  const names = new Map<unknown, string>();
  const nameOf = (value: unknown): string => {
    let name = names.get(value);
    if (name === undefined) names.set(value, (name = `c${names.size}`));
    return name;
  };
  const code = print({
    constant: nameOf,
    template: (source) => nameOf(templateOf(source)),
    locations: (positions) => nameOf((index: number) => locate(positions[index]!)),
  });
  const [all, values] = [[...names.values()], [...names.keys()]];
  // Reading a parameter takes less code than reading a `const`, so V8 inlines more.
  const parameters = ['c', ...all.slice(0, MOST_PARAMETERS)].join();
  const others = all.slice(MOST_PARAMETERS).map((name, index) => `const ${name}=c[${index + MOST_PARAMETERS}];`);
  return new Function(parameters, `"use strict";${others.join('')}\n${code}`)(
    values,
    ...values.slice(0, MOST_PARAMETERS),
  );
}

export function instantiate(nodes: readonly IrNode[], start: Position, style: Style): StringCode | StepCode {
  return link((linker) => printUnit(nodes, start, linker, style)) as StringCode | StepCode;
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
