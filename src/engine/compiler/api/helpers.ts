// What a dialect tells the tools about the code that its templates call.

/** A function, class or object that a dialect's templates use while rendering. */
export interface Helper {
  readonly value: unknown;
  /** The module that exports it, for `natleaf compile` and `natleaf check`. Default: the dialect's `module`. */
  readonly from?: string | URL;
  /** Whether it looks up messages. Default: true, if it is given the render. */
  readonly readsMessages?: boolean;
}
