import { spawn } from 'node:child_process';
import { Socket } from 'node:net';
import { resolve } from 'node:path';
import type { Duplex } from 'node:stream';
import { defineCommand, UsageError } from './command.js';
import { existing } from './files.js';
import { CHECK_FLAGS } from './library.js';

const FLAGS = {
  stdio: { help: 'Speak the Language Server Protocol on stdin and stdout. Required' },
  ...CHECK_FLAGS,
  root: { value: 'FOLDER', help: 'Where template names start. Default: the configured root, else templates' },
  config: { value: 'FILE', help: 'Engine options. Default: the nearest natleaf.config.* above each template' },
  clientProcessId: { value: 'NUMBER', help: 'Stop when this process has ended. Some editors add it' },
} as const;

/** Set for the process that serves. */
const IS_SERVER = 'NATLEAF_LSP_SERVER';
const CHANNEL = 3;

/**
 * The server runs the project's configuration, which may print: a logger even writes straight to descriptor 1. So it is
 * a second process, whose stdout is our stderr, and the protocol reaches it through a pipe of its own.
 */
function relay(): Promise<number> {
  const server = spawn(process.execPath, [...process.execArgv, ...process.argv.slice(1)], {
    stdio: ['ignore', 2, 2, 'pipe'],
    env: { ...process.env, [IS_SERVER]: '1' },
    windowsHide: true,
  });
  const channel = server.stdio[CHANNEL] as Duplex;
  // The exit status tells of a server that has gone.
  channel.on('error', () => {});
  process.stdin.pipe(channel).pipe(process.stdout);
  return new Promise<number>((done, fail) =>
    server.on('error', fail).on('close', (status) => done(status ?? 1)),
  ).finally(() => process.stdin.destroy());
}

export const command = defineCommand('--stdio [OPTIONS]', FLAGS, async (flags, operands) => {
  if (!flags.stdio) throw new UsageError('Give --stdio. An editor starts this command, and talks to it');
  if (operands.length > 0)
    throw new UsageError(`lsp takes no operand. For a folder of templates, give --root ${operands[0]}`);
  const given = (path: string | undefined, kind: 'file' | 'folder'): string | undefined =>
    path && (existing(path, kind), resolve(path));
  const settings = {
    ...flags,
    root: given(flags.root, 'folder'),
    config: given(flags.config, 'file'),
    tsconfig: given(flags.tsconfig, 'file'),
  };
  if (process.env[IS_SERVER] === undefined) return relay();
  delete process.env[IS_SERVER];
  const { serve } = await import('../language-server/server.js');
  serve(new Socket({ fd: CHANNEL }), settings);
  return 0;
});
