// Exports each function, class or constant in src/ that has the JSDoc tag `@helper` from natleaf/runtime, as `$name`.
// Precompiled modules import it from there. So once it is released, its name and what it takes and gives are fixed.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve, sep } from 'node:path';

const SOURCE = join(import.meta.dirname, '../src');
const FORMAT_1 = 'tools/precompile/format-1-names.ts';

const COMMENT_AND_EXPORT = /(\/\*\*[^]*?\*\/)\s*(?:export (?:async )?(?:function\*?|class|const) (\w+))?/g;

function helpersIn(text, file) {
  return [...text.matchAll(COMMENT_AND_EXPORT)]
    .filter(([, comment]) => /\s@helper\b/.test(comment))
    .map(([, , name]) => {
      if (!name) throw new Error(`In ${file}, @helper must stand before an exported function, class or constant`);
      return name;
    });
}

/** The statements to add to runtime.ts. */
export function helperExports(source = SOURCE) {
  const read = (file) => readFileSync(join(source, file), 'utf8');
  const taken = new Map([...read(FORMAT_1).matchAll(/ as \$(\w+)/g)].map(([, name]) => [name, FORMAT_1]));
  const files = readdirSync(source, { recursive: true }).map((file) => file.replaceAll(sep, '/'));
  let code = '';
  for (const file of files.filter((name) => name.endsWith('.ts')).sort()) {
    for (const name of helpersIn(read(file), file)) {
      if (taken.has(name)) throw new Error(`The helper ${name} of ${file} has the name of one in ${taken.get(name)}`);
      taken.set(name, file);
      code += `export { ${name} as $${name} } from './${file.replace(/ts$/, 'js')}';\n`;
    }
  }
  return code;
}

/** Declares all the `$` names in the folder of the types, for `natleaf check`. */
export function writeHelperTypes(folder) {
  mkdirSync(folder, { recursive: true });
  const types = `export * from './${FORMAT_1.replace(/ts$/, 'js')}';\n${helperExports()}`;
  writeFileSync(join(folder, 'runtime-helpers.d.ts'), types);
}

function sourceFor(path) {
  return resolve(path) === join(SOURCE, 'runtime.ts') ? readFileSync(path, 'utf8') + helperExports() : undefined;
}

/** For esbuild. */
export const helpersForBuild = {
  name: 'runtime-helpers',
  setup(bundler) {
    bundler.onLoad({ filter: /runtime\.ts$/ }, ({ path }) => {
      const contents = sourceFor(path);
      return contents && { contents, loader: 'ts' };
    });
  },
};

/** For Vitest. */
export const helpersForTests = { name: 'runtime-helpers', enforce: 'pre', load: sourceFor };
