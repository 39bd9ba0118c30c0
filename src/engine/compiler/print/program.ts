// What the functions of one unit share: constants, positions and the readers of properties and methods.
import type { Expr, IrNode, Reading } from '../../ir/ir.js';
import { missingProperty, readProperty } from '../../runtime/values/access.js';
import { beanProperty, beanValue } from '../../runtime/values/beans.js';
import { now } from '../../runtime/values/deferred.js';
import { callBeanMethod, callMethod } from '../../runtime/values/invoke.js';
import { isForbiddenName } from '../../runtime/values/members.js';
import type { Position, Source } from '../../support/source.js';
import { literalCode } from './literal.js';
import { lateTimeMember, sourcesFor } from './member-sources.js';

/** Turns what exists while compiling into code: a closure's variable, or a module's import. */
export interface Linker {
  constant(value: unknown, at: Position): string;
  /** The `Template` that a source belongs to. */
  template(source: Source): string;
  /** A function from an index in `positions` to its `Location`. */
  locations(positions: readonly Position[]): string;
  /** May give other code for a fragment expression or its reshaping. `print` gives the code for any expression. */
  fragment?(
    expr: Expr & { kind: 'fragment' | 'reshape' },
    at: Position,
    print: (expr: Expr) => string,
  ): string | undefined;
}

/** Names that the shortcut of a plain JavaScript read must not take, because a built-in type gives them a meaning. */
function isSpecialProperty(name: string): boolean {
  return isForbiddenName(name) || name in Map.prototype;
}

function isSpecialMethod(name: string): boolean {
  // Temporal and java.time both have `until`.
  return (
    name === 'until' || isSpecialProperty(name) || [Array, Set, Date, Uint8Array].some((type) => name in type.prototype)
  );
}

export interface Style {
  /** A generator for streams, and not a function that returns a string. */
  readonly stepwise: boolean;
  readonly trimLines: boolean;
  /** Changes each list of nodes, also those in blocks, before it is printed. `at` is the place of what holds it. */
  readonly rewrite?: ((nodes: readonly IrNode[], at: Position) => readonly IrNode[]) | undefined;
  /** The code writes UTF-8, and not a string. Never with `trimLines`. */
  readonly bytes?: boolean;
}

export class Program implements Style {
  readonly stepwise: boolean;
  readonly trimLines: boolean;
  readonly rewrite: Style['rewrite'];
  readonly #positions: Position[] = [];
  readonly #indexes = new Map<Position, number>();
  readonly #declarations: string[] = [];
  readonly #names = new Map<string, string>();
  #count = 0;

  constructor(
    readonly linker: Linker,
    style: Style,
    /** The place of whatever has none of its own. */
    readonly start: Position,
  ) {
    ({ stepwise: this.stepwise, trimLines: this.trimLines, rewrite: this.rewrite } = style);
  }

  constant(value: unknown, at = this.start): string {
    return this.linker.constant(value, at);
  }

  freshName(): string {
    return `v${this.#count++}`;
  }

  /** Declares something beside the functions, and returns its name. */
  declare(code: (name: string) => string): string {
    const name = this.freshName();
    this.#declarations.push(code(name));
    return name;
  }

  positionIndex(position: Position): number {
    let index = this.#indexes.get(position);
    if (index === undefined) this.#indexes.set(position, (index = this.#positions.push(position) - 1));
    return index;
  }

  /** The unit's own way to `now`, which learns only the shapes that the unit meets. */
  settler(): string {
    return this.#shared(
      'settle',
      (name) => `const ${name}=(v)=>${mayBeDeferred('v', 'v')}?${this.constant(now)}(v):v;`,
    );
  }

  /** Each name has a reader of its own, so that V8 learns the shapes that it meets. Only a stream must settle its result. */
  propertyReader(name: string, reading: Reading = 'bean'): string {
    return this.#shared(`.${reading} ${name}`, (reader) => {
      const key = literalCode(name);
      if (reading === 'constant') {
        const getter = literalCode(`get${name.charAt(0).toUpperCase()}${name.slice(1)}`);
        return `const ${reader}=(r,t)=>${this.constant(lateTimeMember)}(r,t,${getter},[])??${this.propertyReader(name)}(r,t);`;
      }
      const isBean = reading === 'bean';
      const settle = this.stepwise ? '' : this.constant(now);
      const sources = isBean ? this.#sources(name) : '';
      const general = `${settle}(${this.constant(isBean ? beanProperty : readProperty)}(r,t,${key}${sources}))`;
      if (isSpecialProperty(name)) return `const ${reader}=(r,t)=>${general};`;
      const rest = isBean
        ? `${this.constant(beanValue)}(r,t,${key},v${sources})`
        : `v===undefined?${this.constant(missingProperty)}(r,t,${key}):v`;
      const isFinal = `typeof v==="object"?v===null||v.then===undefined:v!==undefined&&typeof v!=="function"`;
      const direct = `const v=t[${key}];return(${isFinal})?v:${settle}(${rest})`;
      return `const ${reader}=(r,t)=>{if(${isOrdinary(key)}){${direct}}return ${general}};`;
    });
  }

  #sources(name: string, arity?: number, isTimeField?: boolean): string {
    return sourcesFor(name, arity, isTimeField)
      .map((source) => `,${this.constant(source)}`)
      .join('');
  }

  /** `ordinary` says that the target is known to be no array, map, set or date. */
  methodCaller(name: string, arity: number, ordinary: boolean, isTimeField: boolean): string {
    return this.#shared(`${arity}${ordinary}${isTimeField}${name}`, (caller) => {
      const [key, args] = [literalCode(name), Array.from({ length: arity }, (_, i) => `a${i}`).join()];
      const sources = ordinary ? '' : this.#sources(name, arity, isTimeField);
      const general = `${this.constant(sources ? callBeanMethod : callMethod)}(r,t,${key},[${args}]${sources})`;
      const special = ordinary ? isForbiddenName(name) : isSpecialMethod(name);
      const code = special
        ? general
        : `${isOrdinary(key)}&&typeof t[${key}]==="function"?t[${key}](${args}):${general}`;
      return `const ${caller}=(r,t,${args})=>${code};`;
    });
  }

  /** Statements that end by returning `result`. */
  finish(result: string): string {
    const locations = this.linker.locations(this.#positions);
    return `const O=Object.prototype,L=${locations};\n${this.#declarations.join('\n')}\nreturn ${result}`;
  }

  #shared(key: string, code: (name: string) => string): string {
    let name = this.#names.get(key);
    if (name === undefined) this.#names.set(key, (name = this.declare(code)));
    return name;
  }
}

/** Lazy values and promises both have a `then`, so other values get by with one read. */
export function mayBeDeferred(first: string, again: string): string {
  return `typeof ${first}==="object"&&${again}!==null&&${again}.then!==undefined`;
}

/** Tested at each read, since `Object.prototype` may be polluted later. V8 folds the test away until it is. */
function isOrdinary(key: string): string {
  return `typeof t==="object"&&t!==null&&!(${key} in O)`;
}
