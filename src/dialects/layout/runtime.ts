// What the layout dialect calls during a render.
import { Fragment } from '../../engine/runtime/render/fragment.js';
import type { Render } from '../../engine/runtime/render/render.js';
import { findVariable, type Scope } from '../../engine/runtime/render/scope.js';
import { fail } from '../../engine/support/errors.js';

export function requireNamedArguments(value: unknown): unknown {
  if (!(value instanceof Fragment)) return value;
  const { names, values } = Fragment.partsOf(value);
  if (names !== null || values.length === 0) return value;
  return fail('FRAGMENT_ARGUMENTS', "The arguments of layout:decorate need names, as in ~{layout(section='news')}");
}

/** A parameter that the call leaves out, and that has no default, reads the variable of its name. */
export function withOuterArguments(render: Render, outer: Scope | null, value: unknown): unknown {
  if (!(value instanceof Fragment)) return value;
  const { unit, names, values, scope } = Fragment.partsOf(value);
  if (!unit?.signature) return value;
  const { parameters, optional } = unit.signature;
  const given = names ?? parameters.slice(0, values.length);
  const missing = parameters.filter((name) => !given.includes(name) && !optional.includes(name));
  if (missing.length === 0) return value;
  const found = missing.map((name) => findVariable(render, outer, name));
  return new Fragment(unit, [...given, ...missing], [...values, ...found], scope);
}
