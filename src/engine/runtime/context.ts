import type { RenderOptions } from './settings.js';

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
    for (const [name, value] of variables instanceof Map ? variables : Object.entries(variables))
      this.setVariable(name, value);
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
   * The variables and options for a render; options given in the call win.
   * @internal
   */
  static unpack<T extends RenderOptions>(
    model: object | null | undefined,
    options: T | undefined,
  ): [object | undefined, T | undefined] {
    if (!(model instanceof Context)) return [model ?? undefined, options];
    const given = Object.entries(options ?? {}).filter(([, value]) => value !== undefined);
    // A copy, so that a stream is not touched by later changes.
    return [new Map(model.#variables), { ...model.#options, ...Object.fromEntries(given) } as T];
  }
}
