// Makes the packages in src/**/libraries.ts load when they are first used, in a way that bundlers follow.
// An ES module cannot load another synchronously, so it imports a small CommonJS file of `() => require('…')`.
import { appendFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';

/** For each libraries.ts, by its folder: its functions, and what each requires from dist/libraries/. */
const LOADERS = {
  support: {
    loadParse5: './parse5.cjs',
    loadEntities: './entities.cjs',
    loadIconv: './iconv-lite.cjs',
    loadLruCache: './lru-cache.cjs',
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
  // For the same reason, this is its build for browsers.
  './lru-cache.cjs': { source: "export { LRUCache } from './node_modules/lru-cache/dist/esm/browser/index.js';" },
};

const FILE_FUNCTIONS = `
  const fs = /* @__PURE__ */ (() => process.getBuiltinModule('node:fs'))();
  export const readdirSync = (...args) => fs.readdirSync(...args);
  export const readFileSync = (...args) => fs.readFileSync(...args);
  export const statSync = (...args) => fs.statSync(...args);
  export const realpathSync = { native: (path) => fs.realpathSync.native(path) };`;

/** Each is marked as pure, so that only those in use are left. */
function exportsOf(builtIn) {
  const read = (name) =>
    `export const ${name} = /* @__PURE__ */ (() => process.getBuiltinModule('${builtIn}').${name})();`;
  return Object.keys(process.getBuiltinModule(builtIn)).map(read).join('');
}

/** The engine's libraries share the index of its deferred modules, which spares the start-up a file. */
const indexOf = (folder) => (folder === 'support' ? 'deferred/index.cjs' : `libraries/${folder}.cjs`);

function loaderModule(folder) {
  const loaders = Object.entries(LOADERS[folder]).map(([name, path]) => {
    const builtIns = COPIES[path]?.builtIns ?? [];
    const modules = builtIns.map((builtIn) => `${builtIn}: process.getBuiltinModule('node:${builtIn}')`);
    const call = builtIns.length > 0 ? `({ ${modules.join(', ')} })` : '';
    return `let ${name}Result;
      export function ${name}() { return (${name}Result ??= required.${name}()${call}); }`;
  });
  return `import required from '../${indexOf(folder)}';${loaders.join('')}`;
}

/** The plugin for esbuild. The modules that it replaces must end up in dist/chunks/. */
export const librariesOnDemand = {
  name: 'libraries-on-demand',
  setup(bundler) {
    bundler.onResolve({ filter: /^\.\.\/libraries\/\w+\.cjs$/ }, () => ({ external: true }));
    // Importing one of Node's modules reads each of its exports, which for node:fs loads Node's streams.
    bundler.onResolve({ filter: /^node:(?:fs|path|url|buffer)$/ }, ({ path, importer }) =>
      /[\\/]src[\\/](?:resolvers|engine)[\\/]/.test(importer) ? { path, namespace: 'built-in' } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: 'built-in' }, ({ path }) => ({
      contents: path === 'node:fs' ? FILE_FUNCTIONS : exportsOf(path),
    }));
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
    const lines = Object.entries(loaders).map(
      ([name, path]) => `exports.${name} = () => require('${path.replace('./', '../libraries/')}');\n`,
    );
    (folder === 'support' ? appendFileSync : writeFileSync)(join(root, 'dist', indexOf(folder)), lines.join(''));
  }
  for (const [path, copy] of Object.entries(COPIES)) writeFileSync(join(target, path), await copyOf(root, copy));
}
