// Works out the values of expressions, in a render that does not wait.
import type { Expr, Reading } from '../../ir/ir.js';
import { FragmentSite } from '../../runtime/render/find-fragment.js';
import { blockFragment, reshapeFragment } from '../../runtime/render/fragment.js';
import type { Render, Steps } from '../../runtime/render/render.js';
import { isHiddenName, lookup, lookupLocal, SELECTION } from '../../runtime/render/scope.js';
import type { StepCode, StringCode } from '../../runtime/render/units.js';
import { plain } from '../../runtime/values/crossing.js';
import { now } from '../../runtime/values/deferred.js';
import { mapItems } from '../../runtime/values/iteration.js';
import { refuseAbsentVariable } from '../../runtime/values/mistaken-names.js';
import { methodCaller, propertyReader, sharedAccessor } from '../print/accessors.js';
import { actionOn, crosses, mayCross } from '../print/expression-rules.js';
import { ownerOf, readsTimeField } from '../print/member-sources.js';
import { templateOf } from '../template-of-source.js';
import { own, type Sight } from './sight.js';

export type Of<K extends Expr['kind']> = Expr & { kind: K };

/** What an expression needs of the render and the unit around it. */
export interface Host {
  readonly render: Render;
  /** What lasts from one render to the next: the results of calls that are made once, and fragments' sites. */
  readonly kept: Map<Expr, unknown>;
  blockCode(block: Of<'block'>, sight: Sight): StringCode | StepCode;
  /** Counts the rounds. False where they are too many to interpret. */
  takeRounds(map: Of<'map'>, count: number): boolean;
  /** Has compiled code work out the map. It gives steps in a stepwise render, and then `result` has the value. */
  compiledMap(map: Of<'map'>, items: readonly unknown[], sight: Sight): { steps?: Steps<void>; result(): unknown };
}

export class Evaluator {
  constructor(readonly host: Host) {}

  /** The commonest kinds come first. */
  value(expr: Expr, sight: Sight): unknown {
    switch (expr.kind) {
      case 'local':
        return sight.cellOf(expr).value;
      case 'call': {
        const kept = expr.once ? this.host.kept.get(expr) : undefined;
        return kept ?? this.call(expr, this.#list(expr.args, sight, mayCross(expr) && expr));
      }
      case 'literal':
      case 'constant':
        return expr.value;
      case 'render':
        return this.host.render;
      case 'variable':
        return this.#variable(expr, sight);
      case 'property':
      case 'method':
        return this.#member(expr, sight);
      case 'not':
        return !this.value(expr.operand, sight);
      case 'isNull':
        return (this.value(expr.operand, sight) ?? null) === null;
      case 'same':
        return this.value(expr.left, sight) === this.value(expr.right, sight);
      case 'when':
        return this.value(this.value(expr.test, sight) ? expr.then : expr.otherwise, sight);
      case 'scope':
        return sight.scope;
      case 'and':
        return this.value(expr.left, sight) && this.value(expr.right, sight);
      case 'or':
        return this.value(expr.left, sight) || this.value(expr.right, sight);
      case 'let':
        return this.value(expr.body, sight.with(expr.local, undefined, this.value(expr.value, sight)));
      case 'array':
        return this.#list(expr.parts, sight, false);
      case 'concat':
        return (this.#list(expr.parts, sight, false) as string[]).reduce((text, part) => text + part);
      case 'assign':
        return (sight.cellOf(expr.local).value = this.value(expr.value, sight));
      case 'map':
        return this.map(expr, this.value(expr.items, sight) as readonly unknown[], sight);
      case 'fragment':
        return this.#fragment(expr, sight);
      case 'reshape':
        return reshapeFragment(this.value(expr.fragment, sight), expr.transform);
      case 'block':
        return blockFragment(this.host.blockCode(expr, sight), own(expr, 'closed') ? sight.scope : undefined);
    }
  }

  /** This and the next two are the last thing that an expression does, and where a stepwise render may wait. */
  protected settled(value: unknown): unknown {
    return now(value);
  }

  protected call(call: Of<'call'>, args: readonly unknown[]): unknown {
    const result: unknown = Reflect.apply(call.fn, undefined, args);
    if (call.once) this.host.kept.set(call, result);
    return call.settle && !call.once ? this.settled(result) : result;
  }

  protected map(map: Of<'map'>, items: readonly unknown[], sight: Sight): unknown {
    if (!this.host.takeRounds(map, items.length)) return this.host.compiledMap(map, items, sight).result();
    return mapItems(items, map.untilTrue, (item) => this.value(map.body, sight.with(map.item, undefined, item)));
  }

  /** `crossing` says which values go to code outside the engine: all, none, or those that the call chooses. */
  #list(items: readonly Expr[], sight: Sight, crossing: boolean | Of<'call'>): unknown[] {
    const values: unknown[] = [];
    for (let index = 0; index < items.length; index++) {
      const item = items[index]!;
      if (crossing === false || (crossing !== true && !crosses(crossing, item))) values.push(this.value(item, sight));
      else values.push(item.kind === 'array' ? this.#list(item.parts, sight, true) : plain(this.value(item, sight)));
    }
    return values;
  }

  #variable(variable: Of<'variable'>, sight: Sight): unknown {
    const { name } = variable;
    if (own(variable, 'selected')) {
      const selection = lookupLocal(sight.scope, SELECTION);
      if (selection !== undefined) return this.#read(selection, name, undefined);
    }
    const declared = sight.declared(name);
    if (declared) return declared.value;
    if (isHiddenName(name)) return lookupLocal(sight.given, name);
    const value = lookup(this.host.render, sight.scope, name);
    if (value === undefined) this.#require(variable, own(variable, 'neededTo'), sight);
    return this.settled(value);
  }

  /** Fails where the target is a variable that does not exist, and `action` needs its value. */
  #require(target: Expr, action: string | undefined, sight: Sight): void {
    if (action && target.kind === 'variable' && !own(target, 'selected') && !isHiddenName(target.name))
      refuseAbsentVariable(this.host.render, sight.scope, target.name, action);
  }

  #member(expr: Of<'property' | 'method'>, sight: Sight): unknown {
    if (expr.kind === 'property' && own(expr, 'own'))
      return (this.value(expr.target, sight) as Record<string, unknown>)[expr.name];
    const target = this.value(ownerOf(expr), sight);
    if (target === null || target === undefined) {
      if (own(expr, 'safe')) return null;
      this.#require(expr.target, actionOn(expr), sight);
    }
    if (expr.kind === 'property') return this.#read(target, expr.name, own(expr, 'reading'));
    const exact = own(expr, 'exact') ?? false;
    const caller = sharedAccessor(methodCaller(expr.name, expr.args.length, exact, readsTimeField(expr)));
    return this.settled(caller(this.host.render, target, ...this.#list(expr.args, sight, !exact)));
  }

  #read(target: unknown, name: string, reading: Reading | undefined): unknown {
    return this.settled(sharedAccessor(propertyReader(name, reading, true))(this.host.render, target));
  }

  #fragment(expr: Of<'fragment'>, sight: Sight): unknown {
    const { kept, render } = this.host;
    let site = kept.get(expr) as FragmentSite | undefined;
    if (!site) kept.set(expr, (site = new FragmentSite(templateOf(expr.owner), expr.need, expr.argumentNames)));
    // Undefined means this template, so a name that turns out undefined must not be passed as such.
    const template =
      expr.template.kind === 'literal' ? expr.template.value : (this.value(expr.template, sight) ?? null);
    return this.settled(
      site.find(render, template, this.value(expr.selector, sight), this.#list(expr.args, sight, false)),
    );
  }
}
