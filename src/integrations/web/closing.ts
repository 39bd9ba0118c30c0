// Ends a render when its client has gone.
import type { ServerResponse } from 'node:http';

/** Calls the listener when the client has gone or the response is over, at once if that is so already. */
export function whenClosed(raw: ServerResponse, listener: () => void): void {
  // Under HTTP/2, only the response's stream knows.
  if (raw.destroyed || (raw as { stream?: { destroyed: boolean } }).stream?.destroyed) listener();
  else raw.once('close', listener);
}

/** What a render uses of an `AbortSignal`. A real one for each request would cost as much as a small page does. */
export class Closing {
  aborted = false;
  readonly reason = 'closed';
  readonly #listeners = new Set<() => void>();

  constructor(raw: ServerResponse) {
    whenClosed(raw, () => {
      this.aborted = true;
      for (const listener of this.#listeners) listener();
    });
  }

  addEventListener(_: 'abort', listener: () => void): void {
    this.#listeners.add(listener);
  }

  removeEventListener(_: 'abort', listener: () => void): void {
    this.#listeners.delete(listener);
  }

  throwIfAborted(): void {
    if (this.aborted) throw this.reason;
  }

  /** A signal that also hears the controller's own. */
  signalWith(given: AbortSignal | undefined): AbortSignal {
    if (!given) return this as unknown as AbortSignal;
    const controller = new AbortController();
    if (this.aborted) controller.abort(this.reason);
    else this.addEventListener('abort', () => controller.abort(this.reason));
    return AbortSignal.any([given, controller.signal]);
  }
}
