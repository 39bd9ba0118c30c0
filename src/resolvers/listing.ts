import { splitExtension } from '../engine/support/modes.js';

/** The names in a folder, indexed so that a search does not read them all. */
export class FolderListing {
  #bySpelling: ReadonlyMap<string, string> | undefined;
  readonly #sorted: readonly { readonly key: string; readonly name: string }[];

  constructor(readonly names: readonly string[]) {
    this.#sorted = names
      .map((name) => ({ key: caseless(name), name }))
      .sort((a, b) => Number(a.key > b.key) - Number(a.key < b.key));
  }

  /** The name as the folder has it, whatever the form of its accents and the case of its extension. */
  spellingOf(name: string): string | undefined {
    this.#bySpelling ??= new Map(this.names.map((own) => [fold(own), own]));
    return this.#bySpelling.get(fold(name));
  }

  /** The names that start so, in any case. */
  startingWith(start: string): string[] {
    const [sorted, wanted] = [this.#sorted, caseless(start)];
    let first = 0;
    for (let end = sorted.length; first < end;) {
      const middle = (first + end) >>> 1;
      if (sorted[middle]!.key < wanted) first = middle + 1;
      else end = middle;
    }
    const names: string[] = [];
    for (let at = first; at < sorted.length && sorted[at]!.key.startsWith(wanted); at++) names.push(sorted[at]!.name);
    return names.sort();
  }
}

/** macOS stores an accent apart from its letter, and the files keep that when they are copied. */
function fold(name: string): string {
  const [base, extension] = splitExtension(name);
  return base.normalize() + extension.toLowerCase();
}

/** Not in lower case, where a sigma depends on what follows it. */
function caseless(name: string): string {
  return name.normalize().toUpperCase();
}
