// What a directive declares about itself, and how other directives ask for it.
import type { Expr } from '../../ir/ir.js';
import type { Attribute } from '../../markup/tree.js';
import type { CompileContext, ElementBuilder } from './compile.js';

/** What a directive does to its element, for other directives and for `natleaf check`. */
export type Role =
  /** Keeps or drops it, as `th:if` does. A `th:else` may follow. */
  | 'condition'
  /** Keeps it only if the element before it was dropped: `th:else` and `th:elseif`. */
  | 'alternative'
  /** Keeps at most one of several elements, as `th:case` does. */
  | 'case'
  /** Repeats it, as `th:each` does. */
  | 'loop'
  /** Gives it variables, as `th:with` and `th:object` do. */
  | 'variables'
  /** Writes something else in its place, as `th:replace` does. */
  | 'replacement'
  /** Decides its body, as `th:text` and `th:insert` do. */
  | 'content'
  /** Says how the text in it is read, as `th:inline` does. */
  | 'inlining'
  /** Sets the attribute of the directive's own name, as `th:href` does. */
  | 'attribute'
  /** Concerns the element as a whole in another way, as `th:fragment` and `th:assert` do. */
  | 'control';

/** One attribute that a directive sets. Its value may be evaluated at one element, and set on another. */
export interface AttributeSetting {
  readonly name: Expr;
  readonly value: Expr;
  /** Whether it adds to what the attribute has. */
  readonly adds?: boolean;
  /** Without it, the directive itself must be put on the element. */
  apply?(element: ElementBuilder, name: Expr, value: Expr, context: CompileContext): void;
}

/** An attribute or an element's name that the processors of some dialect answer to. */
export interface Directive {
  /** Empty where it has none. In HTML, `DATA-TH-IF` has the prefix `th` and the name `if`. */
  readonly prefix: string;
  readonly name: string;
  /** Undefined where the element itself is the directive, as `<th:block>` is. */
  readonly attribute: Attribute | undefined;
  readonly role: Role | undefined;
  readonly guards: boolean;
  readonly names: 'fragment' | 'reference' | undefined;
  /** What its processor's `sets` makes of the value, where it has one. */
  readonly sets: (() => readonly AttributeSetting[] | undefined) | undefined;
}
