// The public API for dialects. docs/dialects.md is its guide.
import type { Ir } from '../../ir/api.js';
import type { Expr, IrNode } from '../../ir/ir.js';
import type { TextNode, VerbatimNode } from '../../markup/tree.js';
import type { RenderContext, RenderState } from '../../runtime/render/options.js';
import type { TemplateMode } from '../../support/modes.js';
import type { CompileContext, ElementBuilder } from './compile.js';

export interface Dialect {
  readonly name: string;
  /** Without one, the processors' names are matched as they are. */
  readonly prefix?: string;
  /** Lower runs first. Default: 1000, the standard dialect's. */
  readonly precedence?: number;
  /** Leaves `xmlns:prefix` out of the output. */
  readonly dropNamespace?: boolean;
  readonly processors?: readonly Processor[];
  /** `${#name.…}`. A function is called once in each render that uses the object. */
  readonly expressionObjects?: Readonly<Record<string, object | ((render: RenderState) => object)>>;
  /**
   * Expression objects as intermediate form: `name` gives the object, and `name.method` may give a whole call.
   * Their methods get exact decimals, where those of `expressionObjects` get numbers.
   */
  readonly compiledObjects?: Readonly<Record<string, (ir: Ir, args: readonly Expr[]) => Expr | undefined>>;
}

export type Processor = ElementProcessor | NodeProcessor | TemplateHook;

interface ProcessorBase {
  /** Lower runs first, within dialects of one precedence. Default: 1000. */
  readonly precedence?: number;
  /** Default: all. */
  readonly modes?: readonly TemplateMode[];
}

/** Give `attribute` or `element`, and `process` or `compile`. */
export interface ElementProcessor extends ProcessorBase {
  /** The name after the prefix. `*` is any attribute with the prefix that no other processor takes. */
  readonly attribute?: string;
  /** The name after the prefix, or `*` as above. Beside `attribute`, the whole name of the only element to match. */
  readonly element?: string;
  /** False matches the name without the dialect's prefix. */
  readonly prefixed?: boolean;
  /** Selectors find an element by this attribute's value. A `fragment` may also declare parameters. */
  readonly names?: 'fragment' | 'reference';
  readonly node?: never;
  readonly template?: never;
  /** Runs at each render. `value` is the attribute's, and empty for an element processor. */
  process?(element: ProcessedElement, value: string, context: ProcessContext): void;
  /** Runs once. */
  compile?(element: ElementBuilder, value: string, context: CompileContext): void;
}

export interface NodeProcessor extends ProcessorBase {
  readonly node: TextNode['kind'] | 'doctype';
  readonly template?: never;
  /**
   * Gets a stretch of text between inlined expressions, or a comment's whole content, as the template has it.
   * Returns the markup to write instead, null to remove the node, or nothing to leave it.
   */
  process?(text: string, context: ProcessContext): string | null | undefined | void;
  /** Returns the content to write between the node's delimiters, or nothing to leave it to later processors. */
  compile?(node: TextNode | VerbatimNode, context: CompileContext): readonly IrNode[] | undefined;
}

/** Runs before or after the template that was asked for, and not around its fragments. */
export interface TemplateHook extends ProcessorBase {
  readonly template: 'before' | 'after';
  readonly node?: never;
  /** Returns markup to write, or nothing. */
  process?(context: HookContext): string | undefined | void;
  compile?(context: CompileContext): readonly IrNode[];
}

export interface ProcessContext extends RenderContext {
  readonly mode: TemplateMode;
  readonly templateName: string;
  /** The value of a standard expression such as `${a} + 1`. Each text is compiled once. Never pass it data. */
  evaluate(expression: string): unknown;
  /** Splits at a character that is outside literals and brackets. */
  split(text: string, separator: string): string[];
  getVariable(name: string): unknown;
  /** The formatted message, or null where there is none. */
  message(key: string, ...args: unknown[]): string | null;
  /** A value as text that is safe in this mode. */
  escape(value: unknown): string;
}

export interface HookContext extends ProcessContext {
  /** In a `before` hook, sets a variable for the whole template. */
  setVariable(name: string, value: unknown): void;
}

export interface ProcessedElement {
  readonly name: string;
  readonly attributeNames: string[];
  hasAttribute(name: string): boolean;
  /** With its character references decoded. Null where the element has no such attribute. */
  getAttribute(name: string): string | null;
  /** The value is escaped for the mode. `''` is kept, and null removes the attribute. */
  setAttribute(name: string, value: unknown): void;
  removeAttribute(name: string): void;
  /** Replaces the body with escaped text. */
  setText(value: unknown): void;
  /** Replaces the body with markup, which is neither escaped nor processed. */
  setMarkup(markup: string): void;
  /** Sets a variable for later processors and the body. */
  setVariable(name: string, value: unknown): void;
  /** Repeats the element, as `th:each` does. */
  iterate(name: string, items: unknown, statusName?: string): void;
  remove(): void;
  /** Leaves only the body. */
  removeTags(): void;
  insertBefore(markup: string): void;
  insertAfter(markup: string): void;
  /** The body as it would be written now. */
  renderBody(): string;
}
