import { mkdirSync, symlinkSync } from 'node:fs';
import { join, relative } from 'node:path';
import ts from 'typescript';
import { folderWith } from './folder.js';

export const PACKAGE = join(import.meta.dirname, '../..');
export const CLI = join(PACKAGE, 'dist/cli.js');

/** An application that has the built package, and sees every package that natleaf is developed with. */
export function applicationWith(files: Record<string, string>) {
  const folder = folderWith(Object.fromEntries(Object.entries(files).map(([name, text]) => [`app/${name}`, text])));
  const root = join(folder.root, 'app');
  folder.write('app/package.json', '{ "type": "module" }');
  symlinkSync(join(PACKAGE, 'node_modules'), join(folder.root, 'node_modules'), 'junction');
  mkdirSync(join(root, 'node_modules'));
  symlinkSync(PACKAGE, join(root, 'node_modules/natleaf'), 'junction');
  return root;
}

/** What `tsc --strict` says of these files. */
export function typeErrors(root: string, files: string[], options: ts.CompilerOptions = {}) {
  const program = ts.createProgram(
    files.map((file) => join(root, file)),
    {
      strict: true,
      noEmit: true,
      skipLibCheck: true,
      module: ts.ModuleKind.NodeNext,
      moduleDetection: ts.ModuleDetectionKind.Force,
      lib: ['lib.es2023.d.ts'],
      types: ['node'],
      typeRoots: [join(PACKAGE, 'node_modules/@types')],
      ...options,
    },
  );
  return ts.getPreEmitDiagnostics(program).map(({ file, start = 0, code, messageText }) => {
    const line = file ? file.getLineAndCharacterOfPosition(start).line + 1 : 0;
    const place = `${file ? relative(root, file.fileName) : ''}:${line}`;
    return {
      code,
      place,
      text: `${place} TS${code} ${ts.flattenDiagnosticMessageText(messageText, '\n').slice(0, 500)}`,
    };
  });
}
