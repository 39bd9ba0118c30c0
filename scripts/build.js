// Writes dist/: one bundle for each entry, because many small modules are slow to load, and the types.
import { execFileSync } from 'node:child_process';
import { chmodSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { build } from 'esbuild';
import { helpersForBuild } from './runtime-helpers.js';

const root = join(import.meta.dirname, '..');

const entries = {
  index: 'src/index.ts',
  cli: 'src/tools/cli/main.ts',
  xml: 'src/xml/index.ts',
  express: 'src/integrations/express.ts',
  fastify: 'src/integrations/fastify.ts',
  jexl: 'src/integrations/jexl.ts',
  runtime: 'src/runtime.ts',
};

const RUNTIME = join(root, entries.runtime);
const INDEX = join(root, entries.index);
/** The modules that esbuild takes for entries: those above, and what the command imports on demand. */
const ROOTS =
  /src[\\/](?:index|xml.(?:index|parse)|integrations.\w+|tools.cli.(?:main|yaml|render|compile|check|\w+.index))\.ts$/;

/**
 * esbuild makes a chunk for each set of entries that share a module, and each chunk takes time to load. When every
 * entry reaches all of the engine, two chunks hold it: the runtime, and the rest.
 */
const fewChunks = {
  name: 'few-chunks',
  setup(bundler) {
    bundler.onLoad({ filter: ROOTS }, ({ path }) => {
      const imports = [RUNTIME, INDEX].filter((hub) => hub !== path).map((hub) => `import ${JSON.stringify(hub)};`);
      return { contents: `${readFileSync(path, 'utf8')}\n${imports.join('')}`, loader: 'ts' };
    });
  },
};

// `--no-types` only brings the bundles up to date.
const withTypes = !process.argv.includes('--no-types');
if (withTypes) rmSync(join(root, 'dist'), { recursive: true, force: true });
await build({
  absWorkingDir: root,
  entryPoints: entries,
  outdir: 'dist',
  chunkNames: 'chunks/[name]-[hash]',
  bundle: true,
  splitting: true,
  packages: 'external',
  platform: 'node',
  format: 'esm',
  target: 'node20.19',
  plugins: [fewChunks, helpersForBuild],
  logLevel: 'warning',
  // The plugin's imports are meant to leave no code.
  logOverride: { 'ignored-bare-import': 'silent' },
});
chmodSync(join(root, 'dist/cli.js'), 0o755);

if (withTypes) {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  execFileSync(process.execPath, [tsc], { cwd: root, stdio: 'inherit' });
}
