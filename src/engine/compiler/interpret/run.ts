// One interpreted call of a unit or a block. Every node but text has one expression, so a call takes turns: it goes on
// to the next expression, has that evaluated, and does with the value what the node says.
import { call, constant } from '../../ir/builders.js';
import type { Expr, IrNode, Local } from '../../ir/ir.js';
import { lineData, lineText, splitLines } from '../../runtime/output/line-trimmer.js';
import { fragmentSteps, renderFragment } from '../../runtime/render/fragment.js';
import { CHUNK_SIZE, SPILL_SIZE, type Render, type Steps } from '../../runtime/render/render.js';
import type { Scope } from '../../runtime/render/scope.js';
import type { StepCode, StringCode } from '../../runtime/render/units.js';
import { Cursor, itemsToRepeat, IterationStatus } from '../../runtime/values/iteration.js';
import { fail, located } from '../../support/errors.js';
import { locate, type Position } from '../../support/source.js';
import { Evaluator, type Host, type Of } from './evaluator.js';
import type { Interpreter } from './interpreter.js';
import { own, Sight } from './sight.js';
import { StepwiseEvaluator } from './stepwise-evaluator.js';

/** A loop that is under way. */
interface Rounds {
  readonly kind: 'rounds';
  readonly loop: IrNode & { kind: 'loop' };
  readonly items: readonly unknown[];
}

/** Nodes that are being run. These lists are linked, and no calls, so that deep markup needs no more of the stack. */
class List {
  next = 0;

  constructor(
    readonly nodes: readonly IrNode[],
    readonly sight: Sight,
    readonly at: Position,
    readonly outer: List | null,
    /** Where the list stands for a loop, and has no nodes. Then `next` counts the rounds. */
    readonly rounds: Rounds | null = null,
  ) {}
}

/** These hold what is passed to a compiled part, and what it gives back. */
const ITEMS: Local = { kind: 'local' };
const RESULT: Local = { kind: 'local' };

const SETTLED = /* @__PURE__ */ Object.assign(/* @__PURE__ */ Object.create(null) as object, { settle: true });

function itemAt(items: readonly unknown[], index: number): unknown {
  return items[index];
}

export class Run implements Host {
  readonly kept: Host['kept'];
  list: List;
  /** What the expression that is being evaluated belongs to. */
  node!: Exclude<IrNode, { kind: 'text' | 'fail' }> | Rounds;
  /** The output of a render that is not stepwise: the part that is done with, and the rest. */
  done = '';
  out = '';

  constructor(
    readonly unit: Interpreter,
    readonly render: Render,
    nodes: readonly IrNode[],
    sight: Sight,
    /** Where errors point. */
    public at: Position,
    readonly inPlace: boolean,
  ) {
    this.kept = unit.kept;
    this.list = new List(nodes, sight, at, null);
  }

  text(): string {
    const evaluator = new Evaluator(this);
    try {
      for (let expr; (expr = this.#next());) this.#use(evaluator.value(expr, this.list.sight));
    } catch (error) {
      throw located(error, locate(this.at), this.inPlace);
    }
    return this.done + this.out;
  }

  *steps(): Steps<void> {
    const evaluator = new StepwiseEvaluator(this);
    try {
      for (let expr; (expr = this.#next());) {
        if (this.render.out.length >= CHUNK_SIZE) yield;
        const rest = this.#use(yield* evaluator.steps(expr, this.list.sight));
        if (rest) yield* rest;
      }
    } catch (error) {
      throw located(error, locate(this.at), this.inPlace);
    }
  }

  takeRounds(map: Of<'map'>, count: number): boolean {
    return this.unit.takeRounds(map, count);
  }

  blockCode(block: Of<'block'>, { cells }: Sight): StringCode | StepCode {
    const { unit, at } = this;
    const inPlace = !own(block, 'closed');
    const code = unit.code(block.nodes, at, cells, inPlace);
    // A compiled loop may insert the block in each round.
    return ((render, scope) =>
      unit.takeRounds(block, 1)
        ? code(render, scope)
        : unit.parts.run(block, block.nodes, at, render, new Sight(cells, scope), inPlace)) as StringCode;
  }

  compiledMap(map: Of<'map'>, items: readonly unknown[], sight: Sight): ReturnType<Host['compiledMap']> {
    const inner = sight.with(ITEMS, undefined, items).with(RESULT, undefined, null);
    const effect: Expr = { kind: 'assign', local: RESULT, value: { ...map, items: ITEMS } };
    return { steps: this.#compiled(map, { kind: 'run', effect }, inner), result: () => inner.cells!.value };
  }

  /** Writes the text up to the next expression, and returns that. */
  #next(): Expr | undefined {
    for (;;) {
      const { list } = this;
      if (list.next < list.nodes.length) {
        const node = list.nodes[list.next++]!;
        if (node.kind !== 'text') return this.#enter(node);
        this.#text(node.text);
        continue;
      }
      if (list.rounds !== null) {
        this.at = list.at;
        if (list.next > 0) this.#spill();
        const { items } = (this.node = list.rounds);
        if (list.next < items.length) return call(itemAt, [constant(items), list.next], SETTLED);
      }
      if (list.outer === null) return undefined;
      this.list = list.outer;
    }
  }

  #enter(node: Exclude<IrNode, { kind: 'text' }>): Expr {
    this.at = own(node, 'at') ?? this.list.at;
    if (node.kind === 'fail') return fail(node.code, node.reason);
    this.node = node;
    switch (node.kind) {
      case 'bind':
      case 'output':
        return node.value;
      case 'branch':
        return node.test;
      case 'call':
        return node.fragment;
      case 'loop':
        return node.items;
      case 'rescope':
        return node.scope;
      case 'run':
        return node.effect;
    }
  }

  /** In a stepwise render, it may return steps that do the rest. */
  #use(value: unknown): Steps<void> | void {
    const { node, render } = this;
    const { sight } = this.list;
    switch (node.kind) {
      case 'bind':
        return this.#open(node.body, sight.with(own(node, 'local'), own(node, 'name'), value));
      case 'output':
        return this.#write(this.unit.style.trimLines ? lineData(render, value as string) : (value as string));
      case 'branch':
        return this.#open(value ? node.then : node.otherwise, sight);
      case 'rounds': {
        const { loop, items } = node;
        const status = new IterationStatus(items, this.list.next++, value);
        if (status.index > 0) this.#text(loop.separator);
        return this.#open(loop.body, sight.with(loop.item, undefined, value).with(loop.status, undefined, status));
      }
      case 'call':
        if (this.unit.style.stepwise) return fragmentSteps(render, sight.scope, value, own(node, 'bound'));
        this.#write(renderFragment(render, sight.scope, value, own(node, 'bound')));
        return this.#spill();
      case 'loop': {
        const items = itemsToRepeat(value);
        // Items that arrive one by one may be any number.
        if (!this.unit.takeRounds(node, items instanceof Cursor ? Infinity : items.length))
          return this.#compiled(node, { ...node, items: ITEMS }, sight.with(ITEMS, undefined, items));
        return this.#open([], sight, { kind: 'rounds', loop: node, items: items as readonly unknown[] });
      }
      case 'rescope':
        return this.#open(node.body, new Sight(sight.cells, value as Scope | null));
    }
  }

  #open(nodes: readonly IrNode[], sight: Sight, rounds?: Rounds): void {
    this.list = new List(nodes, sight, this.at, this.list, rounds);
  }

  /** Runs the node as compiled code, which is kept under `key`. */
  #compiled(key: object, node: IrNode, sight: Sight): Steps<void> | undefined {
    const result = this.unit.parts.run(key, [node], this.at, this.render, sight, true);
    return typeof result === 'string' ? void this.#write(result) : result;
  }

  #text(text: string): void {
    this.#write(this.unit.style.trimLines ? lineText(this.render, ...splitLines(text)) : text);
  }

  #write(text: string): void {
    if (this.unit.style.stepwise) this.render.out += text;
    else this.out += text;
  }

  #spill(): void {
    if (this.out.length < SPILL_SIZE) return;
    this.done = this.render.append(this.done, this.out);
    this.out = '';
  }
}
