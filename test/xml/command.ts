import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const CLI = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));

export function natleaf(cwd: string, line: string, input?: string) {
  const args = [CLI, ...line.split(' ').filter(Boolean)];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, input, encoding: 'utf8' });
  return { status, out: stdout.replaceAll('\\', '/'), err: stderr.replaceAll('\\', '/') };
}
