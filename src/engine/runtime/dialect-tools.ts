// What a dialect's functions may use while rendering.
import { isVoid } from '../support/void-elements.js';
import { closest } from '../support/suggest.js';
import { isXmlName } from './output/attributes.js';
import { Fragment, NO_OP } from './render/fragment.js';
import type { RenderState } from './render/options.js';
import type { Render } from './render/render.js';
import { findVariable, lookupLocal, OMITTED, Scope } from './render/scope.js';
import type { Signature } from './render/units.js';
import { describe, toText } from './values/values.js';

/** What `ir.scope` gives. Treat it as opaque. */
export type LocalVariables = object | null;

/** A fragment's parameters, and the arguments that its expression gave. */
export interface FragmentCall {
  readonly signature: Signature | undefined;
  /** Null where the arguments are given by position. */
  readonly names: readonly string[] | null;
  readonly values: readonly unknown[];
}

export interface DialectTools {
  /** The token `_`. */
  readonly noOp: object;
  /** As an argument, it lets the parameter take its default. */
  readonly omitted: symbol;
  /** A value as a template writes it, unescaped. Null reads `null`. */
  toText(value: unknown): string;
  /** A value in a few words, for an error's message. */
  describe(value: unknown): string;
  /** The candidate that `name` is most likely a misspelling of. */
  closest(name: string, candidates: Iterable<string>): string | undefined;
  isXmlName(name: string): boolean;
  /** Whether the HTML element of this name, in lower case, has no end tag. */
  isVoidElement(name: string): boolean;
  /** A local variable, or else the model's or a global. It may be lazy or a promise. */
  variable(render: RenderState, locals: LocalVariables, name: string): unknown;
  /** Undefined for anything but a fragment. */
  callOf(value: unknown): FragmentCall | undefined;
  /** The fragment with other arguments. */
  withArguments<F>(fragment: F, names: readonly string[], values: readonly unknown[]): F;
  /** A closed block that takes the variables of these names from `locals`, and keeps its others. */
  withVariables(block: unknown, locals: LocalVariables, names: readonly string[]): unknown;
}

function withArguments<F>(fragment: F, names: readonly string[], values: readonly unknown[]): F {
  const { unit, scope } = Fragment.partsOf(fragment as Fragment);
  return new Fragment(unit, names, values, scope) as F;
}

function withVariables(block: unknown, locals: LocalVariables, carried: readonly string[]): unknown {
  const { unit, names, values, scope: own = null } = Fragment.partsOf(block as Fragment);
  let scope = own;
  for (const name of carried) {
    const value = lookupLocal(locals as Scope | null, name);
    if (value !== undefined) scope = new Scope(scope, name, value);
  }
  return scope === own ? block : new Fragment(unit, names, values, scope);
}

export const dialectTools: DialectTools = /* @__PURE__ */ Object.freeze<DialectTools>({
  noOp: NO_OP,
  omitted: OMITTED,
  toText,
  describe,
  closest,
  isXmlName,
  isVoidElement: isVoid,
  variable: (render, locals, name) => findVariable(render as Render, locals as Scope | null, name),
  callOf: (value) => (value instanceof Fragment ? Fragment.partsOf(value) : undefined),
  withArguments,
  withVariables,
});
