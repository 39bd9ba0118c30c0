import type { Limits, TemplateMode } from '../runtime/render/options.js';
import type { ExpressionLanguage } from './api/compile.js';
import type { Registry } from './registry.js';

/** What the compiler takes from the engine's options. */
export interface CompileSettings {
  readonly registry: Registry;
  readonly language: ExpressionLanguage;
  readonly limits: Readonly<Limits>;
  readonly strict: boolean;
  readonly exactXml: boolean;
  readonly escapeText: boolean;
  readonly trimLines: boolean;
  readonly unrestricted: boolean;
  readonly hasLinkBuilder: boolean;
  /** Turns every mistake into a `fail` node, for tools that report them all. */
  readonly collectErrors: boolean;
}

export function isMarkupMode(mode: TemplateMode): mode is 'HTML' | 'XML' {
  return mode === 'HTML' || mode === 'XML';
}
