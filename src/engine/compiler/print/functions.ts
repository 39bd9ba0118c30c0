// Prints nodes as a function, or stepwise as a generator. In the code, `s` is the scope and `p` the position for errors.
import { isTrivial } from '../../ir/analysis.js';
import { call, SCOPE } from '../../ir/builders.js';
import type { Expr, IrNode } from '../../ir/ir.js';
import { Cursor, IterationStatus, itemsToRepeat } from '../../runtime/values/iteration.js';
import { fail, located } from '../../support/errors.js';
import type { Position } from '../../support/source.js';
import { Names, plainBinding, type Binding } from './bindings.js';
import { CodeWriter } from './code-writer.js';
import { byteDestination, stringDestination, type Destination } from './destinations.js';
import { ExpressionPrinter, type Place } from './expressions.js';
import { Program, type Linker, type Style } from './program.js';

type Of<K extends IrNode['kind']> = IrNode & { kind: K };

/** Statements that return the function for the nodes. */
export function printUnit(
  nodes: readonly IrNode[],
  start: Position,
  linker: Linker,
  style: Style,
  isBlock = false,
): string {
  const program = new Program(linker, style, start);
  const locals = new Map<Expr, Binding>();
  // Detached blocks are printed one after another, so that no nesting of elements can exhaust the stack.
  const waiting: (() => void)[] = [];
  const printBlock = (block: Expr & { kind: 'block' }, at: Position): string => {
    // A block may be wanted as a value, so it always gives a string.
    const print = (): string =>
      new FunctionPrinter(program, stringDestination(program), locals, printBlock).print(
        block.nodes,
        at,
        !block.closed,
      );
    if (!block.detached) return print();
    const name = program.freshName();
    waiting.push(() => program.declare(() => `const ${name}=${print()};`));
    return name;
  };
  const destination = (style.bytes && !isBlock ? byteDestination : stringDestination)(program);
  const main = new FunctionPrinter(program, destination, locals, printBlock).print(nodes, start, isBlock);
  for (const printWaiting of waiting) printWaiting();
  return program.finish(main);
}

/** Statements that return a function for one expression. Its errors get their position from its caller. */
export function printExpression(expr: Expr, at: Position, linker: Linker, stepwise: boolean): string {
  const program = new Program(linker, { stepwise, trimLines: false }, at);
  const printer = new ExpressionPrinter(program, new Map(), () =>
    fail('DIRECTIVE', 'A block cannot stand in this expression'),
  );
  const code = printer.print(expr, { names: new Names('s'), at });
  return program.finish(`(function${stepwise ? '*' : ''}(r,s){let ${printer.temporaries};return ${code}})`);
}

class FunctionPrinter {
  readonly #program: Program;
  readonly #destination: Destination;
  readonly #expressions: ExpressionPrinter;
  readonly #code: CodeWriter;
  /** The tests of the branches around the node that is being printed. */
  readonly #decided = new Map<Expr, boolean>();
  #loopDepth = 0;

  constructor(
    program: Program,
    destination: Destination,
    locals: Map<Expr, Binding>,
    printBlock: ExpressionPrinter['printBlock'],
  ) {
    this.#program = program;
    this.#expressions = new ExpressionPrinter(program, locals, printBlock);
    this.#destination = destination;
    this.#code = new CodeWriter(destination.text);
  }

  print(nodes: readonly IrNode[], at: Position, inBlock: boolean): string {
    this.#nodes(nodes, { names: new Names('s'), at });
    const rethrow = `throw ${this.#program.constant(located)}(e,L(p)${inBlock ? ',true' : ''})`;
    const body = `p=${this.#program.positionIndex(at)},${this.#expressions.temporaries};\ntry{\n${this.#code}\n}catch(e){${rethrow}}`;
    return this.#destination.wrap(body);
  }

  /** A `bind` that ends a list continues it, so that a long run of them nests neither calls nor blocks. */
  #nodes(first: readonly IrNode[], outer: Place): void {
    const declarations: (() => void)[] = [];
    for (let nodes: readonly IrNode[] | undefined = first; nodes;) {
      const list: readonly IrNode[] = this.#program.rewrite?.(nodes, outer.at) ?? nodes;
      nodes = undefined;
      for (let index = 0; index < list.length; index++) {
        const node = list[index]!;
        if (node.kind === 'text') {
          this.#code.text(node.text);
          continue;
        }
        const place = node.at ? { names: outer.names, at: node.at } : outer;
        if (node.kind !== 'bind') this.#node(node, place);
        else if (index < list.length - 1) this.#nodes([node], outer);
        else {
          if (declarations.length === 0) this.#code.silent('{');
          outer = this.#bind(node, place, declarations);
          nodes = node.body;
        }
      }
    }
    if (declarations.length === 0) return;
    while (declarations.length > 0) declarations.pop()!();
    this.#code.silent('}');
  }

  #node(node: Exclude<IrNode, { kind: 'text' | 'bind' }>, place: Place): void {
    const code = this.#code;
    switch (node.kind) {
      case 'output':
        return void code.barrier(
          this.#destination.output(node.value, (expr, within) => this.#value(expr, place, within)),
        );
      case 'branch':
        return this.#branch(node, place);
      case 'loop':
        return this.#loop(node, place);
      case 'rescope': {
        const scope = this.#program.freshName();
        code.silent(`{const ${scope}=${this.#value(node.scope, place)};`);
        this.#nodes(node.body, { names: new Names(scope), at: place.at });
        return void code.silent('}');
      }
      case 'call':
        return this.#call(node, place);
      case 'run':
        return void code.barrier(`${this.#value(node.effect, place)};`);
      case 'fail':
        return void code.barrier(`${this.#value(call(fail, [node.code, node.reason]), place)};`);
    }
  }

  /** The expression, after noting its position. */
  #value(expr: Expr, place: Place, within = expr): string {
    const code = this.#expressions.print(expr, place);
    return isTrivial(within) ? code : `(${this.#mark(place)},${code})`;
  }

  #mark({ at }: Place): string {
    return `p=${this.#program.positionIndex(at)}`;
  }

  #branch({ test, then, otherwise }: Of<'branch'>, place: Place): void {
    const decided = this.#decided.get(test);
    if (decided !== undefined) return this.#nodes(decided ? then : otherwise, place);
    const arm = (outcome: boolean, nodes: readonly IrNode[]) => () => {
      if (test.kind === 'local' && test.value) this.#decided.set(test, outcome);
      this.#nodes(nodes, place);
      this.#decided.delete(test);
    };
    // A stream sends what it has before it waits for the test; only the start of a loop's row may be held back.
    const carry = !this.#program.stepwise || this.#loopDepth > 0;
    this.#code.branch(this.#value(test, place), carry, arm(true, then), arm(false, otherwise));
  }

  /** Returns the place of the body. The declaration is printed after that, when it is known whether it is needed. */
  #bind(node: Of<'bind'>, place: Place, declarations: (() => void)[]): Place {
    const alias = node.mutable ? undefined : this.#expressions.bindingOf(node.value, place);
    const name = this.#program.freshName();
    const declare = this.#code.silent('');
    let used = !node.optional && !alias;
    declarations.push(() => used && declare(`let ${name}=${this.#value(node.value, place)};`));
    const binding = alias ?? { read: () => ((used = true), name), field: null };
    if (node.local) this.#expressions.locals.set(node.local, binding);
    return node.name === undefined ? place : { names: place.names.with(node.name, binding), at: place.at };
  }

  #call({ fragment, bound }: Of<'call'>, place: Place): void {
    const args = `r,${this.#expressions.print(SCOPE, place)},${this.#expressions.print(fragment, place)}${bound ? ',true' : ''}`;
    this.#code.barrier(`${this.#mark(place)};${this.#destination.insert(args)}${this.#destination.spill()}`);
  }

  #loop(node: Of<'loop'>, place: Place): void {
    const program = this.#program;
    const [items, cursor, index, item] = [
      program.freshName(),
      program.freshName(),
      program.freshName(),
      program.freshName(),
    ];
    let lookAhead = false;
    const fields = new Map([
      ['index', index],
      ['count', `(${index}+1)`],
      ['current', item],
      ['odd', `(${index}%2===0)`],
      ['even', `(${index}%2===1)`],
      ['first', `(${index}===0)`],
      ['last', `(${cursor}===null?${index}===${items}.length-1:${cursor}.isLast)`],
    ]);
    this.#expressions.locals.set(node.item, plainBinding(item)).set(node.status, {
      read: () => `(new ${program.constant(IterationStatus)}(${items},${index},${item}))`,
      field: (name) => ((lookAhead ||= name === 'last'), fields.get(name)),
    });
    const source = `(${this.#mark(place)},${program.constant(itemsToRepeat)}(${this.#expressions.print(node.items, place)}))`;
    // The separator usually stands before the loop too. Then it can lead every round, and merge with the round's text.
    const { separator } = node;
    const leads = separator !== '' && this.#code.retract(separator);
    const start = this.#code.barrier('');
    if (leads) this.#code.text(separator);
    else if (separator !== '')
      this.#code.branch(
        `${index}>0`,
        false,
        () => this.#code.text(separator),
        () => {},
      );
    this.#loopDepth++;
    this.#nodes(node.body, place);
    this.#loopDepth--;
    const advance = `${program.stepwise ? `${cursor}.isAsync?yield* ${cursor}.advanceSteps(${lookAhead}):` : ''}${cursor}.advance()`;
    start(
      `{const ${items}=${source},${cursor}=${items} instanceof ${program.constant(Cursor)}?${items}:null;\n` +
        `let ${index}=0;try{for(;${cursor}===null?${index}<${items}.length:${advance};${index}++){\n` +
        `const ${item}=${this.#expressions.settled(`${cursor}===null?${items}[${index}]:${cursor}.value`)};`,
    );
    const close = program.stepwise
      ? `if(${cursor}!==null&&(w=${cursor}.close()))yield w`
      : `if(${cursor}!==null)${cursor}.close()`;
    this.#code.barrier(`${this.#mark(place)};${this.#destination.spill()}}}finally{${close}}`);
    if (leads) this.#code.barrier(`if(${index}===0)${this.#code.printText(separator)}`);
    this.#code.silent('}');
  }
}
