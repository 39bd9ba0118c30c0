// Writes dist/: one bundle for each entry, because many small modules are slow to load, and the types.
import { execFileSync } from 'node:child_process';
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { build } from 'esbuild';
import { buildBrowser } from './build-browser.js';
import { writeCommonJs, writeCommonJsTypes } from './commonjs.js';
import { deferModules } from './deferred.js';
import { librariesOnDemand, writeLibraries } from './libraries.js';
import { helpersForBuild, writeHelperTypes } from './runtime-helpers.js';
import { moveToFactory, shortenNames } from './start-up-code.js';

const root = join(import.meta.dirname, '..');

/** Each but `cli` also stands in the `exports` of package.json. */
const entries = {
  index: 'src/index.ts',
  cli: 'src/tools/cli/main.ts',
  xml: 'src/xml/index.ts',
  xsd: 'src/xml/xsd/index.ts',
  express: 'src/integrations/express.ts',
  fastify: 'src/integrations/fastify.ts',
  jexl: 'src/integrations/jexl.ts',
  runtime: 'src/runtime.ts',
};

/** The entries that get no CommonJS form. Any with a top-level `await` belongs here. */
const ESM_ONLY = ['cli'];

const RUNTIME = join(root, entries.runtime);
const INDEX = join(root, entries.index);

function importedOnDemand() {
  const files = readdirSync(join(root, 'src'), { recursive: true }).filter((file) => file.endsWith('.ts'));
  return files.flatMap((file) => {
    const imports = readFileSync(join(root, 'src', file), 'utf8').matchAll(/\bimport\('(\.[^']+)\.js'\)/g);
    return [...imports].map(([, path]) => join(root, 'src', file, '..', `${path}.ts`));
  });
}

/** The modules that esbuild takes for entries. */
const roots = new Set([...Object.values(entries).map((path) => join(root, path)), ...importedOnDemand()]);

/**
 * esbuild makes a chunk for each set of entries that share a module, and each chunk takes time to load. When every
 * other entry reaches both of these, three chunks hold the engine: what only one of them needs, and what both do.
 */
const fewChunks = {
  name: 'few-chunks',
  setup(bundler) {
    bundler.onLoad({ filter: /\.ts$/ }, ({ path }) => {
      if (!roots.has(path) || path === RUNTIME || path === INDEX) return undefined;
      const imports = [RUNTIME, INDEX].map((hub) => `import ${JSON.stringify(hub)};`);
      return { contents: `${readFileSync(path, 'utf8')}\n${imports.join('')}`, loader: 'ts' };
    });
  },
};

/** esbuild leaves other characters in patterns and comments, and one of them makes Node slower to read the file. */
function inAscii(code) {
  return code.replace(/[\x80-\uffff]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

// `--no-types` only brings the bundles up to date.
const withTypes = !process.argv.includes('--no-types');
for (const folder of withTypes ? ['dist'] : ['dist/chunks', 'dist/browser', 'dist/cjs/chunks'])
  rmSync(join(root, folder), { recursive: true, force: true });
const deferred = await deferModules(root, Object.values(entries), [helpersForBuild]);
const { metafile } = await build({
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
  plugins: [deferred, fewChunks, helpersForBuild, librariesOnDemand],
  metafile: true,
  logLevel: 'warning',
  // The plugin's imports are meant to leave no code.
  logOverride: { 'ignored-bare-import': 'silent' },
});
// No chunk has side effects. An import of one for no name would take time, and make users' bundlers warn.
for (const file of Object.keys(metafile.outputs).map((path) => join(root, path))) {
  writeFileSync(file, inAscii(readFileSync(file, 'utf8').replace(/^import "\.[^"]+";\n/gm, '')));
}
const atStartUp = metafile.outputs['dist/index.js'].imports.filter(({ external }) => !external);
for (const path of new Set(atStartUp.map(({ path }) => path))) {
  shortenNames(join(root, path));
  // The runtime's chunk stays an ES module, so that a bundler can drop what precompiled templates do not use.
  const { inputs, exports } = metafile.outputs[path];
  if ('src/engine/engine.ts' in inputs) moveToFactory(root, path, 'engine', exports);
}
chmodSync(join(root, 'dist/cli.js'), 0o755);
await writeLibraries(root);
const withCommonJs = Object.keys(entries).filter((name) => !ESM_ONLY.includes(name));
await writeCommonJs(root, withCommonJs, metafile);
await buildBrowser();
writeHelperTypes(join(root, 'dist/types'));

if (withTypes) {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  execFileSync(process.execPath, [tsc], { cwd: root, stdio: 'inherit' });
  writeCommonJsTypes(root);
}
