// The public API for dialects. docs/dialects.md is its guide.
import type { Ir } from '../../ir/api.js';
import type { Expr, IrNode } from '../../ir/ir.js';
import type { TextNode, VerbatimNode } from '../../markup/tree.js';
import type {
  HookContext,
  NamedValue,
  OutputFilter,
  ProcessContext,
  ProcessedElement,
} from '../../runtime/process/api.js';
import type { RenderState, TemplateInfo } from '../../runtime/render/options.js';
import type { TemplateMode } from '../../support/modes.js';
import type { CompileContext, ElementBuilder } from './compile.js';
import type { Source } from '../../support/source.js';
import type { Helper } from './helpers.js';
import type { AttributeSetting, Role } from './roles.js';

export interface Dialect {
  readonly name: string;
  /** Without one, the processors' names are matched as they are. */
  readonly prefix?: string;
  /** Lower runs first. Default: 1000, the standard dialect's. */
  readonly precedence?: number;
  /** Leaves `xmlns:prefix` out of the output. */
  readonly dropNamespace?: boolean;
  readonly processors?: readonly Processor[];
  /**
   * The module that exports the dialect or its helpers: `import.meta.url`, or a package's name. `natleaf compile`
   * imports them from there, and `natleaf check` reads their types.
   */
  readonly module?: string | URL;
  /** Only needed for a helper of which there is more to say than `module` does. */
  readonly helpers?: readonly Helper[];
  /** Render options of its own, read with `context.option(name)`. Templates cannot see them. */
  readonly renderOptions?: readonly string[];
  /** Hidden variables that describe the output around a place, and so reach the content of a component's slot. */
  readonly outputVariables?: readonly string[];
  /** `${#name.…}`. A function is called once in each render that uses the object. */
  readonly expressionObjects?: Readonly<Record<string, object | ((render: RenderState) => object)>>;
  /**
   * Expression objects as intermediate form: `name` gives the object, and `name.method` may give a whole call.
   * Their methods get exact decimals, where those of `expressionObjects` get numbers.
   */
  readonly compiledObjects?: Readonly<Record<string, CompiledObject>>;
}

/** A `name.method` also gets `context`, with which it can compile a literal argument as an expression. */
type CompiledObject = (ir: Ir, args: readonly Expr[], context?: Pick<CompileContext, 'expression'>) => Expr | undefined;

export type Processor =
  | ElementProcessor
  | ExpressionProcessor
  | AssignmentsProcessor
  | NodeProcessor
  | TemplateHook
  | SourceHook
  | OutputHook;

interface ProcessorBase {
  /** Lower runs first, within dialects of one precedence. Default: 1000. */
  readonly precedence?: number;
  /** Default: all. */
  readonly modes?: readonly TemplateMode[];
  /** One line that says what it does, for editors. */
  readonly description?: string;
  /** As the dialect's `helpers`. */
  readonly helpers?: readonly Helper[];
}

/** Give `attribute` or `element`. */
interface ElementMatcher extends ProcessorBase {
  /** The name after the prefix. `*` is any attribute with the prefix that no other processor takes. */
  readonly attribute?: string;
  /** The name after the prefix, or `*` as above. Beside `attribute`, the whole name of the only element to match. */
  readonly element?: string;
  /** False matches the name without the dialect's prefix. */
  readonly prefixed?: boolean;
  /** Matches beside the other processors, and leaves the attribute in place. */
  readonly observes?: boolean;
  /**
   * In any other template, the name is left to the other processors.
   * @internal
   */
  readonly onlyIn?: (source: Source) => boolean;
  /** For a condition that must never be lost: it runs before a replacement, and no layout overrides it. */
  readonly guards?: boolean;
  /** A function gets the attribute's value. */
  readonly role?: Role | ((value: string) => Role);
  /**
   * The attributes that the directive sets. With it, a component's tag evaluates the directive with the caller's
   * variables, as a parameter or for the component's root. Undefined means that this value sets none.
   */
  sets?(value: string, context: CompileContext): readonly AttributeSetting[] | undefined;
  /** Selectors find an element by this attribute's value. A `fragment` may also declare parameters. */
  readonly names?: 'fragment' | 'reference';
  readonly node?: never;
  readonly template?: never;
  /** Lets `process` call `element.renderElement()`. */
  readonly wraps?: boolean;
}

/** Gets the value of the expression in its attribute: null where that is missing, and undefined for the token `_`. */
export interface ExpressionProcessor extends ElementMatcher {
  readonly takes: 'expression';
  process(element: ProcessedElement, value: unknown, context: ProcessContext): void;
  readonly compile?: never;
}

/** Gets `a=${x}, b=2` as names and values. A part may also be one expression that gives the text `name=value`. */
export interface AssignmentsProcessor extends ElementMatcher {
  readonly takes: 'assignments';
  /** What stands between the parts. Default: a comma. */
  readonly separator?: string;
  process(element: ProcessedElement, assignments: NamedValue[], context: ProcessContext): void;
  readonly compile?: never;
}

/** Gets its attribute's text. Give `process` or `compile`. */
export interface ElementProcessor extends ElementMatcher {
  /** Says that the value is no standard expression, and that `process` evaluates nothing and can be precompiled. */
  readonly takes?: 'text';
  /** Runs at each render. `value` is the attribute's, and empty for an element processor. */
  process?(element: ProcessedElement, value: string, context: ProcessContext): void;
  /** Runs once. */
  compile?(element: ElementBuilder, value: string, context: CompileContext): void;
}

export interface NodeProcessor extends ProcessorBase {
  readonly node: TextNode['kind'] | 'doctype';
  readonly takes?: never;
  readonly template?: never;
  /**
   * The text that a node must have for `compile` to be called. It spares most nodes a context.
   * @internal
   */
  readonly onlyWith?: string;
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
  readonly takes?: never;
  /** Returns markup to write, or nothing. */
  process?(context: HookContext): string | undefined | void;
  compile?(context: CompileContext): readonly IrNode[];
}

/** Changes the source of each template before it is parsed. Errors then give positions in the changed source. */
export interface SourceHook extends ProcessorBase {
  readonly template: 'source';
  readonly node?: never;
  readonly takes?: never;
  /** Runs once for each template. Returns the new source, or nothing. */
  process(source: string, template: TemplateInfo): string | undefined | void;
  readonly compile?: never;
}

/** Sees and changes the output of each render. `modes` goes by the template that was asked for. */
export interface OutputHook extends ProcessorBase {
  readonly template: 'output';
  readonly node?: never;
  readonly takes?: never;
  /** Runs as a render starts. Returns the filter for that render, or nothing. */
  process(context: ProcessContext): OutputFilter | undefined | void;
  readonly compile?: never;
}
