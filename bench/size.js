// The bytes that a browser loads for a precompiled workload: the templates with what they need of natleaf/runtime.
import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';

const dist = join(import.meta.dirname, '../dist');

const WORKLOADS = [
  { name: 'catalog', files: ['catalog.html'], flags: [] },
  { name: 'catalog, --no-stream', files: ['catalog.html'], flags: ['--no-stream'] },
  { name: 'page, with fragments and messages', files: ['page.html', 'parts.html'], flags: [] },
];

async function printSize(name, entry) {
  const { outputFiles } = await build({
    entryPoints: [entry],
    alias: { 'natleaf/runtime': join(dist, 'runtime.js') },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
    logLevel: 'error',
  });
  const [{ contents }] = outputFiles;
  const bytes = ({ length }) => length.toLocaleString('en').padStart(8);
  console.log(`| ${name.padEnd(33)} | ${bytes(contents)} | ${bytes(gzipSync(contents, { level: 9 }))} |`);
}

console.log(`| ${'Bundle'.padEnd(33)} | Minified |  Gzipped |\n| ${'-'.repeat(33)} | -------: | -------: |`);
for (const { name, files, flags } of WORKLOADS) {
  const folder = mkdtempSync(join(tmpdir(), 'natleaf-'));
  try {
    const [templates, out] = [join(folder, 'templates'), join(folder, 'views.mjs')];
    mkdirSync(templates);
    for (const file of files) copyFileSync(join(import.meta.dirname, 'workloads', file), join(templates, file));
    execFileSync(process.execPath, [join(dist, 'cli.js'), 'compile', templates, '--out', out, ...flags]);
    await printSize(name, out);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
await printSize('all of natleaf/runtime', join(dist, 'runtime.js'));
