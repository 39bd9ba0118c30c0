// Which JavaScript variable holds each local and each named variable.
import { isHiddenName } from '../../runtime/render/scope.js';
import { closest } from '../../support/suggest.js';

export interface Binding {
  /** The code for the value. Calling this marks it as used. */
  read(): string;
  /** For a loop's status: the code for a property that needs no object. */
  readonly field: ((name: string) => string | undefined) | null;
}

/** A JavaScript variable. It need not be declared unless something has read it. */
export class Variable implements Binding {
  readonly field = null;

  constructor(
    readonly name: string,
    public isUsed = false,
  ) {}

  read(): string {
    this.isUsed = true;
    return this.name;
  }
}

/** A loop's status. It becomes an object only where it is used as a whole. */
export class StatusVariable implements Binding {
  /** Whether `last` is read, for which the next item must be known. */
  looksAhead = false;

  constructor(
    /** The loop's JavaScript variables. */
    readonly loop: Readonly<Record<'items' | 'cursor' | 'index' | 'item', string>>,
    readonly statusClass: () => string,
  ) {}

  read(): string {
    const { items, index, item } = this.loop;
    return `(new ${this.statusClass()}(${items},${index},${item}))`;
  }

  field(name: string): string | undefined {
    const { items, cursor, index, item } = this.loop;
    switch (name) {
      case 'index':
        return index;
      case 'count':
        return `(${index}+1)`;
      case 'current':
        return item;
      case 'odd':
      case 'even':
        return `(${index}%2===${name === 'odd' ? 0 : 1})`;
      case 'first':
        return `(${index}===0)`;
      case 'last':
        this.looksAhead = true;
        return `(${cursor}===null?${index}===${items}.length-1:${cursor}.isLast)`;
      default:
        return undefined;
    }
  }
}

interface Entry {
  readonly name: string;
  readonly binding: Binding;
  readonly outer: Entry | null;
}

/** The named variables in sight: those that are JavaScript locals, inside a scope that exists while rendering. */
export class Names {
  constructor(
    /** The code for the scope that has the others. */
    readonly scope: string,
    /** Holds a scope that has all of them. */
    readonly whole = new Variable(scope),
    readonly inner: Entry | null = null,
  ) {}

  with(name: string, binding: Binding, whole: Variable): Names {
    return new Names(this.scope, whole, { name, binding, outer: this.inner });
  }

  find(name: string): Binding | undefined {
    for (let entry = this.inner; entry !== null; entry = entry.outer) if (entry.name === name) return entry.binding;
    return undefined;
  }

  /** The JavaScript local that a misspelt name may mean. */
  near(name: string): string | undefined {
    if (this.inner === null) return undefined;
    const names: string[] = [];
    for (let entry: Entry | null = this.inner; entry !== null; entry = entry.outer)
      if (!isHiddenName(entry.name)) names.push(entry.name);
    return closest(name, names);
  }
}
