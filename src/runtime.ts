// `natleaf/runtime`: all that precompiled templates need. No parser, no `node:` module, no `new Function`.
export { Context } from './engine/runtime/render/context.js';
export { lazy } from './engine/runtime/values/deferred.js';
export { TemplateError } from './engine/support/errors.js';

export type { SyncViews, ViewOptions, Views } from './engine/runtime/render/precompiled.js';
export type { RenderOptions } from './engine/runtime/render/options.js';

/** @internal */
export * from './tools/precompile/runtime-names.js';
