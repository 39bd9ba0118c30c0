// The templates of one engine, compiled so that every mistake is kept, and each file only once.
import { join } from 'node:path';
import { TemplateCache } from '../../engine/cache.js';
import { CompiledTemplate, type CompiledUnit } from '../../engine/compiler/compiled-template.js';
import { TemplateEngine } from '../../engine/engine.js';
import type { IrNode } from '../../engine/ir/ir.js';
import type { EngineOptions } from '../../engine/options.js';
import type { Render } from '../../engine/runtime/render/render.js';
import type { Missing } from '../../engine/runtime/render/units.js';
import { isThenable } from '../../engine/runtime/values/deferred.js';
import { TemplateError, toTemplateError } from '../../engine/support/errors.js';
import type { TemplateResolver } from '../../resolvers/types.js';

/** Undefined where only an asynchronous resolver could tell. */
export type Loaded = CompiledTemplate | Missing | TemplateError | undefined;

/** The shipped resolvers, from whichever copy of the package the configuration imports. */
interface Listing {
  list?(): string[];
  pathOf?(name: string): string | undefined;
}

export class Library {
  /** Stands for a render where the engine asks for one. Nothing is rendered with it. */
  readonly render: Render;
  readonly cache: TemplateCache;
  readonly #byFile = new Map<string, Loaded>();
  readonly #files = new Map<string, string | undefined>();
  readonly #nodes = new WeakMap<CompiledUnit, readonly IrNode[]>();
  #names: readonly string[] | undefined;

  constructor(
    readonly options: EngineOptions,
    readonly root: string,
    /** The resolvers whose templates are checked. */
    readonly listed: readonly TemplateResolver[] = options.resolvers ?? [],
  ) {
    const { cache, renderer } = new TemplateEngine(options).internals;
    const settings = { ...cache.settings, strict: true, collectErrors: true };
    this.cache = new TemplateCache(cache.resolvers, settings, { max: 0, reload: false });
    this.render = renderer.start('', undefined, undefined);
  }

  get names(): readonly string[] {
    return (this.#names ??= [...new Set(this.listed.flatMap((resolver) => (resolver as Listing).list?.() ?? []))]);
  }

  /** Those that were loaded, including any that are loaded while this is read. */
  *templates(): Generator<CompiledTemplate> {
    for (const loaded of this.#byFile.values()) if (loaded instanceof CompiledTemplate) yield loaded;
  }

  load(name: string): Loaded {
    const file = this.pathOf(name) ?? `\0${name}`;
    if (!this.#byFile.has(file)) this.#byFile.set(file, this.#compile(name));
    return this.#byFile.get(file);
  }

  nodesOf(unit: CompiledUnit): readonly IrNode[] {
    if (!this.#nodes.has(unit)) this.#nodes.set(unit, unit.nodes());
    return this.#nodes.get(unit)!;
  }

  /** The file of a template, a logic file or a message bundle. */
  fileOf(name: string): string {
    return this.pathOf(name) ?? join(this.root, name);
  }

  pathOf(name: string): string | undefined {
    if (!this.#files.has(name)) this.#files.set(name, this.#findFile(name));
    return this.#files.get(name);
  }

  #findFile(name: string): string | undefined {
    for (const resolver of this.cache.resolvers) {
      try {
        const path = (resolver as Listing).pathOf?.(name);
        if (path !== undefined) return path;
      } catch (error) {
        // Loading the name meets the same refusal, and reports it.
        if (!(error instanceof TemplateError)) throw error;
      }
    }
    return undefined;
  }

  #compile(name: string): Loaded {
    try {
      const loaded = this.cache.load(name, this.render);
      if (!isThenable(loaded)) return loaded;
      loaded.then(undefined, () => {});
      return undefined;
    } catch (error) {
      return toTemplateError(error);
    }
  }
}
