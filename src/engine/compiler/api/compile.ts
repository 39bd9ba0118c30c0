// The part of the dialect API for processors that run once, while a template is compiled.
import type { Assignment } from '../../expression/parse.js';
import type { Ir } from '../../ir/api.js';
import type { Expr, IrNode } from '../../ir/ir.js';
import type { Attribute, ElementNode, MarkupNode, TextNode, VerbatimNode } from '../../markup/tree.js';
import type { ErrorCode, UnknownName } from '../../support/errors.js';
import type { TemplateMode } from '../../support/modes.js';
import type { Position } from '../../support/source.js';
import type { Directive } from './roles.js';

export interface ExpressionOptions {
  /** Refuses `${param.…}`. */
  readonly restricted?: boolean;
  /** Each `${…}` must give a number, a boolean or null. */
  readonly scalarsOnly?: boolean;
  /** An object whose properties and methods stand in for the variables, as in `${hasRole('X')}`. */
  readonly root?: Expr;
}

export interface CompileContext {
  readonly ir: Ir;
  /** Differs from `templateMode` in inlined text. */
  readonly mode: TemplateMode;
  readonly templateMode: TemplateMode;
  readonly strict: boolean;
  /** Whether this is XML under `xml: 'exact'`. */
  readonly exact: boolean;
  /** The attribute that the processor matched, and its name after the prefix. */
  readonly attribute: Attribute | undefined;
  readonly localName: string;
  readonly parent: ElementNode | undefined;
  /** The parent, its parent, and so on, up to the start of the template or fragment. */
  readonly ancestors: readonly ElementNode[];
  /** The whole tree of the template in which the node was written. */
  readonly document: readonly MarkupNode[];
  /** Those of all dialects, and the engine's own. */
  readonly outputVariables: readonly string[];
  /** Which directive an attribute is, on any element that it applies to. Undefined for a plain attribute. */
  directive(attribute: Attribute): Directive | undefined;
  /** An element's directives, in the order in which they run. */
  directivesOf(element: ElementNode): Directive[];
  /**
   * For a `*` processor: under `strict`, fails if the matched name is one slip from a directive with its prefix, or
   * from one of `others`. `hint` ends the message.
   */
  refuseNearMiss(options?: { others?: readonly string[]; hint?: string }): void;
  /** False if neither the nodes nor any fragment that they insert read the hidden variable. It compiles them all. */
  mayRead(variable: string, nodes: readonly MarkupNode[]): boolean;
  /** Under `exact`: whether an element around this place in the output declares the namespace prefix. */
  hasPrefix(prefix: string): Expr;
  /** What an element around this one gave to `provide`. */
  inherited(key: string): unknown;
  /** This context with another place for its errors. The expression starts `skip` characters after it. */
  at(position: Position, skip?: number): CompileContext;
  /** Where a character of the node's text stands in its source. */
  positionIn(node: TextNode, index: number): Position;
  /** Throws a `TemplateError`. `MARKUP_SYNTAX` stops the compiling; the others count only where a render gets here. */
  fail(code: ErrorCode, reason: string, unknown?: UnknownName): never;
  /** Gives the nodes this context's position, or turns a failure to make them into a node. */
  attempt(make: () => readonly IrNode[]): IrNode[];

  expression(text: string, options?: ExpressionOptions): Expr;
  /** `a=${x}, b=2`. */
  assignments(text: string, options?: ExpressionOptions): Assignment[];
  /** An expression that must give a fragment. The `~{…}` may be left out. `args` go to `template :: selector`. */
  fragment(text: string, args?: ReadonlyMap<string, Expr>): Expr;
  /** The text itself, after `__…__`. */
  preprocessed(text: string): Expr;
  /** Splits at a character that is outside literals and brackets. */
  split(text: string, separator: string): string[];
  /** Template text with the mode's escapes undone. Attribute values come decoded already. */
  decode(text: string): string;
  /** A value as text that is safe here. `between` gives the template's characters on both sides, where known. */
  escape(value: Expr, between?: readonly [string, string]): Expr;
  /** A value as text that is safe in an attribute. */
  escapeAttribute(value: Expr): Expr;
  /** A value as markup. */
  unescaped(value: Expr): Expr;

  /** Compiles nodes as if they stood here. */
  compile(nodes: readonly MarkupNode[]): IrNode[];
  /** Parses and compiles text in a textual mode, or `range` of it as HTML. `inAttribute` says where it will stand. */
  compileAs(
    mode: TemplateMode,
    node: TextNode,
    options?: { range?: readonly [number, number]; inAttribute?: boolean },
  ): IrNode[];
  /** In a node processor: a part of the node's text, as the later processors leave it. */
  pass(node: TextNode | VerbatimNode, from: number, to: number): IrNode[];
}

export interface AttributeOptions {
  /** Which values remove the attribute. Default: `null`. With `never`, null is written as `''`. */
  readonly removeIf?: 'null' | 'empty' | 'never';
  /** A new attribute takes the place of the processor's own. Otherwise it goes last. */
  readonly inPlace?: boolean;
  readonly when?: Expr;
  /** The value as it is to be written, where the mode's escaping is not wanted. */
  readonly escaped?: Expr;
}

export interface Repetition {
  readonly item: Expr;
  /** Has `index`, `count`, `size`, `current`, `odd`, `even`, `first` and `last`. */
  readonly status: Expr;
}

/**
 * An element while its processors compile. Each call takes effect within those before it, so a value from `let` is
 * there for all later calls. `when` is a test; without one, the call always applies.
 */
export interface ElementBuilder {
  readonly node: ElementNode;
  /** The sibling elements next to this one, where only white space and comments lie between. */
  readonly previous: ElementNode | undefined;
  readonly next: ElementNode | undefined;
  /** The template's attributes that no processor has taken as its directive, or removed, so far. */
  readonly pending: readonly Attribute[];

  /** The current value, decoded, or null. */
  attribute(name: string | Expr): Expr;
  /** The current value as it will be written, or null. */
  escapedAttribute(name: string | Expr): Expr;
  /** The value is escaped, and a script URL from data is disarmed. The token `_` changes nothing. */
  setAttribute(name: string | Expr, value: Expr, options?: AttributeOptions): void;
  /**
   * `setAttribute` with `removeIf: 'never'`, for each `{ name, value }` of a list that only the render knows. A value may
   * be lazy or a promise.
   */
  setAttributes(list: Expr): void;
  /** Adds text to the value, with `separator` between the two. Null, `''` and the token `_` change nothing. */
  extendAttribute(name: string | Expr, value: Expr, options?: { separator?: string; atStart?: boolean }): void;
  removeAttribute(name: string | Expr, when?: Expr): void;

  /** Evaluates the value here, once. */
  let(value: Expr): Expr;
  run(effect: Expr): void;
  /** Sets a variable for later processors, the body and its fragments. */
  setVariable(name: string | Expr, value: Expr): void;
  /** Makes a fragment's arguments variables. The result inserts the fragment, with the variables set after this. */
  bindArguments(fragment: Expr, when?: Expr): IrNode[];
  /** Gives the compiling of the body a value for `context.inherited`. */
  provide(key: string, value: unknown): void;

  keepIf(test: Expr): void;
  /** Returns the test, and lets the next sibling element read whether it ever held. */
  signal(test: Expr): Expr;
  /** What the previous sibling element gave to `signal`. */
  readonly previousSignal: Expr | undefined;
  repeat(items: Expr): Repetition;
  /** Writes the nodes instead of the element. Later processors apply only where `when` is false. */
  replace(nodes: readonly IrNode[], when?: Expr): void;
  insertBefore(nodes: readonly IrNode[]): void;
  insertAfter(nodes: readonly IrNode[]): void;
  removeTags(when?: Expr): void;
  /** False where a processor so far has removed the tags. */
  readonly hasTags: Expr;
  /** Writes the tags with another name, as it is. Validate one that comes from data. */
  rename(name: Expr): void;
  /** Writes what `change` makes of the element's nodes, as the later processors leave them. */
  wrap(change: (nodes: readonly IrNode[]) => readonly IrNode[]): void;

  /** The body as it is now, compiled. */
  body(): readonly IrNode[];
  setBody(nodes: readonly IrNode[], when?: Expr): void;
  removeBody(when?: Expr): void;
  /** Writes each child node only where its test holds. */
  keepChildren(test: (child: MarkupNode) => Expr | undefined): void;
}
