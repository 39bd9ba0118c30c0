// Polling works alike on every system and mount, and sees what a resolver reads from anywhere.
import { statSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from './command.js';

export const WATCHING = 'Watching for changes. Press Ctrl+C to stop.\n';

const POLL_MS = 200;

/** A large site is looked at less often, so that watching takes a tenth of a core at most. */
const REST_FACTOR = 9;

/** Changes when one of the files does, or when the list does. */
export function stampOf(list: () => readonly string[]): string {
  try {
    const stamps = list().map((path) => {
      const stats = statSync(path, { throwIfNoEntry: false });
      return [path, stats?.ino, stats?.size, stats?.mtimeMs, stats?.ctimeMs];
    });
    return stamps.join('\0');
  } catch (error) {
    return messageOf(error);
  }
}

/** A build that fails does not end the watch. */
export function reportFailure(error: unknown): void {
  process.stderr.write(`natleaf: ${messageOf(error)}\n`);
}

export async function until(hasChanged: () => boolean): Promise<void> {
  for (let rest = POLL_MS; ;) {
    await sleep(rest);
    const start = performance.now();
    if (hasChanged()) return;
    rest = Math.max(POLL_MS, (performance.now() - start) * REST_FACTOR);
  }
}
