import { spawnSync } from 'node:child_process';
import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect } from 'vitest';
import type { TemplateEngine } from '../../src/index.js';
import * as runtime from '../../src/runtime.js';
import { precompile } from '../../src/tools/precompile/index.js';
import { folderWith } from '../support/folder.js';

export const ROOT = fileURLToPath(new URL('../../', import.meta.url));

/** The engine's templates as a module, linked to the runtime's source. */
export async function viewsOf(engine: TemplateEngine, { streams = true, selectors = [] as string[] } = {}) {
  const { code, findings } = await precompile(engine, { streams, selectors });
  expect(findings).toEqual([]);
  const body = code.replace(/^import .*$/m, '').replace(/^export default views;[^]*/m, 'return views');
  return new Function('runtime', `"use strict";${body}`)(runtime) as runtime.Views;
}

export function node(cwd: string, ...args: string[]) {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });
  return { status, stdout, stderr };
}

/** A project with these files that has the built package installed. */
export function projectWith(files: Record<string, string>) {
  const { root } = folderWith({ 'package.json': '{ "type": "module" }', ...files });
  mkdirSync(join(root, 'node_modules'));
  symlinkSync(ROOT, join(root, 'node_modules/natleaf'), 'junction');
  return {
    root,
    compile: (line = 'templates --out views.js') =>
      node(root, join(ROOT, 'dist/cli.js'), 'compile', ...line.split(' ')),
    run: (script: string) => node(root, '--disallow-code-generation-from-strings', '--input-type=module', '-e', script),
  };
}
