// Shortens the local names in the files that every start-up parses.
// Functions and classes at the top level keep their names, so stack traces stay readable.
import { readFileSync, writeFileSync } from 'node:fs';
import { transformSync } from 'esbuild';

export function shortenLocalNames(file) {
  const [imports, exports] = [[], []];
  // Without its imports and exports the code is a script, whose top-level names esbuild leaves alone.
  const script = readFileSync(file, 'utf8')
    .replace(/^import [^;]*;\n/gm, (statement) => (imports.push(statement), ''))
    .replace(/^export \{[^}]*\};\n/gm, (statement) => (exports.push(statement), ''))
    .replace(/^\/\/ src\//gm, '//! src/');
  const { code } = transformSync(script, { minifyIdentifiers: true, legalComments: 'inline', target: 'node20.19' });
  writeFileSync(file, [...imports, code.replace(/^\/\/! src\//gm, '// src/'), ...exports].join(''));
}
