import type { Dialect, Helper, Ir, ObjectMeaning } from '../../../dialect-api.js';
import type { RenderState } from '../../../engine/runtime/render/options.js';
import * as classes from './classes.js';

const UTILITY_CLASSES: Readonly<Record<string, new (render: RenderState) => object>> = classes;

export const utilityObjects: NonNullable<Dialect['compiledObjects']> = {
  ...Object.fromEntries(Object.entries(UTILITY_CLASSES).map(([name, type]) => [name, (ir: Ir) => ir.instance(type)])),
  // As a concatenation, its literal parts are escaped, and can be looked at, while compiling.
  'strings.concat': (ir, args) => ir.concat(...args.map(ir.string)),
};

function methodsOf(type: (typeof UTILITY_CLASSES)[string]): ObjectMeaning['methods'] {
  if (type === classes.messages) return { msg: { kind: 'message' }, msgWithParams: { kind: 'message' } };
  return 'isEmpty' in type.prototype ? { isEmpty: { kind: 'isEmpty' } } : {};
}

export const utilityHelpers: readonly Helper[] = Object.values(UTILITY_CLASSES).map((type) => ({
  value: type,
  readsMessages: type === classes.messages,
  meaning: { kind: 'object', methods: methodsOf(type), passesNull: true },
}));
