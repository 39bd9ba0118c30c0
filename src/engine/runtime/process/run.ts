// Calls `process` functions from compiled code.
import type { ElementProcessor, NodeProcessor, TemplateHook } from '../../compiler/api/dialect.js';
import { fail } from '../../support/errors.js';
import { copyTag, type Tag } from '../output/attributes.js';
import type { Render, Steps } from '../render/render.js';
import { declareVariable, type Scope } from '../render/scope.js';
import { isThenable } from '../values/deferred.js';
import { Effects, ElementHandle } from './element.js';
import { Invocation, Replay, type ProcessSite } from './invocation.js';

/** Does one place's work. `again` says that it may be run more than once. */
export type Work<T> = (invocation: Invocation, again: boolean, first: never, second: never) => T;

export function runProcess<T>(
  render: Render,
  scope: Scope | null,
  site: ProcessSite,
  work: Work<T>,
  first: never,
  second: never,
): T {
  return work(new Invocation(render, scope, site, null), false, first, second);
}

export function runProcessSteps<T>(
  render: Render,
  scope: Scope | null,
  site: ProcessSite,
  work: Work<T>,
  first: never,
  second: never,
): Steps<T> {
  const replay = new Replay();
  return replay.run(() => work(new Invocation(render, scope, site, replay), true, first, second));
}

function synchronous<T>(result: T): T {
  if (!isThenable(result)) return result;
  result.then(undefined, () => {});
  return fail(
    'ASYNC_VALUE',
    'A process function cannot be async. Put promises in the model, and render with processAsync',
  );
}

export function elementWork(processor: ElementProcessor, name: string, value: string): Work<Effects> {
  return (invocation, again, tag: Tag, block: unknown) => {
    const effects = new Effects(again ? copyTag(tag) : tag, invocation);
    synchronous(processor.process!(new ElementHandle(name, effects, block), value, invocation));
    if (again) tag.attributes.splice(0, Infinity, ...effects.tag.attributes);
    return effects;
  };
}

/** Gives the new text, null to remove the node, or undefined where no processor changed it. */
export function nodeWork(processors: readonly NodeProcessor[], source: string): Work<string | null | undefined> {
  return (invocation) => {
    let text: string | undefined;
    for (const processor of processors) {
      const result = synchronous(processor.process!(text ?? source, invocation));
      if (result === null) return null;
      text = result ?? text;
    }
    return text;
  };
}

export function hookWork(hook: TemplateHook): Work<{ markup: string; scope: Scope | null }> {
  return (invocation) => ({
    markup: synchronous(hook.process!(invocation)) ?? '',
    scope: Invocation.scopeOf(invocation),
  });
}

/** Whether a child is written. `tests` is null until the later processor that chooses among the children has run. */
export function isKept(tests: readonly boolean[] | null, index: number): boolean {
  return tests?.[index] ?? true;
}

const ONCE: readonly unknown[] = [null];

export function roundsOf({ removed, iteration }: Effects): unknown {
  return removed ? null : iteration ? iteration.items : ONCE;
}

export function scopeForRound({ invocation, iteration }: Effects, item: unknown, status: unknown): Scope | null {
  const scope = Invocation.scopeOf(invocation);
  return iteration
    ? declareVariable(declareVariable(scope, iteration.name, item), iteration.statusName, status)
    : scope;
}
