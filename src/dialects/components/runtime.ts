// What components call during a render.
import { Fragment, NO_OP } from '../../engine/runtime/render/fragment.js';
import { isHiddenName, lookupLocal, OMITTED, Scope } from '../../engine/runtime/render/scope.js';
import type { Signature } from '../../engine/runtime/render/units.js';
import { fail } from '../../engine/support/errors.js';
import { closest } from '../../engine/support/suggest.js';

/** One tag, with an entry for each argument of its fragment expression. */
export interface CallSite {
  readonly tag: string;
  readonly html: boolean;
  /** The plain attribute's value, which `_` leaves in place. */
  readonly plain: readonly (string | true | null)[];
}

interface Binding {
  readonly signature: Signature | undefined;
  readonly names: readonly string[];
}

const bindings = /* @__PURE__ */ new WeakMap<CallSite, Binding>();

export function camelCase(name: string): string {
  return name.replace(/-(\p{L})/gu, (_, letter: string) => letter.toUpperCase());
}

/** The parameter that an argument fills. */
export function parameterFor(name: string, parameters: readonly string[], html: boolean): string | undefined {
  return (
    parameters.find((parameter) => camelCase(parameter) === name) ??
    parameters.find((parameter) => html && camelCase(parameter).toLowerCase() === name.toLowerCase())
  );
}

/** Where the root finds an argument that fills no parameter. */
export function passedVariable(name: string): string {
  return isHiddenName(name) ? name : `*ui:@${name}`;
}

function bindingFor(site: CallSite, signature: Signature | undefined, given: readonly string[]): Binding {
  const { parameters = [], optional = [] } = signature ?? {};
  const names = given.map((name) => parameterFor(name, parameters, site.html) ?? passedVariable(name));
  const missing = parameters.find((name) => !names.includes(name) && !optional.includes(name));
  if (missing !== undefined) {
    const others = given.filter((name, index) => !isHiddenName(name) && isHiddenName(names[index]!));
    const near = closest(missing, others);
    const hint = near === undefined ? '' : `. It has '${near}', which is no parameter`;
    fail('FRAGMENT_ARGUMENTS', `<${site.tag}> needs the attribute '${missing}' or 'th:${missing}'${hint}`);
  }
  const binding = { signature, names };
  bindings.set(site, binding);
  return binding;
}

/** Gives the arguments their parameters' names, and hides the others from the component's expressions. */
export function withParameters(fragment: Fragment, site: CallSite): Fragment {
  const { unit, names: given, values } = Fragment.partsOf(fragment);
  const signature = unit?.signature;
  const known = bindings.get(site);
  const { names } = known && known.signature === signature ? known : bindingFor(site, signature, given ?? []);
  if (!values.includes(NO_OP)) return new Fragment(unit, names, values);
  const settled = values.map((value, index) => {
    const name = names[index]!;
    if (value !== NO_OP || isHiddenName(name)) return value;
    return site.plain[index] ?? (signature?.optional.includes(name) ? OMITTED : value);
  });
  return new Fragment(unit, names, settled);
}

/** Tells the compiler that a hidden variable may hold `_`. */
export function passedValue(value: unknown): unknown {
  return value;
}

export function textAfter(text: string, length: number): string {
  return text.slice(length);
}

/** A slot's name, the caller's content for it, and whether that always writes something. */
type Filling = readonly [string, Fragment, boolean];

export function fillingFor(fillings: readonly Filling[] | undefined, name: string | null): Filling | undefined {
  const wanted = name || 'default';
  return fillings?.find((filling) => filling[0] === wanted);
}

export function isCertain(filling: Filling): boolean {
  return filling[2];
}

/** The content keeps the caller's variables, except those `carried`, which describe the output around it. */
export function contentOf([, content]: Filling, here: Scope | null, carried: readonly string[]): Fragment {
  const { unit, scope: own = null } = Fragment.partsOf(content);
  let scope = own;
  for (const name of carried) {
    const value = lookupLocal(here, name);
    if (value !== undefined) scope = new Scope(scope, name, value);
  }
  return scope === own ? content : new Fragment(unit, null, [], scope);
}

export function isBlankMarkup(markup: string): boolean {
  const blank = /\s*(?:<!--[^]*?-->|$)/y;
  while (blank.test(markup)) if (blank.lastIndex === markup.length) return true;
  return false;
}
