// The output of one view. Its parts come in the order of its name, since a browser drops a <tr> that follows a <p>.
import { isMissing, normalizeSelector, refuseMissingFragment } from '../../engine/runtime/render/find-fragment.js';
import type { RenderOptions, TemplateInfo } from '../../engine/runtime/render/options.js';
import type { Render } from '../../engine/runtime/render/render.js';
import { failureOf, type Renderer } from '../../engine/runtime/render/renderer.js';

export class ViewOutput {
  readonly #renders: readonly Render[];

  constructor(
    private readonly renderer: Renderer,
    readonly name: string,
    private readonly selectors: readonly string[] | undefined,
    variables: Map<string, unknown>,
    options: RenderOptions,
  ) {
    const parts = selectors?.map((selector) => ({ ...options, selectors: [selector] })) ?? [options];
    this.#renders = parts.map((part) => renderer.start(name, variables, part));
  }

  /** Known once there is output, or it has ended. */
  get template(): TemplateInfo {
    return this.#renders[0]!.templates[0]!;
  }

  async text(): Promise<string> {
    let text = '';
    for (const render of this.#renders) text += await this.renderer.toTextAsync(render, this.name);
    return text;
  }

  chunks(): AsyncGenerator<string, void> {
    return this.#renders.length === 1 ? this.renderer.toStream(this.#renders[0]!, this.name) : this.#chunksOfParts();
  }

  async *#chunksOfParts(): AsyncGenerator<string, void> {
    // A wrong selector must fail while the error handler can still answer.
    try {
      const found = await this.#renders[0]!.load(this.name);
      for (const selector of this.selectors!.map(normalizeSelector))
        if (!isMissing(found) && !found.select([selector])) refuseMissingFragment(found, selector);
    } catch (error) {
      throw failureOf(error, this.name);
    }
    for (const render of this.#renders) yield* this.renderer.toStream(render, this.name);
  }
}
