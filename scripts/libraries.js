// Makes the packages in src/**/libraries.ts load when they are first used, in a way that bundlers follow.
// An ES module cannot load another synchronously, so it imports a small CommonJS file of `() => require('…')`.
import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';

/** For each libraries.ts, by its folder: its functions, and what each requires from dist/libraries/. */
const LOADERS = {
  support: {
    loadParse5: './parse5.cjs',
    loadEntities: './entities.cjs',
    loadIconv: './iconv-lite.cjs',
    loadSaxes: 'saxes',
  },
  xml: { loadFontoxpath: 'fontoxpath' },
};

/** The packages that are copied into dist/libraries/, because `require` cannot load them everywhere. */
const COPIES = {
  // These two are ES modules. parse5 does not export the tokenizer's path, so its version is pinned.
  './parse5.cjs': {
    source: "export { Tokenizer } from './node_modules/parse5/dist/tokenizer/index.js';",
    // It is never given a character reference.
    stubs: { 'entities/decode': 'export class HtmlEntityDecoder {} export const DecodingMode = {};' },
  },
  './entities.cjs': { source: "export { decodeHTMLAttribute, decodeXML } from 'entities/decode';" },
  // In an application that esbuild bundles as an ES module, nothing can require Node's modules. They are passed in.
  './iconv-lite.cjs': {
    source: "module.exports = require('iconv-lite');",
    builtIns: ['buffer', 'string_decoder'],
    stubs: { stream: '' },
  },
};

const LRU_CACHE = join(import.meta.dirname, '../node_modules/lru-cache');

const FILE_FUNCTIONS = `
  const fs = /* @__PURE__ */ (() => process.getBuiltinModule('node:fs'))();
  export const readdirSync = (...args) => fs.readdirSync(...args);
  export const readFileSync = (...args) => fs.readFileSync(...args);
  export const statSync = (...args) => fs.statSync(...args);
  export const realpathSync = { native: (path) => fs.realpathSync.native(path) };`;

function loaderModule(folder) {
  const loaders = Object.entries(LOADERS[folder]).map(([name, path]) => {
    const builtIns = COPIES[path]?.builtIns ?? [];
    const call = builtIns.length > 0 ? `({ ${builtIns.join(', ')} })` : '';
    return `${builtIns.map((builtIn) => `import ${builtIn} from 'node:${builtIn}';`).join('')}
      let ${name}Result;
      export function ${name}() { return (${name}Result ??= required.${name}()${call}); }`;
  });
  return `import required from '../libraries/${folder}.cjs';${loaders.join('')}`;
}

/** The plugin for esbuild. The modules that it replaces must end up in dist/chunks/. */
export const librariesOnDemand = {
  name: 'libraries-on-demand',
  setup(bundler) {
    bundler.onResolve({ filter: /^\.\.\/libraries\/\w+\.cjs$/ }, () => ({ external: true }));
    // Every render needs lru-cache, and finding and loading a package takes longer than parsing this one.
    bundler.onResolve({ filter: /^lru-cache$/ }, () => ({ path: join(LRU_CACHE, 'dist/esm/browser/index.js') }));
    // It reads `performance` as it loads, which loads a dozen of Node's modules. Only a `ttl` needs them.
    bundler.onLoad({ filter: /[\\/]lru-cache[\\/].*perf\.js$/ }, ({ path }) => ({
      contents: `const performance = { now: () => globalThis.performance.now() };\n${readFileSync(path, 'utf8')}`,
    }));
    // Importing node:fs reads each of its exports, which loads Node's streams.
    bundler.onResolve({ filter: /^node:fs$/ }, ({ importer }) =>
      /[\\/]resolvers[\\/]/.test(importer) ? { path: 'fs', namespace: 'built-in' } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: 'built-in' }, () => ({ contents: FILE_FUNCTIONS }));
    bundler.onLoad({ filter: /[\\/]libraries\.ts$/ }, ({ path }) => ({
      contents: loaderModule(path.split(/[\\/]/).at(-2)),
    }));
  },
};

function licencesOf(root, metafile) {
  const folders = Object.keys(metafile.inputs).flatMap((path) => /^.*node_modules\/[^/]+/.exec(path) ?? []);
  return [...new Set(folders)].map((path) => {
    const folder = join(root, path);
    const { name, version } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    const licence = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
    return `/*! ${name} ${version}\n\n${readFileSync(join(folder, licence), 'utf8').trim()}\n*/\n`;
  });
}

async function copyOf(root, { source, builtIns = [], stubs = {} }) {
  const texts = new Map([
    ...Object.entries(stubs),
    ...builtIns.map((name) => [name, `module.exports = builtIns.${name};`]),
  ]);
  const replaced = {
    name: 'replaced',
    setup(bundler) {
      bundler.onResolve({ filter: /^\w/ }, ({ path }) =>
        texts.has(path) ? { path, namespace: 'replaced' } : undefined,
      );
      bundler.onLoad({ filter: /./, namespace: 'replaced' }, ({ path }) => ({
        contents: texts.get(path),
      }));
    },
  };
  const { outputFiles, metafile } = await build({
    absWorkingDir: root,
    stdin: { contents: source, resolveDir: root },
    bundle: true,
    platform: 'node',
    target: 'node20.19',
    ...(builtIns.length > 0 ? { format: 'iife', globalName: 'library' } : { format: 'cjs' }),
    minify: true,
    plugins: [replaced],
    metafile: true,
    write: false,
    logLevel: 'warning',
  });
  const [{ text }] = outputFiles;
  const code = builtIns.length > 0 ? `module.exports = (builtIns) => {\n${text}return library;\n};\n` : text;
  return `${licencesOf(root, metafile).join('')}'use strict';\n${code}`;
}

export async function writeLibraries(root) {
  const target = join(root, 'dist/libraries');
  mkdirSync(target, { recursive: true });
  for (const [folder, loaders] of Object.entries(LOADERS)) {
    const lines = Object.entries(loaders).map(([name, path]) => `exports.${name} = () => require('${path}');\n`);
    writeFileSync(join(target, `${folder}.cjs`), lines.join(''));
  }
  copyFileSync(join(LRU_CACHE, 'LICENSE.md'), join(target, 'lru-cache.LICENSE.md'));
  for (const [path, copy] of Object.entries(COPIES)) writeFileSync(join(target, path), await copyOf(root, copy));
}
