// `natleaf/runtime`: all that precompiled templates need. No parser, no `node:` module, no `new Function`.
export { Context } from './engine/runtime/context.js';
export { lazy } from './engine/runtime/deferred.js';
export { TemplateError } from './engine/runtime/errors.js';

export type { SyncViews, ViewOptions, Views } from './engine/runtime/precompiled.js';
export type { RenderOptions } from './engine/runtime/settings.js';

/** @internal */
export * from './precompile/interface.js';
