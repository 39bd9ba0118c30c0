// What a dialect builds the intermediate form with.
import type { RenderState } from '../runtime/render/options.js';
import type { CallOptions, Expr, IrNode, Primitive, Transform } from './ir.js';

/** Builds expressions and nodes. Treat both as opaque. An expression is evaluated at each place where it is used. */
export interface Ir {
  /** The `RenderState`, to pass to a function. */
  readonly render: Expr;
  /** The `LocalVariables` here, to pass to a function that gives them to `dialectTools`. */
  readonly scope: Expr;
  literal(value: Primitive): Expr;
  /** Any value that exists while compiling. */
  constant(value: unknown): Expr;
  /** A name that starts with `*` is hidden from templates, and undefined until a processor sets it. */
  variable(name: string): Expr;
  property(target: Expr, name: string): Expr;
  call(fn: (...args: never[]) => unknown, args: readonly (Expr | Primitive)[], options?: CallOptions): Expr;
  /** The one instance of a class that a render has. */
  instance(type: new (render: RenderState) => object): Expr;
  array(items: readonly (Expr | Primitive)[]): Expr;
  /** Joins values as text. Null reads `null`. */
  concat(...parts: (Expr | string)[]): Expr;
  /** A value as text. Null reads as nothing. */
  string(value: Expr): Expr;
  not(test: Expr): Expr;
  and(...tests: Expr[]): Expr;
  or(...tests: Expr[]): Expr;
  when(test: Expr, then: Expr | Primitive, otherwise: Expr | Primitive): Expr;
  /** `===`. */
  same(left: Expr, right: Expr | Primitive): Expr;
  isNull(value: Expr): Expr;
  /** Whether the value is the token `_`. */
  isNoOp(value: Expr): Expr;
  /** Any value as a test, by the rule of `th:if`. */
  truthy(value: Expr): Expr;
  /** Evaluates `value` once for use in `body`. */
  let(value: Expr, body: (value: Expr) => Expr): Expr;
  /** Nodes as a fragment. It sees the variables where it is inserted, or with `closed` those where it stands. */
  block(nodes: readonly IrNode[], options?: { closed?: boolean }): Expr;
  /** What the nodes write, as a string. */
  rendered(nodes: readonly IrNode[]): Expr;
  /** The fragment, with its tree changed before it is compiled. Other values pass through. */
  reshape(fragment: Expr, transform: Transform): Expr;
  /** Undefined unless the value is known while compiling. */
  literalValue(value: Expr): Primitive;
  /** The start of a text that is known while compiling, and the rest. */
  splitText(value: Expr): [string, Expr];

  /** Markup, written as it is. */
  text(markup: string): IrNode[];
  /** A value, written as it is. Give it `context.escape(…)`. */
  output(value: Expr): IrNode[];
  branch(test: Expr, then: readonly IrNode[], otherwise?: readonly IrNode[]): IrNode[];
  insert(fragment: Expr): IrNode[];
  run(effect: Expr): IrNode[];
  bind(name: string, value: Expr, body: readonly IrNode[]): IrNode[];
}
