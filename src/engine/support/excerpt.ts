import { reserveStack } from './errors.js';

const REACH = 70;

/** The part of a line around the index `start`, with a caret on a second line. */
export function excerptOf(text: string, lineStart: number, start: number): string {
  reserveStack();
  const from = Math.max(lineStart, start - REACH);
  const before = (from > lineStart ? '…' : '') + text.slice(from, start);
  const rest = text.slice(start, start + REACH + 1).replace(/[\r\n][^]*/, '');
  const after = rest.length > REACH ? rest.slice(0, REACH) + '…' : rest;
  return `${before}${after}\n${blank(before)}^`;
}

/** White space as wide as the text in a terminal, where East Asian characters take two cells. */
function blank(text: string): string {
  return text.replace(/[^\t]/gu, (char) => (/[\u1100-\u115f\u2e80-\ud7a3\uff01-\uff60]/.test(char) ? '  ' : ' '));
}
