// Which JavaScript variable holds each local and each named variable.
import { closest } from '../../support/suggest.js';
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

/** V8 parses nested calls on the stack, so a longer scope is made from a list. */
const MOST_NESTED = 50;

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

  /** The JavaScript local that a misspelt name may mean. */
  near(name: string): string | undefined {
    return this.inner ? closest(name, this.all().keys()) : undefined;
  }

  /** The code for a scope that has all of them. */
  materialize(scopeClass: () => string): string {
    if (!this.inner) return this.scope;
    const pairs: string[] = [];
    this.all().forEach((binding, name) => pairs.push(`${literalCode(name)},${binding.read()}`));
    const type = scopeClass();
    if (pairs.length <= MOST_NESTED)
      return pairs.reduceRight((outer, pair) => `new ${type}(${outer},${pair})`, this.scope);
    return `[[${pairs.join('],[')}]].reduceRight((s,v)=>new ${type}(s,v[0],v[1]),${this.scope})`;
  }
}
