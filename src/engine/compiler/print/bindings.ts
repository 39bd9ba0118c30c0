// Which JavaScript variable holds each local and each named variable.
import { literalCode } from './literal.js';

export interface Binding {
  /** The code for the value. Calling this marks it as used. */
  read(): string;
  /** For a loop's status: the code for a property that needs no object. */
  readonly field: ((name: string) => string | undefined) | null;
}

export function plainBinding(code: string): Binding {
  return { read: () => code, field: null };
}

/** The named variables in sight: those that are JavaScript locals, inside a scope that exists while rendering. */
export class Names {
  constructor(
    readonly scope: string,
    readonly inner: { readonly name: string; readonly binding: Binding; readonly outer: Names } | null = null,
  ) {}

  with(name: string, binding: Binding): Names {
    return new Names(this.scope, { name, binding, outer: this });
  }

  find(name: string): Binding | undefined {
    for (let entry = this.inner; entry; entry = entry.outer.inner) if (entry.name === name) return entry.binding;
    return undefined;
  }

  /** The JavaScript locals, innermost first. */
  all(): Map<string, Binding> {
    const visible = new Map<string, Binding>();
    for (let entry = this.inner; entry; entry = entry.outer.inner)
      if (!visible.has(entry.name)) visible.set(entry.name, entry.binding);
    return visible;
  }

  /** The code for a scope that has all of them. */
  materialize(scopeClass: () => string): string {
    return [...this.all()].reduceRight(
      (outer, [name, binding]) => `new ${scopeClass()}(${outer},${literalCode(name)},${binding.read()})`,
      this.scope,
    );
  }
}
