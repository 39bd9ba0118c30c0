// Lets the evaluator wait. It leaves the expression, waits, and goes through it again with the values found so far, so
// that nothing is evaluated twice. Generators for each part would be simpler, but V8 takes long to optimise those.
import type { Expr } from '../../ir/ir.js';
import type { Steps } from '../../runtime/render/render.js';
import { awaited, force, isThenable } from '../../runtime/values/deferred.js';
import { mapItemsSteps } from '../../runtime/values/iteration.js';
import { Evaluator, type Of } from './evaluator.js';
import type { Sight } from './sight.js';

/** Is thrown to leave an expression. The steps give the value of the part that threw. */
class Pause {
  constructor(readonly steps: Steps<unknown>) {}
}

const UNFINISHED = /* @__PURE__ */ Symbol('unfinished');

/** Evaluates one expression at a time. */
export class StepwiseEvaluator extends Evaluator {
  /** The parts that have been entered, in order. A finished one has its value here, and its own parts are gone. */
  readonly #trail: unknown[] = [];
  #entered = 0;
  #next = 0;

  *steps(expr: Expr, sight: Sight): Steps<unknown> {
    for (this.#entered = 0; ;) {
      let pause: Pause;
      try {
        this.#next = 0;
        return this.value(expr, sight);
      } catch (thrown) {
        if (!(thrown instanceof Pause)) throw thrown;
        pause = thrown;
      }
      this.#finish(this.#trail.lastIndexOf(UNFINISHED, this.#entered - 1), yield* pause.steps);
    }
  }

  override value(expr: Expr, sight: Sight): unknown {
    const index = this.#next++;
    if (index === this.#entered) this.#trail[this.#entered++] = UNFINISHED;
    else if (this.#trail[index] !== UNFINISHED) return this.#trail[index];
    return this.#finish(index, super.value(expr, sight));
  }

  protected override settled(value: unknown): unknown {
    const forced = force(value);
    if (isThenable(forced)) throw new Pause(awaited(forced));
    return forced;
  }

  protected override call(call: Of<'call'>, args: readonly unknown[]): unknown {
    if (call.steps) throw new Pause(this.#callSteps(call, args));
    return super.call(call, args);
  }

  protected override map(map: Of<'map'>, items: readonly unknown[], sight: Sight): never {
    throw new Pause(this.#mapSteps(map, items, sight));
  }

  #finish(index: number, value: unknown): unknown {
    this.#entered = this.#next = index + 1;
    return (this.#trail[index] = value);
  }

  *#callSteps(call: Of<'call'>, args: readonly unknown[]): Steps<unknown> {
    const result = yield* Reflect.apply(call.steps!, undefined, args) as Steps<unknown>;
    if (call.once) this.host.kept.set(call, result);
    return call.settle && !call.once ? yield* awaited(result) : result;
  }

  *#mapSteps(map: Of<'map'>, items: readonly unknown[], sight: Sight): Steps<unknown> {
    if (this.host.takeRounds(map, items.length)) {
      const inner = new StepwiseEvaluator(this.host);
      const compute = (item: unknown): Steps<unknown> => inner.steps(map.body, sight.with(map.item, undefined, item));
      return yield* mapItemsSteps(items, map.untilTrue, compute);
    }
    const { steps, result } = this.host.compiledMap(map, items, sight);
    yield* steps!;
    return result();
  }
}
