// Rewrites the files that every start-up parses, so that V8 compiles them sooner: short local names, and few imports.
// Functions and classes at the top level keep their names, so stack traces stay readable.
import { readFileSync, writeFileSync } from 'node:fs';
import { transformSync } from 'esbuild';

/** To compile a function, V8 searches for each of its names in a plain list of all that the module imports. */
function asOneImport(statement, index) {
  const [, list, chunk] = /^import \{([^}]*)\} from ("\.\/chunk-.*");/.exec(statement) ?? [];
  if (!list) return statement;
  const names = list.split(',').map((name) => name.trim().split(' as '));
  const variables = names.map(([name, local = name]) => `${local} = imported${index}.${name}`);
  return `import * as imported${index} from ${chunk};\nvar ${variables.join(',\n  ')};\n`;
}

export function rewriteForStartUp(file) {
  const [imports, exports] = [[], []];
  // Without its imports and exports the code is a script, whose top-level names esbuild leaves alone.
  const script = readFileSync(file, 'utf8')
    .replace(/^import [^;]*;\n/gm, (statement) => (imports.push(statement), ''))
    .replace(/^export \{[^}]*\};\n/gm, (statement) => (exports.push(statement), ''))
    .replace(/^\/\/ src\//gm, '//! src/');
  const { code } = transformSync(script, { minifyIdentifiers: true, legalComments: 'inline', target: 'node20.19' });
  writeFileSync(file, [...imports.map(asOneImport), code.replace(/^\/\/! src\//gm, '// src/'), ...exports].join(''));
}
