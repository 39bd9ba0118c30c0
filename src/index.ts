export * from './dialect-api.js';
export { componentsDialect } from './dialects/components/index.js';
export { layoutDialect } from './dialects/layout/index.js';
export { zdyDialect } from './dialects/zdy/index.js';
export { TemplateEngine } from './engine/engine.js';
export { Context } from './engine/runtime/render/context.js';
export { lazy } from './engine/runtime/values/deferred.js';
export { FileTemplateResolver } from './resolvers/file.js';
export { MemoryTemplateResolver } from './resolvers/memory.js';

export type { ExpressionLanguage } from './engine/expression/language.js';
export type { BytesOptions, StringOptions } from './engine/engine.js';
export type { EngineOptions } from './engine/options.js';
export type { Lazy } from './engine/runtime/values/deferred.js';
export type { FormErrors, Limits, MessageResolver, RenderOptions } from './engine/runtime/render/options.js';
export type { TemplateModels } from './engine/template-models.js';
export type { ResolvedTemplate, ResolveRequest, TemplateResolver } from './resolvers/types.js';
