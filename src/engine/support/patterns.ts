/**
 * A regular expression with the flag `u` that is made at its first use. As a literal, one with a class such as `\p{L}`
 * takes about a millisecond at start-up, whether it is used or not.
 */
export function unicodePattern(source: string): () => RegExp {
  let pattern: RegExp | undefined;
  return () => (pattern ??= new RegExp(source, 'u'));
}

/** For a list of names, since a regular expression with many choices is slow to compile. */
export function wordSet(words: string): ReadonlySet<string> {
  return new Set(words.split(' '));
}
