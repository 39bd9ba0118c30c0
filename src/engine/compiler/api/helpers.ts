// What a dialect tells the tools about the code that its templates call.

/** A function, class or object that a dialect's templates use while rendering. */
export interface Helper {
  readonly value: unknown;
  /** The module that exports it, for `natleaf compile` and `natleaf check`. Default: the dialect's `module`. */
  readonly from?: string | URL;
  /** Whether it looks up messages. Default: true, if it is given the render. */
  readonly readsMessages?: boolean;
  /** What `natleaf check` cannot tell from its types. */
  readonly meaning?: HelperMeaning;
}

/** What a function does with one of its arguments. */
export type FunctionMeaning = {
  /** Which one, counted from 0 as `ir.call` gives them. Default: 0. */
  readonly argument?: number;
} & (
  | { readonly kind: 'returns' }
  /** Throws unless it is true. Under `element.run`, what follows may rely on it. */
  | { readonly kind: 'asserts' }
  /** Gives one of its items or values: the one at `index`, where that is always the same. */
  | { readonly kind: 'item'; readonly index?: number }
  /** Gives the first item of a list, and any other value itself. */
  | { readonly kind: 'first' }
  /** Gives true for null, and may for other values. */
  | { readonly kind: 'isEmpty' }
  | { readonly kind: 'isEmptyFragment' }
  /** Gives the message of which it is the key. */
  | { readonly kind: 'message' }
  /** Reads the path that it spells. Objects on the way may be missing, and with `optional` so may the properties. */
  | { readonly kind: 'path'; parse(text: string): HelperPath | undefined; readonly optional?: boolean }
  /** Holds it for `case` functions. */
  | { readonly kind: 'switch' }
  /** It is the result of a `switch`. The next two arguments say whether this is the default case, and give its value. */
  | { readonly kind: 'case' }
  /** Gives the fragment, in which each parameter that was left out reads the variable of its name. */
  | { readonly kind: 'fillsParameters' }
  /**
   * Only rearranges it, a list or a fragment, so the checker calls the function itself. Values that only a render
   * knows come as opaque objects.
   */
  | { readonly kind: 'rearranges' }
);

/** An expression object: the object, its class, or the function that makes it. */
export interface ObjectMeaning {
  readonly kind: 'object';
  /** For a function: the class of what it makes, so that a misspelt method is found without TypeScript. */
  readonly class?: abstract new (...args: never[]) => object;
  readonly methods?: Readonly<Record<string, FunctionMeaning>>;
  /** Its methods give null only for null or empty input, so their results need no test. */
  readonly passesNull?: boolean;
}

export type HelperMeaning = FunctionMeaning | ObjectMeaning;

export interface HelperPath {
  /** Whether it starts at the object of `th:object`, where there is one. Otherwise its first step is a variable. */
  readonly selected: boolean;
  /** `lines[0]` is `{ key: 'lines' }, { key: '0', bracketed: true }`. */
  readonly steps: readonly { readonly key: string; readonly bracketed?: boolean }[];
}
