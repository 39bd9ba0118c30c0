import type { Dialect, Ir } from '../../../dialect-api.js';
import type { RenderState } from '../../../engine/runtime/render/options.js';
import * as classes from './classes.js';

export const UTILITY_CLASSES: Readonly<Record<string, new (render: RenderState) => object>> = classes;

export const utilityObjects: NonNullable<Dialect['compiledObjects']> = {
  ...Object.fromEntries(Object.entries(UTILITY_CLASSES).map(([name, type]) => [name, (ir: Ir) => ir.instance(type)])),
  // As a concatenation, its literal parts are escaped, and can be looked at, while compiling.
  'strings.concat': (ir, args) => ir.concat(...args.map(ir.string)),
};
