import { FileTemplateResolver } from './file.js';
import type { TemplateResolver } from './types.js';

/** The resolver of an engine that is given none. `root` is the engine's option of that name. */
export function defaultResolver(root: string | URL | undefined): TemplateResolver {
  return FileTemplateResolver.inFolder(root ?? 'templates');
}
