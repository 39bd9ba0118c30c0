// The part of the dialect API for processors that run at each render.
import type { TemplateMode } from '../../support/modes.js';
import type { RenderContext } from '../render/options.js';

export interface ProcessContext extends RenderContext {
  readonly mode: TemplateMode;
  readonly templateName: string;
  /** The value of a standard expression such as `${a} + 1`. Each text is compiled once. Never pass it data. */
  evaluate(expression: string): unknown;
  /** Splits at a character that is outside literals and brackets. */
  split(text: string, separator: string): string[];
  getVariable(name: string): unknown;
  /** The formatted message, or null where there is none. */
  message(key: string, ...args: unknown[]): string | null;
  /** A value as text that is safe in this mode. */
  escape(value: unknown): string;
}

export interface HookContext extends ProcessContext {
  /** In a `before` hook, sets a variable for the whole template. */
  setVariable(name: string, value: unknown): void;
}

export interface ProcessedElement {
  readonly name: string;
  readonly attributeNames: string[];
  hasAttribute(name: string): boolean;
  /** With its character references decoded. Null where the element has no such attribute. */
  getAttribute(name: string): string | null;
  /** The value is escaped for the mode. `''` is kept, and null removes the attribute. */
  setAttribute(name: string, value: unknown): void;
  removeAttribute(name: string): void;
  /** Replaces the body with escaped text. */
  setText(value: unknown): void;
  /** Replaces the body with markup, which is neither escaped nor processed. */
  setMarkup(markup: string): void;
  /** Sets a variable for later processors and the body. */
  setVariable(name: string, value: unknown): void;
  /** Repeats the element, as `th:each` does. */
  iterate(name: string, items: unknown, statusName?: string): void;
  remove(): void;
  /** Leaves only the body. */
  removeTags(): void;
  insertBefore(markup: string): void;
  insertAfter(markup: string): void;
  /** The body as it would be written now. */
  renderBody(): string;
}
