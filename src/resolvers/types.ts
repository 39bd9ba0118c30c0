import type { MessageBundles } from '../engine/runtime/render/options.js';
import type { TemplateMode } from '../engine/support/modes.js';

/** Finds templates by name. The engine asks its resolvers in order, and caches what they return. */
export interface TemplateResolver {
  /** A string is the template's source. A promise needs `processAsync` or `stream`. */
  resolve(name: string, request: ResolveRequest): Resolution | PromiseLike<Resolution>;
  /**
   * The shared messages, for templates that are given as text.
   * @internal
   */
  sharedMessages?(maxSize: number): MessageFiles;
  /**
   * Whether the locale chooses the file, and nothing else.
   * @internal
   */
  readonly localizesByFile?: boolean;
}

export type Resolution = ResolvedTemplate | string | null | undefined;

export interface ResolveRequest {
  /** The render's locale. Reading it makes the engine cache the answer for that locale alone. */
  readonly locale: string;
  /** The `templateSize` limit. */
  readonly maxSize: number;
  /** Notes a place that was searched, for the error about a missing template. */
  tried(place: string): void;
}

export interface ResolvedTemplate {
  source: string;
  /** The path that errors show in place of the template's name. */
  file?: string;
  /** Default: by the extension of the name, else HTML. */
  mode?: TemplateMode;
  /** Decoupled logic: a `<thlogic>` document whose attributes are put into the template. */
  logic?: { name: string; source: string; file?: string };
  /** Whether the template is unchanged. Without this, a reloading engine resolves again and compares. */
  isFresh?(): boolean;
  /** The template's own messages. Called when a message is first needed. */
  messages?(): MessageFiles;
  /** The messages that all templates of the resolver share. Asked after every template's own. */
  sharedMessages?(): MessageFiles;
}

export interface MessageFiles {
  bundles: MessageBundles;
  /**
   * The absolute path of a bundle's file.
   * @internal
   */
  pathOf?(locale: string): string;
  isFresh?(): boolean;
}
