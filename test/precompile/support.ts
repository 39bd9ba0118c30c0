import { spawnSync } from 'node:child_process';
import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect } from 'vitest';
import { folderWith } from '../support/folder.js';
import { precompiled } from '../support/precompiled.js';

export const ROOT = fileURLToPath(new URL('../../', import.meta.url));

/** The engine's templates as a module, linked to the runtime's source. */
export async function viewsOf(...args: Parameters<typeof precompiled>) {
  const { findings, bare } = await precompiled(...args);
  expect(findings).toEqual([]);
  return bare();
}

export function node(cwd: string, ...args: string[]) {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });
  return { status, stdout, stderr };
}

/** A project with these files that has the built package installed. */
export function projectWith(files: Record<string, string>) {
  const { root } = folderWith({ 'package.json': '{ "type": "module" }', ...files });
  mkdirSync(join(root, 'node_modules'), { recursive: true });
  symlinkSync(ROOT, join(root, 'node_modules/natleaf'), 'junction');
  return {
    root,
    compile: (line = 'templates --out views.js') =>
      node(root, join(ROOT, 'dist/cli.js'), 'compile', ...line.split(' ')),
    run: (script: string) => node(root, '--disallow-code-generation-from-strings', '--input-type=module', '-e', script),
  };
}
