import type { ExpressionSettings } from '../expression/reader.js';
import type { CompiledTemplate } from './compiled-template.js';
import type { Registry } from './registry.js';

/** A shipped dialect that the engine was not given. Under `strict`, a name with its prefix is an error. */
export interface AbsentDialect {
  readonly name: string;
  readonly prefix: string;
  /** The call that makes it: `layoutDialect()`. */
  readonly add: string;
  /** Its attributes that count in the spelling `data-prefix-name` too. Any other is plain data. */
  readonly dataNames: readonly string[];
  /** Matches its guards, in lower case and without the prefix. In HTML they are errors without `strict` too, since they would hide nothing. */
  readonly guards?: { readonly attribute: RegExp; readonly element: RegExp };
}

/** When a unit gets compiled code, for text or for bytes. Each is about the work that takes as long as compiling does. */
export const THRESHOLDS = {
  rendersBeforeCompiling: 10,
  /** Of any one of its loops, projections or blocks. */
  roundsBeforeCompiling: 5,
};

export type Thresholds = Readonly<typeof THRESHOLDS>;

/** What the compiler takes from the engine's options. */
export interface CompileSettings extends ExpressionSettings, Thresholds {
  readonly registry: Registry;
  readonly absentDialects: readonly AbsentDialect[];
  /** Undefined if it is missing, or if only a render could load it. It may throw. */
  findTemplate(name: string): CompiledTemplate | undefined;
  readonly strict: boolean;
  readonly exactXml: boolean;
  readonly escapeText: boolean;
  readonly trimLines: boolean;
  /** Turns every mistake into a `fail` node, for tools that report them all. */
  readonly collectErrors: boolean;
}
