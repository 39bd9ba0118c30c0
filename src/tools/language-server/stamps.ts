import { stampOf } from '../cli/watch.js';

/** Tells which files have changed on the disk. Not every editor reports that, so the server looks itself. */
export class Stamps {
  readonly #stamps = new Map<string, string>();

  /** Call it before the file is read. The file need not exist. */
  watch(path: string): void {
    if (!this.#stamps.has(path))
      this.#stamps.set(
        path,
        stampOf(() => [path]),
      );
  }

  has(path: string): boolean {
    return this.#stamps.has(path);
  }

  /** Those that have changed since the last call. */
  changed(): string[] {
    return [...this.#stamps].flatMap(([path, old]) => {
      const stamp = stampOf(() => [path]);
      this.#stamps.set(path, stamp);
      return stamp === old ? [] : path;
    });
  }
}
