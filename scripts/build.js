// Writes dist/: one bundle for each entry, because many small modules are slow to load, and the types.
import { execFileSync } from 'node:child_process';
import { chmodSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { build } from 'esbuild';

const root = join(import.meta.dirname, '..');

const entries = {
  index: 'src/index.ts',
  cli: 'src/cli/main.ts',
  xml: 'src/xml/index.ts',
  express: 'src/integrations/express.ts',
  fastify: 'src/integrations/fastify.ts',
  jexl: 'src/integrations/jexl.ts',
  runtime: 'src/runtime.ts',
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
  logLevel: 'warning',
});
chmodSync(join(root, 'dist/cli.js'), 0o755);

if (withTypes) {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  execFileSync(process.execPath, [tsc], { cwd: root, stdio: 'inherit' });
}
