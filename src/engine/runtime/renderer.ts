// The ways to render a template, shared by the engine and by precompiled modules.
import { Context } from './context.js';
import { isThenable, now } from './deferred.js';
import { toTemplateError, type TemplateError } from './errors.js';
import { isMissing, normalizeSelector, refuseMissingFragment, refuseMissingTemplate } from './find-fragment.js';
import { option } from './members.js';
import { Render, type Environment, type Steps } from './render.js';
import type { RenderOptions } from './settings.js';
import { streamOf } from './stream.js';
import type { Missing, StepCode, StringCode, Template, TemplateLoader, Unit } from './units.js';

function enter(render: Render, name: string, found: Template | Missing, options: RenderOptions | undefined): Unit {
  if (isMissing(found)) return refuseMissingTemplate(name, found);
  const given = option(options, 'selectors');
  const selectors = given ? (typeof given === 'string' ? [given] : given).map(normalizeSelector) : [];
  for (const selector of selectors) if (!found.select([selector])) refuseMissingFragment(found, selector);
  render.enter(found);
  return found.entry(selectors)!;
}

/** An error without a position still says which template was asked for. */
export function failureOf(thrown: unknown, name: string): TemplateError {
  const error = toTemplateError(thrown);
  error.template ??= name;
  return error;
}

export class Renderer {
  constructor(
    readonly environment: Environment,
    readonly loader: TemplateLoader,
  ) {}

  /** Returns the output, with the template that made it. `make` gives a template that has no name to load it by. */
  run(
    name: string,
    model: object | null | undefined,
    given: RenderOptions | undefined,
    make?: () => Template,
  ): [string, Template] {
    try {
      const [variables, options] = Context.unpack(now(model) as object | undefined, given);
      const render = new Render(this.environment, this.loader, variables, options);
      const unit = enter(render, name, make?.() ?? (now(render.load(name)) as Template | Missing), options);
      const output = (unit.code(false) as StringCode)(render, null);
      render.checkSize(output.length);
      return [output, unit.template!];
    } catch (error) {
      throw failureOf(error, name);
    }
  }

  stream(
    name: string,
    model: object | null | undefined,
    given: RenderOptions | undefined,
  ): AsyncGenerator<string, void> {
    const [variables, options] = Context.unpack(model, given);
    try {
      const render = new Render(this.environment, this.loader, variables, options);
      return streamOf(render, templateSteps(render, name, options), option(options, 'signal'));
    } catch (error) {
      throw failureOf(error, name);
    }
  }

  async collect(name: string, model: object | null | undefined, options: RenderOptions | undefined): Promise<string> {
    const sizes = new Render(this.environment, this.loader, undefined, undefined);
    let output = '';
    for await (const chunk of this.stream(name, isThenable(model) ? ((await model) as object) : model, options)) {
      try {
        output = sizes.append(output, chunk);
      } catch (error) {
        throw failureOf(error, name);
      }
    }
    return output;
  }
}

function* templateSteps(render: Render, name: string, options: RenderOptions | undefined): Steps<void> {
  try {
    const loading = render.load(name);
    const unit = enter(render, name, isThenable(loading) ? ((yield loading) as Template | Missing) : loading, options);
    yield* (unit.code(true) as StepCode)(render, null);
  } catch (error) {
    throw failureOf(error, name);
  }
}
