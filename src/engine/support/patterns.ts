/**
 * A regular expression with the flag `u` that is made at its first use. As a literal, one with a class such as `\p{L}`
 * takes about a millisecond at start-up, whether it is used or not.
 */
export function unicodePattern(source: string): () => RegExp {
  let pattern: RegExp | undefined;
  return () => (pattern ??= new RegExp(source, 'u'));
}
