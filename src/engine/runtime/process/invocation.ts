// What a `process` function gets as its context.
import type { LateExpressions } from '../../compiler/late.js';
import type { TemplateMode } from '../../support/modes.js';
import { splitTopLevel } from '../../support/scanning.js';
import { captureSteps, NO_OP, captureText } from '../render/fragment.js';
import type { Limits } from '../render/options.js';
import type { Render, Steps } from '../render/render.js';
import { declareVariable, findVariable, Scope } from '../render/scope.js';
import { awaited, now } from '../values/deferred.js';
import { plain } from '../values/invoke.js';
import type { HookContext } from './api.js';

/** One place where a `process` function runs. */
export interface ProcessSite {
  readonly mode: TemplateMode;
  readonly templateName: string;
  readonly expressions: LateExpressions;
  /** Evaluates its one text, `escape`, to the escaped value of the variable `VALUE`. */
  readonly escaping: LateExpressions;
  /** Most functions split the same text at each call. */
  lastSplit: { readonly text: string; readonly separator: string; readonly parts: readonly string[] } | undefined;
}

export const VALUE = '*value';

/** Unwinds a `process` function that has met a promise. */
class Suspension {}

/**
 * In a stream, a `process` function cannot wait. When it needs a value that is not there yet it is abandoned, and run
 * again once the value has come. The values and errors that it got before are replayed, so nothing is evaluated twice.
 */
export class Replay {
  /** Each gives its value, or throws its error, again. */
  readonly #outcomes: (() => unknown)[] = [];
  #next = 0;
  #pending: { steps: Steps<unknown>; first: PromiseLike<unknown> } | undefined;

  *run<T>(attempt: () => T): Steps<T> {
    for (; ; this.#next = 0) {
      try {
        const result = attempt();
        if (!this.#pending) return result;
      } catch (error) {
        if (!this.#pending) throw error;
      }
      const { steps, first } = this.#pending;
      this.#pending = undefined;
      try {
        const value = yield* resumed(steps, first);
        this.#outcomes.push(() => value);
      } catch (error) {
        this.#outcomes.push(throwing(error));
      }
    }
  }

  value(start: () => Steps<unknown>): unknown {
    if (!this.#pending && this.#next === this.#outcomes.length) this.#begin(start);
    if (this.#pending) throw new Suspension();
    return this.#outcomes[this.#next++]!();
  }

  #begin(start: () => Steps<unknown>): void {
    try {
      const steps = start();
      let step = steps.next();
      while (!step.done && !step.value) step = steps.next();
      if (step.done) this.#outcomes.push(() => step.value);
      else this.#pending = { steps, first: step.value! };
    } catch (error) {
      this.#outcomes.push(throwing(error));
    }
  }
}

function throwing(error: unknown): () => never {
  return () => {
    throw error;
  };
}

/** Delegates to steps that have yielded `first` already. */
function* resumed(steps: Steps<unknown>, first: PromiseLike<unknown>): Steps<unknown> {
  let started = false;
  const rest: Steps<unknown> = Object.assign(Object.create(steps) as Steps<unknown>, {
    next: (value: unknown) => (started ? steps.next(value) : ((started = true), { done: false, value: first })),
    throw: steps.throw.bind(steps),
    return: steps.return.bind(steps),
  });
  return yield* rest;
}

/** One is made for each call, and `#private` fields would make that slower. */
export class Invocation implements HookContext {
  private readonly render: Render;
  private readonly site: ProcessSite;
  private readonly replay: Replay | null;
  private scope: Scope | null;

  constructor(render: Render, scope: Scope | null, site: ProcessSite, replay: Replay | null) {
    this.render = render;
    this.scope = scope;
    this.site = site;
    this.replay = replay;
  }

  static scopeOf(invocation: Invocation): Scope | null {
    return invocation.scope;
  }

  static renderBlock(invocation: Invocation, block: unknown): string {
    const [render, scope, replay] = [invocation.render, invocation.scope, invocation.replay];
    return replay
      ? (replay.value(() => captureSteps(render, scope, block)) as string)
      : captureText(render, scope, block);
  }

  get locale(): string {
    return this.render.locale;
  }

  get timeZone(): string | undefined {
    return this.render.timeZone;
  }

  get contextPath(): string {
    return this.render.contextPath;
  }

  get limits(): Readonly<Limits> {
    return this.render.limits;
  }

  get mode(): TemplateMode {
    return this.site.mode;
  }

  get templateName(): string {
    return this.site.templateName;
  }

  evaluate(expression: string): unknown {
    const value = this.run(this.site.expressions, this.scope, expression);
    return value === NO_OP ? undefined : (plain(value) ?? null);
  }

  split(text: string, separator: string): string[] {
    const site = this.site;
    if (site.lastSplit?.text !== text || site.lastSplit.separator !== separator) {
      site.lastSplit = { text, separator, parts: splitTopLevel(text, separator) };
    }
    return site.lastSplit.parts.slice();
  }

  getVariable(name: string): unknown {
    const value = findVariable(this.render, this.scope, name);
    return plain(this.replay ? this.replay.value(() => awaited(value)) : now(value));
  }

  setVariable(name: string, value: unknown): void {
    this.scope = declareVariable(this.scope, name, value);
  }

  message(key: string, ...args: unknown[]): string | null {
    return this.render.findMessage(key, args);
  }

  escape(value: unknown): string {
    return this.run(this.site.escaping, new Scope(null, VALUE, value), 'escape') as string;
  }

  private run(expressions: LateExpressions, scope: Scope | null, text: string): unknown {
    const render = this.render;
    return this.replay
      ? this.replay.value(() => expressions.steps(render, scope, text))
      : expressions.evaluate(render, scope, text);
  }
}
