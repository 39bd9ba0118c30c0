// Stores the bytecode that V8 makes of a file in dist/deferred/, so that a new process need not compile it again.
// A cache file holds a description of this Node, the source, and V8's data. docs/architecture.md has the reasons.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';

// The next four functions are also copied into the package as text, so they use nothing else of this file.

export function cacheFileOf(folder, name) {
  return `${folder}/${process.version}-${process.platform}-${process.arch}/${name}.cache`;
}

/** V8 itself compares only its version, its flags and the source's length. */
function headerOf(source) {
  const { variables } = process.config;
  const v8Build = Object.keys(variables).filter((name) => name.startsWith('v8_'));
  return `${JSON.stringify([process.versions, v8Build.map((name) => variables[name]), source.length])}\n${source}`;
}

function asScript(source) {
  return `(function (module) {${source}})`;
}

/** What the file exports. Undefined where it has no cache that fits, and must be loaded with `require`. */
function fromCodeCache(name) {
  // In a bundle, a module has no path.
  if (!Object.hasOwn(module, 'path')) return undefined;
  const [fs, path, vm] = ['fs', 'path', 'vm'].map((builtIn) => process.getBuiltinModule(builtIn));
  // Jest gives modules other globals than those that a script would get.
  if (!(vm.Script instanceof Function)) return undefined;
  const filename = path.join(module.path, `${name}.cjs`);
  let cache, source, header;
  try {
    cache = fs.readFileSync(cacheFileOf(module.path, name));
    source = fs.readFileSync(filename, 'utf8');
    header = Buffer.from(headerOf(source));
  } catch {
    return undefined;
  }
  if (!header.equals(cache.subarray(0, header.length))) return undefined;
  const options = { __proto__: null, filename, cachedData: cache.subarray(header.length) };
  const loaded = {};
  // Where V8 refuses the data, it compiles the source.
  new vm.Script(asScript(source), options).runInThisContext()(loaded);
  return loaded.exports;
}

export const CODE_CACHE_READER = `${[cacheFileOf, headerOf, asScript, fromCodeCache].join('\n')}\n`;

export function writeCodeCache(folder, name) {
  const source = readFileSync(`${folder}/${name}.cjs`, 'utf8');
  // V8 would compile each function only at its first call. The data records the flags, so they are put back first.
  setFlagsFromString('--no-lazy');
  // Stack traces take the name from the data, which must hold no path of the machine that builds it.
  const script = new Script(asScript(source), { filename: `node_modules/natleaf/dist/deferred/${name}.cjs` });
  setFlagsFromString('--lazy');
  const file = cacheFileOf(folder, name);
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, Buffer.concat([Buffer.from(headerOf(source)), script.createCachedData()]));
}
