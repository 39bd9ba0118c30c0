// Polling works alike on every system and mount, and sees what a resolver reads from anywhere.
import { statSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '../command.js';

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

export async function until(hasChanged: () => boolean): Promise<void> {
  for (let rest = POLL_MS; ;) {
    await sleep(rest);
    const start = performance.now();
    if (hasChanged()) return;
    rest = Math.max(POLL_MS, (performance.now() - start) * REST_FACTOR);
  }
}
