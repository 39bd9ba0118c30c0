// Any bytes are valid Latin-1, so only the look of the text can show that a file has another encoding.

/** Control characters, which no text has, or a sign within a word, as when Polish `było` reads `by³o`. */
const NEVER_WRITTEN = /[\x80-\x9f]|(?<=[a-z])[£¥¦¨¬¯±³¶¸¹¼¾¿](?=[a-z])/i;

/** Western words have a few accents among plain letters. Words in other scripts become nothing but accents. */
const ONLY_ACCENTS = /[\xa1-\xff]{4,}|(?<![a-zA-Z\xa0-\xff])[\xa1-\xff]{2,3}(?![a-zA-Z\xa0-\xff])/g;

/** Where a `.properties` text that was read as Latin-1 looks garbled, or -1. Its comments do not matter. */
export function garbledAt(properties: string): number {
  const text = properties.replace(/^[ \t\f]*[#!].*/gm, (comment) => ' '.repeat(comment.length));
  const odd = text.search(NEVER_WRITTEN);
  if (odd >= 0) return odd;
  const inOddWords = text.match(ONLY_ACCENTS)?.join('').length ?? 0;
  return inOddWords * 2 > text.replace(/[\0-\x7f]+/g, '').length ? text.search(ONLY_ACCENTS) : -1;
}
