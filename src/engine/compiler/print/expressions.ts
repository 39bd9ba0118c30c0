// Prints expressions as JavaScript. `r` is the render, and `w` a value on its way to being settled.
import { typeOf } from '../../ir/analysis.js';
import type { Expr, Reading } from '../../ir/ir.js';
import { FragmentSite } from '../../runtime/render/find-fragment.js';
import { blockFragment, reshapeFragment } from '../../runtime/render/fragment.js';
import { isHiddenName, lookup, lookupLocal, Scope, SELECTION } from '../../runtime/render/scope.js';
import { awaited } from '../../runtime/values/deferred.js';
import { callFunction, plain } from '../../runtime/values/invoke.js';
import { mapItems, mapItemsSteps } from '../../runtime/values/iteration.js';
import { refuseAbsentVariable } from '../../runtime/values/mistaken-names.js';
import type { Position } from '../../support/source.js';
import { plainBinding, type Binding, type Names } from './bindings.js';
import { literalCode } from './literal.js';
import { ownerOf, readsTimeField } from './member-sources.js';
import { mayBeDeferred, type Program } from './program.js';

type Of<K extends Expr['kind']> = Expr & { kind: K };

export interface Place {
  readonly names: Names;
  readonly at: Position;
}

const OPERATORS = { and: '&&', or: '||', same: '===' } as const;

export class ExpressionPrinter {
  #mostInUse = 0;
  #inUse = 0;
  /** How many blocks are being printed. Each is a function with temporaries of its own. */
  #openBlocks = 0;
  /** Variables for the values that blocks read. */
  readonly #captured: string[] = [];

  constructor(
    readonly program: Program,
    readonly locals: Map<Expr, Binding>,
    /** Gives the code for a block's function. */
    readonly printBlock: (block: Of<'block'>, at: Position) => string,
  ) {}

  /** The variables that the function must declare. */
  get temporaries(): string {
    return ['w', ...Array.from({ length: this.#mostInUse }, (_, i) => `t${i}`), ...this.#captured].join();
  }

  print(expr: Expr, place: Place): string {
    const print = (inner: Expr): string => this.print(inner, place);
    switch (expr.kind) {
      case 'literal':
        return literalCode(expr.value);
      case 'constant':
        return this.program.constant(expr.value, place.at);
      case 'local':
        return this.bindingOf(expr, place)!.read();
      case 'render':
        return 'r';
      case 'scope':
        return place.names.materialize(() => this.program.constant(Scope));
      case 'variable': {
        const code = this.#variable(expr, place);
        return expr.neededTo ? this.#required(expr, code, expr.neededTo, place) : code;
      }
      case 'property':
        if (expr.own) return `${print(expr.target)}[${literalCode(expr.name)}]`;
        return (
          this.bindingOf(expr.target, place)?.field?.(expr.name) ??
          this.#onTarget(expr, place, (target) => this.#read(target, expr.name, expr.reading))
        );
      case 'method':
        return this.#onTarget(expr, place, (target) => this.#method(target, expr, place));
      case 'call':
        return this.#call(expr, place);
      case 'array':
        return `[${expr.parts.map(print).join()}]`;
      case 'concat':
        return `(${expr.parts.map(print).join('+')})`;
      case 'and':
      case 'or':
      case 'same':
        return `(${print(expr.left)}${OPERATORS[expr.kind]}${print(expr.right)})`;
      case 'not':
        return `(!${print(expr.operand)})`;
      case 'isNull':
        return `(${print(expr.operand)}==null)`;
      case 'when':
        return `(${print(expr.test)}?${print(expr.then)}:${print(expr.otherwise)})`;
      case 'let':
        return this.#let(expr, place);
      case 'assign':
        return `(${print(expr.local)}=${print(expr.value)})`;
      case 'map':
        return this.#map(expr, place);
      case 'fragment':
      case 'reshape':
        return this.program.linker.fragment?.(expr, place.at, print) ?? this.#fragment(expr, place);
      case 'block':
        return this.#block(expr, place);
    }
  }

  /** The binding that an expression simply names. */
  bindingOf(expr: Expr, { names }: Place): Binding | undefined {
    if (expr.kind === 'variable') return expr.selected ? undefined : names.find(expr.name);
    if (expr.kind !== 'local') return undefined;
    const binding = this.locals.get(expr);
    if (!binding) throw new Error('A processor uses a value outside the place that holds it');
    return binding;
  }

  /** Computes a lazy value and awaits a promise. */
  settled(code: string): string {
    if (!this.program.stepwise) return `${this.program.settler()}(${code})`;
    return `(${mayBeDeferred(`(w=${code})`, 'w')}?yield* ${this.program.constant(awaited)}(w):w)`;
  }

  #let({ local, value, body }: Of<'let'>, place: Place): string {
    return this.#withTemporary(this.print(value, place), (temporary) => {
      let captured: string | undefined;
      const read = (): string => (this.#openBlocks === 0 ? temporary : (captured ??= this.program.freshName()));
      this.locals.set(local, { read, field: null });
      const code = this.print(body, place);
      if (captured === undefined) return code;
      this.#captured.push(captured);
      return `${captured}=${temporary},${code}`;
    });
  }

  #block(block: Of<'block'>, place: Place): string {
    this.#openBlocks++;
    const code = this.printBlock(block, place.at);
    this.#openBlocks--;
    const scope = block.closed ? ',' + this.print({ kind: 'scope' }, place) : '';
    return `${this.program.constant(blockFragment)}(${code}${scope})`;
  }

  #variable({ name, selected }: Of<'variable'>, place: Place): string {
    const { names } = place;
    if (selected) {
      const known = names.find(SELECTION);
      if (known) return this.#read(known.read(), name);
      return this.#withTemporary(this.#variable({ kind: 'variable', name: SELECTION }, place), (selection) => {
        return `${selection}===undefined?${this.#variable({ kind: 'variable', name }, place)}:${this.#read(selection, name)}`;
      });
    }
    const binding = names.find(name);
    if (binding) return binding.read();
    if (isHiddenName(name)) return `${this.program.constant(lookupLocal)}(${names.scope},${literalCode(name)})`;
    // The render cannot see JavaScript's locals, so it is told of one that a misspelt name may mean.
    const near = names.near(name);
    return this.settled(
      `${this.program.constant(lookup)}(r,${names.scope},${literalCode(name)}${near ? ',' + literalCode(near) : ''})`,
    );
  }

  #read(target: string, name: string, reading?: Reading): string {
    const code = `${this.program.propertyReader(name, reading)}(r,${target})`;
    return this.program.stepwise ? this.settled(code) : code;
  }

  #onTarget(expr: Of<'property' | 'method'>, place: Place, use: (target: string) => string): string {
    const target = this.print(ownerOf(expr), place);
    if (expr.safe) return this.#withTemporary(target, (name) => `${name}==null?null:${use(name)}`);
    // An empty Optional may be a variable that is undefined.
    if (/^(?:present|isPresent|orElse)$/.test(expr.name)) return use(target);
    const action = expr.kind === 'method' ? `call ${expr.name}() on` : `read '${expr.name}' of`;
    return use(this.#required(expr.target, target, action, place));
  }

  /** Where the target is a variable that may not exist, the error for null names it. */
  #required(target: Expr, code: string, action: string, { names }: Place): string {
    if (target.kind !== 'variable' || target.selected || isHiddenName(target.name) || names.find(target.name))
      return code;
    const near = names.near(target.name);
    const words = [target.name, action, ...(near ? [near] : [])].map(literalCode).join();
    return `(${code}??${this.program.constant(refuseAbsentVariable)}(r,${names.scope},${words}))`;
  }

  #method(target: string, expr: Of<'method'>, place: Place): string {
    const { name, args, exact = false } = expr;
    const values = args.map((arg) => (exact ? this.print(arg, place) : this.#crossing(arg, place)));
    const caller = this.program.methodCaller(name, args.length, exact, readsTimeField(expr));
    return this.settled(`${caller}(${['r', target, ...values].join()})`);
  }

  /** An argument for code outside the engine. */
  #crossing(arg: Expr, place: Place): string {
    if (arg.kind === 'array') return `[${arg.parts.map((part) => this.#crossing(part, place)).join()}]`;
    const code = this.print(arg, place);
    const isPlain = ['literal', 'render', 'scope'].includes(arg.kind) || typeOf(arg) === 'string';
    return isPlain ? code : `${this.program.constant(plain)}(${code})`;
  }

  #call(expr: Of<'call'>, place: Place): string {
    // `callFunction` converts its arguments, but cannot tell a list that is written in place from one of the model.
    const crosses = (arg: Expr): boolean => expr.foreign === true || (expr.fn === callFunction && arg.kind === 'array');
    const args = expr.args.map((arg) => (crosses(arg) ? this.#crossing(arg, place) : this.print(arg, place))).join();
    const steps = this.program.stepwise ? expr.steps : undefined;
    const invocation = `${this.program.constant(steps ?? expr.fn, place.at)}(${args})`;
    const code = steps ? `(yield* ${invocation})` : invocation;
    if (expr.once) return `(${this.program.declare((name) => `let ${name};`)}??=${code})`;
    return expr.settle ? this.settled(code) : code;
  }

  #map({ items, item, body, untilTrue }: Of<'map'>, place: Place): string {
    const name = this.program.freshName();
    this.locals.set(item, plainBinding(name));
    const [source, result] = [this.print(items, place), this.print(body, place)];
    if (!this.program.stepwise)
      return `${this.program.constant(mapItems)}(${source},${untilTrue},(${name})=>${result})`;
    return `(yield* ${this.program.constant(mapItemsSteps)}(${source},${untilTrue},function*(${name}){return ${result}}))`;
  }

  #fragment(expr: Of<'fragment' | 'reshape'>, place: Place): string {
    const { program } = this;
    const print = (inner: Expr): string => this.print(inner, place);
    if (expr.kind === 'reshape')
      return `${program.constant(reshapeFragment)}(${print(expr.fragment)},${program.constant(expr.transform, place.at)})`;
    const names = expr.argumentNames ? `[${expr.argumentNames.map(literalCode).join()}]` : 'null';
    const settings = [program.linker.template(expr.owner), literalCode(expr.need), names].join();
    const site = program.declare((name) => `const ${name}=new ${program.constant(FragmentSite)}(${settings});`);
    // Undefined means this template, so a name that turns out undefined must not be passed as such.
    const template = expr.template.kind === 'literal' ? print(expr.template) : `${print(expr.template)}??null`;
    return this.settled(
      `${site}.find(r,${template},${print(expr.selector)},${print({ kind: 'array', parts: expr.args })})`,
    );
  }

  #withTemporary(value: string, use: (name: string) => string): string {
    const name = `t${this.#inUse++}`;
    this.#mostInUse = Math.max(this.#mostInUse, this.#inUse);
    const code = `(${name}=${value},${use(name)})`;
    this.#inUse--;
    return code;
  }
}
