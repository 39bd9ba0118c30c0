// Turns printed code into a function of this process.
import type { Expr, IrNode } from '../../ir/ir.js';
import type { StepCode, StringCode } from '../../runtime/render/units.js';
import { locate, type Position } from '../../support/source.js';
import { templateOf } from '../template-of-source.js';
import { printExpression, printUnit } from './functions.js';
import type { Linker, Style } from './program.js';

function link(print: (linker: Linker) => string): unknown {
  const names = new Map<unknown, string>();
  const constant = (value: unknown): string => {
    let name = names.get(value);
    if (name === undefined) names.set(value, (name = `c${names.size}`));
    return name;
  };
  const code = print({
    constant,
    template: (source) => constant(templateOf(source)),
    locations: (positions) => constant((index: number) => locate(positions[index]!)),
  });
  const constants = [...names.values()].map((name, index) => `${name}=c[${index}]`).join();
  return new Function('c', `"use strict";const ${constants};\n${code}`)([...names.keys()]);
}

export function instantiate(nodes: readonly IrNode[], start: Position, style: Style): StringCode | StepCode {
  return link((linker) => printUnit(nodes, start, linker, style)) as StringCode | StepCode;
}

/** A function of the render and the scope, or stepwise a generator. */
export function instantiateExpression(expr: Expr, at: Position, stepwise: boolean): unknown {
  return link((linker) => printExpression(expr, at, linker, stepwise));
}
