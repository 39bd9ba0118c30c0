// The ways to render a template, shared by the engine and by precompiled modules.
import { toTemplateError, type TemplateError } from '../../support/errors.js';
import { claimDeeply } from '../values/claim.js';
import { dropAsyncAdvice, force, isThenable, Lazy, now } from '../values/deferred.js';
import { option } from '../values/members.js';
import { Context } from './context.js';
import { isMissing, normalizeSelector, refuseMissingFragment, refuseMissingTemplate } from './find-fragment.js';
import { checkFormErrors } from './form-errors.js';
import type { RenderOptions } from './options.js';
import { Render, type Environment, type Steps } from './render.js';
import { checkSchemaOption, enforceSchema, refuseToStream } from './schema.js';
import { streamOf, untilAborted } from './stream.js';
import type { Missing, StepCode, StringCode, Template, TemplateLoader, Unit } from './units.js';

const WHOLE: readonly string[] = [];

function enter(render: Render, name: string, found: Template | Missing): Unit {
  if (isMissing(found)) return refuseMissingTemplate(name, found);
  const given = option(render.options, 'selectors');
  const selectors = given ? (typeof given === 'string' ? [given] : given).map(normalizeSelector) : WHOLE;
  for (const selector of selectors) if (!found.select([selector])) refuseMissingFragment(found, selector);
  render.enter(found);
  return found.entry(selectors)!;
}

function load(render: Render, name: string): ReturnType<Render['load']> {
  return typeof name === 'string' ? render.load(name) : refuseMissingTemplate(typeof name, []);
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

  /** Once it has begun, the first of a render's `templates` is the one that was asked for. */
  start(name: string, given: object | null | undefined, options: RenderOptions | undefined): Render {
    let render: Render | undefined;
    try {
      const model = now(given) as typeof given;
      render =
        model instanceof Context
          ? new Render(this.environment, this.loader, Context.variablesOf(model), Context.optionsOf(model, options))
          : new Render(this.environment, this.loader, model ?? undefined, options);
      checkFormErrors(render.formErrors);
      if (render.schema !== undefined) checkSchemaOption(render.schema);
      return render;
    } catch (error) {
      claimDeeply(given instanceof Context ? Context.variablesOf(given) : given);
      // A wrong shape of `formErrors` or `schema` is the program's mistake, and no template's.
      throw render ? error : failureOf(error, name);
    }
  }

  /** `make` gives a template that has no name to load it by. */
  toText(render: Render, name: string, make?: () => Template): string {
    try {
      const unit = enter(render, name, make ? make() : (now(load(render, name)) as Template | Missing));
      const output = render.filtered(
        (unit.code(false, render.trace) as StringCode)(render, null) + render.lastLine(),
        true,
      );
      render.checkSize(output.length);
      return validated(render, output, name);
    } catch (error) {
      claimDeeply(render.variables);
      throw failureOf(error, name);
    }
  }

  toStream(render: Render, name: string): AsyncGenerator<string, void> {
    if (render.schema === undefined) return chunksOf(render, name);
    claimDeeply(render.variables);
    return refuseToStream();
  }

  async toTextAsync(render: Render, name: string): Promise<string> {
    let output = '';
    for await (const chunk of chunksOf(render, name)) {
      try {
        output = render.append(output, chunk);
      } catch (error) {
        throw failureOf(error, name);
      }
    }
    return validated(render, output, name);
  }

  process(name: string, model?: object | null, options?: RenderOptions): string {
    return this.toText(this.start(name, model, options), name);
  }

  async processAsync(name: string, model?: object | null, options?: RenderOptions): Promise<string> {
    if (isDeferred(model)) model = await untilAborted(settled(model, name), option(options, 'signal'));
    return this.toTextAsync(this.start(name, model, options), name);
  }

  stream(name: string, model?: object | null, options?: RenderOptions): AsyncGenerator<string, void> {
    if (!isDeferred(model)) return this.toStream(this.start(name, model, options), name);
    if (model instanceof Promise) claimDeeply(model);
    if (option(options, 'schema')) refuseToStream();
    return this.#streamLater(name, model, options);
  }

  async *#streamLater(name: string, model: unknown, options: RenderOptions | undefined): AsyncGenerator<string, void> {
    yield* this.stream(name, await untilAborted(settled(model, name), option(options, 'signal')), options);
  }
}

function chunksOf(render: Render, name: string): AsyncGenerator<string, void> {
  return streamOf(render, templateSteps(render, name), option(render.options, 'signal'));
}

function validated({ schema, trace }: Render, output: string, name: string): string {
  try {
    if (schema !== undefined) enforceSchema(schema, output, trace!);
    return output;
  } catch (error) {
    throw failureOf(error, name);
  }
}

function isDeferred(model: unknown): boolean {
  return model instanceof Lazy || isThenable(model);
}

async function settled(model: unknown, name: string): Promise<object | undefined> {
  try {
    while (isDeferred(model)) model = await force(model);
    return model as object | undefined;
  } catch (error) {
    throw failureOf(error, name);
  }
}

function* templateSteps(render: Render, name: string): Steps<void> {
  try {
    const loading = load(render, name);
    const unit = enter(render, name, isThenable(loading) ? ((yield loading) as Template | Missing) : loading);
    yield* (unit.code(true, render.trace) as StepCode)(render, null);
    render.out += render.lastLine();
  } catch (error) {
    throw dropAsyncAdvice(failureOf(error, name));
  }
}
