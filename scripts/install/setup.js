// Packs natleaf, and installs it and the tools into scratch projects.
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { applicationFiles } from './application.js';
import { run } from './run.js';

export const root = join(import.meta.dirname, '../..');

const TOOLS = {
  private: true,
  dependencies: {
    '@arethetypeswrong/cli': '0.18',
    '@vercel/nft': '1',
    bun: '1',
    esbuild: '0.28',
    jest: '30',
    'node-22.11': 'npm:node@22.11',
    'node-newest': 'npm:node@latest',
    publint: '0.3',
    // 6 deprecates the module resolution that `module: commonjs` has meant until then.
    typescript: '5',
    vite: '8',
    vitest: '4',
    webpack: '5',
    'webpack-cli': '6',
    workerd: '1',
  },
  // These put their executables in place by an install script.
  allowScripts: { bun: true, esbuild: true, node: true, workerd: true },
};

export function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
}

export async function pack(folder) {
  const { stdout } = await run(root, 'npm', 'pack', '--silent', '--pack-destination', folder);
  return join(folder, stdout.split('\n').at(-1));
}

/** Makes `project` a new application whose one dependency is natleaf, from a tarball or a git URL. */
export async function install(project, source) {
  rmSync(project, { recursive: true, force: true });
  writeFiles(project, { 'package.json': '{ "private": true }' });
  await run(project, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', source);
  const manifest = JSON.parse(readFileSync(join(project, 'node_modules/natleaf/package.json'), 'utf8'));
  const entries = Object.keys(manifest.exports).filter((entry) => !entry.endsWith('.json'));
  writeFiles(project, applicationFiles(entries.map((entry) => `natleaf${entry.slice(1)}`)));
}

export async function installTools(folder) {
  const manifest = JSON.stringify(TOOLS, null, 2);
  const stamp = join(folder, 'installed.json');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === manifest) return;
  writeFiles(folder, { 'package.json': manifest });
  await run(folder, 'npm', 'install', '--no-audit', '--no-fund');
  writeFileSync(stamp, manifest);
}
