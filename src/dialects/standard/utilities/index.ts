import type { Dialect, Helper, Ir, ObjectMeaning } from '../../../dialect-api.js';
import type { RenderState } from '../../../engine/runtime/render/options.js';
import { loadClasses } from './load.js';

type Classes = ReturnType<typeof loadClasses>;
type UtilityClass = new (render: RenderState) => object;

/** Known without loading the classes. */
const NAMES = Object.keys({
  aggregates: 0,
  arrays: 0,
  bools: 0,
  calendars: 0,
  conversions: 0,
  dates: 0,
  execInfo: 0,
  ids: 0,
  lists: 0,
  locale: 0,
  maps: 0,
  messages: 0,
  numbers: 0,
  objects: 0,
  sets: 0,
  strings: 0,
  temporals: 0,
  uris: 0,
} satisfies Record<keyof Classes, 0>) as (keyof Classes)[];

let loaded: Classes | undefined;

function classOf(name: keyof Classes): UtilityClass {
  return (loaded ??= loadClasses())[name];
}

/** For the command: `compile` and `check` must meet the very classes that natleaf/runtime exports, and not a copy. */
export function useUtilityClasses(classes: Classes): void {
  loaded = classes;
}

export const utilityObjects: NonNullable<Dialect['compiledObjects']> = {
  ...Object.fromEntries(NAMES.map((name) => [name, (ir: Ir) => ir.instance(classOf(name))])),
  // As a concatenation, its literal parts are escaped, and can be looked at, while compiling.
  'strings.concat': (ir, args) => ir.concat(...args.map(ir.string)),
};

function methodsOf(name: keyof Classes): ObjectMeaning['methods'] {
  if (name === 'messages') return { msg: { kind: 'message' }, msgWithParams: { kind: 'message' } };
  return 'isEmpty' in classOf(name).prototype ? { isEmpty: { kind: 'isEmpty' } } : {};
}

export function utilityHelpers(): Helper[] {
  return NAMES.map((name) => ({
    value: classOf(name),
    readsMessages: name === 'messages',
    meaning: { kind: 'object', methods: methodsOf(name), passesNull: true },
  }));
}
