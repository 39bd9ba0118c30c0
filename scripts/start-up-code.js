// Rewrites the chunks that every start-up loads, so that V8 has less to do.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { transformSync } from 'esbuild';
import { addFactory, asFactory } from './deferred.js';

/** Functions and classes at the top level keep their names, so stack traces stay readable. */
export function shortenNames(file) {
  const [imports, exports] = [[], []];
  // Without its imports and exports the code is a script, whose top-level names esbuild leaves alone.
  const script = readFileSync(file, 'utf8')
    .replace(/^import [^;]*;\n/gm, (statement) => (imports.push(statement), ''))
    .replace(/^export \{[^}]*\};\n/gm, (statement) => (exports.push(statement), ''))
    .replace(/^\/\/ src\//gm, '//! src/');
  const { code } = transformSync(script, { minifyIdentifiers: true, legalComments: 'inline', target: 'node20.19' });
  writeFileSync(file, [...imports, code.replace(/^\/\/! src\//gm, '// src/'), ...exports].join(''));
}

/** Node gives an ES module no code cache, so the chunk's code becomes a factory, and the chunk only calls that. */
export function moveToFactory(root, chunk, name, exports) {
  const { code, imports, locals } = asFactory(readFileSync(join(root, chunk), 'utf8'));
  addFactory(root, name, code);
  const namesFrom = (source) => imports.filter(({ from }) => from === source).map((imported) => imported.name);
  const sources = [...new Set(imports.map(({ from }) => from))];
  const lines = [
    "import factories from '../deferred/index.cjs';",
    ...sources.map((source) => `import { ${namesFrom(source).join(', ')} } from ${source};`),
    `const made = factories.${name}()(${locals});`,
    // An export may have the name of an import.
    ...exports.map((exported) => `const ${exported}$ = made.${exported};`),
    `export { ${exports.map((exported) => `${exported}$ as ${exported}`).join(', ')} };\n`,
  ];
  writeFileSync(join(root, chunk), lines.join('\n'));
}
