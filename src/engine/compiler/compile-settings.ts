import type { ExpressionSettings } from '../expression/reader.js';
import type { Registry } from './registry.js';

/** What the compiler takes from the engine's options. */
export interface CompileSettings extends ExpressionSettings {
  readonly registry: Registry;
  readonly strict: boolean;
  readonly exactXml: boolean;
  readonly escapeText: boolean;
  readonly trimLines: boolean;
  /** Turns every mistake into a `fail` node, for tools that report them all. */
  readonly collectErrors: boolean;
}
