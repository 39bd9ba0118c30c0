// Runs commands, and finds those of the installed tools.
import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** Resolves to what the command printed. If it fails, the error holds the end of that. */
export function run(cwd, command, ...args) {
  const options = { cwd, env: { ...process.env, NO_COLOR: '1' }, maxBuffer: 64 << 20, timeout: 600_000 };
  return new Promise((resolve, reject) => {
    execFile(command, args, options, (error, stdout, stderr) => {
      if (!error) return resolve({ stdout: stdout.trim(), stderr: stderr.trim() });
      // Node quotes the line that threw, which in a minified bundle is the whole bundle.
      const lines = `${stdout}\n${stderr}`.split('\n').map((line) => line.slice(0, 240));
      const said = lines.filter((line) => line.trim()).slice(-40);
      reject(new Error([`${command} ${args.join(' ')} ended with ${error.code ?? error.signal}`, ...said].join('\n')));
    });
  });
}

export function node(cwd, ...args) {
  return run(cwd, process.execPath, ...args);
}

/** The file behind a package's command. node_modules/.bin would not do: several of the tools have the same name. */
export function bin(tools, name, command = name) {
  const home = join(tools, 'node_modules', name);
  const { bin: files } = JSON.parse(readFileSync(join(home, 'package.json'), 'utf8'));
  return join(home, typeof files === 'string' ? files : files[command]);
}
