import { reserveStack } from './errors.js';

const REACH = 70;

/** The first `length` units of a longer text and `…`, without half of a character. */
export function abridged(text: string, length: number): string {
  return text.length > length ? text.slice(0, length).replace(/[\ud800-\udbff]?$/, '…') : text;
}

/** As `abridged`, for the last units. */
export function abridgedAtStart(text: string, length: number): string {
  return text.length > length ? text.slice(-length).replace(/^[\udc00-\udfff]?/, '…') : text;
}

/** The part of a line around the index `start`, with a caret on a second line. */
export function excerptOf(text: string, lineStart: number, start: number): string {
  reserveStack();
  const before = abridgedAtStart(text.slice(lineStart, start), REACH);
  const rest = text.slice(start, start + REACH + 1).replace(/[\r\n][^]*/, '');
  return `${before}${abridged(rest, REACH)}\n${blank(before)}^`;
}

/** White space as wide as the text in a terminal, where East Asian characters take two cells. */
function blank(text: string): string {
  return text.replace(/[^\t]/gu, (char) => (/[\u1100-\u115f\u2e80-\ud7a3\uff01-\uff60]/.test(char) ? '  ' : ' '));
}
