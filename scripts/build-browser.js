// Writes dist/browser/, which the `browser` condition selects: the same entries, with what needs Node exchanged.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { build } from 'esbuild';
import { helpersForBuild } from './runtime-helpers.js';

const root = join(import.meta.dirname, '..');
const inSource = (path) => join(root, 'src', path);

/** Built together, they share one runtime, and so one TemplateError. */
const ENTRIES = { index: 'src/index.ts', runtime: 'src/runtime.ts', jexl: 'src/integrations/jexl.ts' };

/** Each module that needs Node, and the one that takes its place. */
const STAND_INS = new Map(
  [
    ['resolvers/file.js', 'browser/resolvers.ts'],
    ['resolvers/default.js', 'browser/resolvers.ts'],
    ['engine/support/encoding/codecs.js', 'browser/codecs.ts'],
  ].map((pair) => pair.map(inSource)),
);

const withoutNode = {
  name: 'without-node',
  setup(bundler) {
    // Such an import goes with the unused code around it. test/browser-build.test.ts finds one that stays.
    bundler.onResolve({ filter: /^(?:node:|iconv-lite$)/ }, ({ path }) => ({
      path,
      external: true,
      sideEffects: false,
    }));
    bundler.onResolve({ filter: /^\./ }, ({ path, importer }) => {
      const standIn = STAND_INS.get(resolve(dirname(importer), path));
      return standIn && standIn !== importer ? { path: standIn } : undefined;
    });
  },
};

/**
 * Most bundlers set the condition `module` beside `browser`. Two kinds of tool set `browser` alone: Jest with jsdom,
 * whose tests read files, and esbuild with a list of conditions, which cannot bundle the build for Node. Both are sent
 * to dist/browser/either/. Its modules lead to the build for Node, and its `browser` field, which only bundlers obey,
 * replaces them with this one.
 */
function writeEither() {
  const folder = join(root, 'dist/browser/either');
  const browser = {};
  mkdirSync(folder, { recursive: true });
  for (const name of Object.keys(ENTRIES)) {
    // Two steps, because esbuild does not apply the field to the file that `exports` names.
    writeFileSync(join(folder, `${name}.js`), `export * from './${name}.node.js';\n`);
    writeFileSync(join(folder, `${name}.node.js`), `export * from '../../${name}.js';\n`);
    browser[`./${name}.node.js`] = `../${name}.js`;
  }
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ type: 'module', sideEffects: false, browser }));
}

export async function buildBrowser() {
  await build({
    absWorkingDir: root,
    entryPoints: ENTRIES,
    outdir: 'dist/browser',
    chunkNames: 'chunks/[name]-[hash]',
    bundle: true,
    splitting: true,
    packages: 'external',
    platform: 'browser',
    format: 'esm',
    target: 'es2023',
    // So `cache.reload` is on unless it is given: a look at a table in memory costs next to nothing.
    define: { 'process.env.NODE_ENV': '"development"' },
    plugins: [withoutNode, helpersForBuild],
    logLevel: 'warning',
  });
  writeEither();
}
