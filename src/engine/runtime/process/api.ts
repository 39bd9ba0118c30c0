// The part of the dialect API for processors that run at each render.
import type { TemplateMode } from '../../support/modes.js';
import type { RenderContext } from '../render/options.js';

/** What a `process` function knows of the render and of its place in the template. */
export interface ProcessContext extends RenderContext {
  readonly mode: TemplateMode;
  readonly templateName: string;
  /** The matched name after the prefix, as written: `get` for `hx:get`. Empty in a text processor or a hook. */
  readonly localName: string;
  /** The value of a render option that a dialect lists in `renderOptions`. */
  option(name: string): unknown;
  /**
   * The value of a standard expression such as `${a} + 1`. Each text is compiled once. Never pass it data.
   * With `root`, the names in `${…}` are that object's properties and methods, and not variables.
   */
  evaluate(expression: string, root?: object): unknown;
  /** Splits at a character that is outside literals and brackets. */
  split(text: string, separator: string): string[];
  getVariable(name: string): unknown;
  /** The formatted message, or null where there is none. */
  message(key: string, ...args: unknown[]): string | null;
  /** A value as text that is safe in this mode. */
  escape(value: unknown): string;
  /**
   * Calls `start` once, and gives the value of its promise. The render must be by `stream` or `processAsync`. While it
   * waits, the `process` function is abandoned; it then runs again from its start, and this call returns at once.
   */
  wait<T>(start: () => T | PromiseLike<T>): T;
}

export interface HookContext extends ProcessContext {
  /** In a `before` hook, sets a variable for the whole template. */
  setVariable(name: string, value: unknown): void;
}

/** One part of `a=${x}, b=2`, evaluated. */
export interface NamedValue {
  readonly name: string;
  readonly value: unknown;
}

/** An element as the template has it, before any processor has run. */
export interface WrittenElement {
  readonly name: string;
  /** By their names as written, with character references decoded. */
  readonly attributes: Readonly<Record<string, string>>;
}

/** Markup as a string, which is neither escaped nor processed, or the value of a `~{…}`, which is rendered. */
type Markup = string | object;

/** The element that a `process` function changes. */
export interface ProcessedElement {
  readonly name: string;
  /** The parent, its parent, and so on, up to the start of the template or fragment. */
  readonly ancestors: readonly WrittenElement[];
  /** The sibling elements next to this one, where only white space and comments lie between. */
  readonly previous: WrittenElement | null;
  readonly next: WrittenElement | null;
  readonly attributeNames: string[];
  hasAttribute(name: string): boolean;
  /** With its character references decoded. Null where the element has no such attribute. */
  getAttribute(name: string): string | null;
  /** The value is escaped for the mode. `''` is kept, and null removes the attribute. */
  setAttribute(name: string, value: unknown): void;
  removeAttribute(name: string): void;
  /** Replaces the body with escaped text. */
  setText(value: unknown): void;
  /** Replaces the body with markup or a fragment. */
  setMarkup(markup: Markup): void;
  /** Sets a variable for later processors and the body. */
  setVariable(name: string, value: unknown): void;
  /** Repeats the element, as `th:each` does. */
  iterate(name: string, items: unknown, statusName?: string): void;
  remove(): void;
  /** Leaves only the body. */
  removeTags(): void;
  /** Writes markup or a fragment instead of the element. Later processors do not run. */
  replaceWith(markup: Markup): void;
  insertBefore(markup: Markup): void;
  insertAfter(markup: Markup): void;
  /** The body as it would be written now. */
  renderBody(): string;
  /** The whole element as it would be written now, after the later processors. The processor must say `wraps: true`. */
  renderElement(): string;
}

/** Changes the output of one render. */
export interface OutputFilter {
  /** Gets the whole output from `process`, and each chunk from `stream`. Returns what to send in its place. */
  write(chunk: string): string;
  /** Returns what was held back. */
  end?(): string;
}
