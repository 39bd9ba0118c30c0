// Times `natleaf check` on a project of typed pages.
// Each figure is a whole process, from start to exit, with tsc.
// Usage: node bench/check.js [PAGES] [ROUNDS] [FOLDER OF ANOTHER TYPESCRIPT]
import { spawnSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { cpus } from 'node:os';
import { join, resolve } from 'node:path';
import { median } from './repeat.js';
import { template, writeProject } from './typed-project.js';

const [count = 200, rounds = 5] = process.argv.slice(2, 4).map(Number);
const project = join(import.meta.dirname, '..');
const typescript = resolve(process.argv[4] ?? join(project, 'node_modules/typescript'));

const folder = writeProject(count, typescript);

/** The seconds that one run takes. It has to find the one mistake, and nothing else. */
function check() {
  const start = performance.now();
  const args = [join(project, 'dist/cli.js'), 'check', '--format', 'json'];
  const { stdout, stderr } = spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8' });
  const seconds = (performance.now() - start) / 1000;
  const findings = stdout ? JSON.parse(stdout) : [];
  if (findings.length !== 1 || !findings[0].message.includes("Did you mean 'qty'?")) throw new Error(stdout + stderr);
  return seconds;
}

try {
  const { version } = JSON.parse(readFileSync(join(typescript, 'package.json'), 'utf8'));
  const times = Array.from({ length: rounds }, check);
  const range = `${Math.min(...times).toFixed(2)} to ${Math.max(...times).toFixed(2)}`;
  console.log(
    `${count} typed pages of ${(template(0, 'qty').length / 1024).toFixed(1)} KB; median (range) of ${rounds} runs`,
  );
  console.log(`Node ${process.version}, TypeScript ${version}, ${cpus().length} × ${cpus()[0].model}`);
  console.log(`${median(times).toFixed(2)} s (${range})`);
} finally {
  rmSync(folder, { recursive: true, force: true });
}
