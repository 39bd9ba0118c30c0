// Calls the `compile` functions of an application's dialects. They see `Object.prototype` as the application left it,
// while the compiler, which they call back into, sees it clean.
import { asApplication, unpolluted } from '../support/unpolluted.js';
import type { Dialect } from './api/dialect.js';

type Method = (...args: unknown[]) => unknown;

/** The processors and `compiledObjects` of this package's dialects, which count as part of the compiler. */
const shipped = /* @__PURE__ */ new WeakSet<object>();

/** A guard for each of the compiler's objects, and for each callback, so that identities last. */
const guards = /* @__PURE__ */ new WeakMap<object, object>();

/** These keep a function as a value. Any other method that is given one calls it while compiling. */
const KEEPERS: readonly PropertyKey[] = ['constant', 'instance', 'provide'];

export function isShipped({ module }: Dialect): boolean {
  return module === 'natleaf/runtime';
}

export function noteIfShipped(dialect: Dialect): void {
  const { processors = [], compiledObjects = {} } = dialect;
  if (isShipped(dialect)) for (const owner of [...processors, compiledObjects]) shipped.add(owner);
}

/** For a processor that the engine adds to a dialect. */
export function asShipped<T extends object>(processor: T): T {
  shipped.add(processor);
  return processor;
}

function remembered(original: object, make: () => object): object {
  if (!guards.has(original)) guards.set(original, make());
  return guards.get(original)!;
}

function callback(value: unknown): unknown {
  if (typeof value !== 'function') return value;
  return remembered(
    value,
    () =>
      (...args: unknown[]) =>
        asApplication((): unknown => value(...args)),
  );
}

function method(target: object, name: PropertyKey, original: Method): Method {
  // `ir.call` runs a pure helper at once, and reads nothing optional but its options.
  if (name === 'call')
    return (fn, args, options) => original(fn, args, Object.assign(Object.create(null), options, { foreign: true }));
  return (...args) => {
    const result = unpolluted(() => original.apply(target, KEEPERS.includes(name) ? args : args.map(callback)));
    return name === 'at' ? guarded(result as object) : result;
  };
}

function guarded(api: object): object {
  const get = (target: object, name: PropertyKey): unknown => {
    const value: unknown = unpolluted(() => Reflect.get(target, name));
    if (name === 'ir') return guarded(value as object);
    return typeof value === 'function' && name !== 'constructor' ? method(target, name, value as Method) : value;
  };
  return remembered(api, () => new Proxy(api, Object.assign(Object.create(null) as object, { get })));
}

function unguarded<Api>(api: Api): Api {
  return api;
}

let calls = 0;

/** Grows whenever an application's dialect has a say in compiling. */
export function applicationCalls(): number {
  return calls;
}

/** Runs a function that belongs to `owner`. `use` wraps each of the compiler's objects that it is given. */
export function runDialectCode<T>(owner: object, run: (use: <Api extends object>(api: Api) => Api) => T): T {
  if (shipped.has(owner)) return run(unguarded);
  calls++;
  return asApplication(() => run((api) => guarded(api) as typeof api));
}
