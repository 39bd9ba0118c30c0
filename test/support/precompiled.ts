// Precompiles an engine's templates, and loads the module into this process.
import { tmpdir } from 'node:os';
import type { TemplateEngine } from '../../src/index.js';
import * as runtime from '../../src/runtime.js';
import { precompile } from '../../src/tools/precompile/index.js';

/** The module is linked to the runtime's source, and given the options that it cannot hold. */
export async function precompiled(engine: TemplateEngine, { streams = true, selectors = [] as string[] } = {}) {
  // From the project's own folder, the built runtime would be loaded too.
  const { code, findings, expects } = await precompile(engine, { streams, selectors, project: tmpdir() });
  const body = code.replace(/^import .*$/m, '').replace(/^export default views;[^]*/m, 'return views');
  const bare = () => new Function('runtime', `"use strict";${body}`)(runtime) as runtime.Views;
  const again = Object.entries(engine.internals.options).filter(([name]) => expects.includes(name));
  return { findings, bare, views: () => bare().withOptions(Object.fromEntries(again)) };
}
