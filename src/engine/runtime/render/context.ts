import { isMap } from '../values/values.js';
import type { RenderOptions } from './options.js';

/** Variables together with render options. */
export class Context {
  readonly #options: RenderOptions;
  readonly #variables = new Map<string, unknown>();

  constructor(options: RenderOptions = {}, variables: object = {}) {
    this.#options = { ...options };
    this.setVariables(variables);
  }

  setVariable(name: string, value: unknown): this {
    this.#variables.set(name, value);
    return this;
  }

  setVariables(variables: object): this {
    for (const [name, value] of isMap(variables) ? variables : Object.entries(variables))
      this.setVariable(name as string, value);
    return this;
  }

  getVariable(name: string): unknown {
    return this.#variables.get(name);
  }

  containsVariable(name: string): boolean {
    return this.#variables.has(name);
  }

  removeVariable(name: string): this {
    this.#variables.delete(name);
    return this;
  }

  /**
   * A copy, so that a stream is not touched by later changes.
   * @internal
   */
  static variablesOf(context: Context): Map<string, unknown> {
    return new Map(context.#variables);
  }

  /**
   * Options given in the call win.
   * @internal
   */
  static optionsOf(context: Context, options: RenderOptions | undefined): RenderOptions {
    if (!options) return context.#options;
    return {
      ...context.#options,
      ...Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)),
    };
  }
}
