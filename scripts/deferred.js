// Keeps a module, and all that only it imports, out of the start-up. It becomes a CommonJS file in dist/deferred/,
// which is loaded when one of its functions is first called. What it shares with the rest of the engine is passed in,
// so nothing exists twice. docs/architecture.md has the rules.
import { appendFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { build } from 'esbuild';
import { CODE_CACHE_READER, writeCodeCache } from './code-cache.js';

const FOLDER = 'dist/deferred';
const INDEX = `${FOLDER}/index.cjs`;

/** Every optional dialect: a folder's index.ts that src/index.ts imports. */
const OPTIONAL_DIALECT = /^src\/dialects\/[^/]+\/index\.ts$/;

/** Further modules to defer, as paths from the project's root. */
const OTHERS = [];

/**
 * Deferred with a copy of all that src/index.ts does not otherwise need, since natleaf/runtime exports that too.
 * Nothing in the copy may be compared by identity with the original. A dialect lists each copied function in `helpers`.
 */
const WITH_COPIES = [
  'src/engine/runtime/time/load.ts',
  'src/engine/java-types/load.ts',
  'src/dialects/standard/utilities/load.ts',
  'src/dialects/zdy/index.ts',
  'src/dialects/security/index.ts',
  'src/dialects/shiro/index.ts',
];

const OPTIONS = { bundle: true, packages: 'external', platform: 'node', target: 'node20.19', logLevel: 'warning' };

function reachable(inputs, starts, stops) {
  const found = new Set(starts);
  for (const file of found) {
    for (const { path, external } of inputs[file].imports) if (!external && !stops.includes(path)) found.add(path);
  }
  return found;
}

/** Turns esbuild's ES module into a CommonJS file. That exports a function, which takes the imports and gives the exports. */
export function asFactory(module) {
  const imports = [];
  const body = module
    .replace(/^import (?:\{([^}]*)\}|(\w+)) from (".*");\n/gm, (_, names, whole, from) => {
      for (const name of names?.split(',') ?? [`default as ${whole}`]) imports.push({ from, name: name.trim() });
      return '';
    })
    .replace(/^export \{([^}]*)\};\n$/m, (_, names) => `return {${names.replace(/(\S+) as (\w+)/g, '$2: $1')}};\n`);
  const locals = imports.map(({ name }) => name.split(' ').at(-1)).join(', ');
  // V8 compiles a function in parentheses at once, and so reads the file only once.
  return { code: `'use strict';\nmodule.exports = (function (${locals}) {\n${body}});\n`, imports, locals };
}

/** Writes a factory's file, and its line in the index. */
export function addFactory(root, name, code) {
  const key = JSON.stringify(name);
  writeFileSync(join(root, FOLDER, `${name}.cjs`), code);
  appendFileSync(join(root, INDEX), `exports[${key}] = () => fromCodeCache(${key}) ?? require('./${name}.cjs');\n`);
  writeCodeCache(join(root, FOLDER), name);
}

/** Bundles `file` without the modules in `shared`. Gives the code, its exports, and the names it takes from each. */
async function bundleAlone(root, file, shared) {
  const leaveShared = {
    name: 'leave-shared',
    setup(bundler) {
      bundler.onResolve({ filter: /^\./ }, ({ path, importer, kind }) => {
        if (kind === 'entry-point') return undefined;
        const target = join(importer, '..', path.replace(/js$/, 'ts'));
        return shared.has(target) ? { path: target, external: true } : undefined;
      });
    },
  };
  const { outputFiles, metafile } = await build({
    ...OPTIONS,
    absWorkingDir: root,
    entryPoints: [file],
    format: 'esm',
    plugins: [leaveShared],
    metafile: true,
    write: false,
  });
  return { ...asFactory(outputFiles[0].text), exports: Object.values(metafile.outputs)[0].exports };
}

function obstacleIn({ code, exports }) {
  if (/^(?:import|export)\b|\bimport\.meta\b/m.test(code))
    return 'it has an import that is not by name, or import.meta';
  const other = exports.find((name) => !new RegExp(`^function ${name}\\(`, 'm').test(code));
  return other && `its export ${other} is no plain function`;
}

function standIn(name, { imports, exports, locals }) {
  return `
    import required from '../deferred/index.cjs';
    ${imports.map((imported) => `import { ${imported.name} } from ${imported.from};`).join('')}
    let loaded;
    const load = () => (loaded ??= required[${JSON.stringify(name)}]()(${locals}));
    ${exports.map((exported) => `export function ${exported}(...args) { return load().${exported}(...args); }`).join('')}`;
}

/** Writes dist/deferred/, and gives the plugin for esbuild that puts stand-ins in place of those modules. */
export async function deferModules(root, entryPoints, plugins) {
  const { metafile } = await build({
    ...OPTIONS,
    absWorkingDir: root,
    entryPoints,
    outdir: 'dist',
    format: 'esm',
    splitting: true,
    plugins,
    metafile: true,
    write: false,
  });
  const { inputs } = metafile;
  const dialects = inputs['src/index.ts'].imports.map(({ path }) => path).filter((path) => OPTIONAL_DIALECT.test(path));
  const files = [...new Set([...dialects, ...OTHERS, ...WITH_COPIES])];
  mkdirSync(join(root, FOLDER), { recursive: true });
  writeFileSync(join(root, INDEX), CODE_CACHE_READER);
  const standIns = new Map();
  for (const file of files) {
    const users = WITH_COPIES.includes(file) ? ['src/index.ts'] : entryPoints;
    // What only such modules have in common is copied into each, or the start-up would load it.
    const stops = WITH_COPIES.includes(file) ? WITH_COPIES : [file];
    const others = reachable(inputs, [...users, ...files.filter((other) => !stops.includes(other))], stops);
    const bundled = await bundleAlone(root, file, new Set([...others].map((path) => join(root, path))));
    const obstacle = obstacleIn(bundled);
    if (obstacle) {
      console.warn(`${file} is loaded at start-up, because ${obstacle}`);
      continue;
    }
    const name = posix.basename(file.replace(/(?:\/index|\/load)?\.ts$/, ''));
    addFactory(root, name, bundled.code);
    standIns.set(join(root, file), standIn(name, bundled));
  }
  return {
    name: 'deferred',
    setup(bundler) {
      bundler.onResolve({ filter: /^\.\.\/deferred\/index\.cjs$/ }, () => ({ external: true }));
      bundler.onLoad({ filter: /\.ts$/ }, ({ path }) =>
        standIns.has(path) ? { contents: standIns.get(path) } : undefined,
      );
    },
  };
}
