import { TemplateError, type ErrorCode, type Location } from '../runtime/errors.js';

/** The text of one file, with the name that errors call it by. */
export interface Source {
  readonly name: string;
  readonly text: string;
}

export interface Position {
  readonly source: Source;
  /** An index into `source.text`. */
  readonly start: number;
}

const EXCERPT_REACH = 70;
const lineStartsBySource = new WeakMap<Source, number[]>();

function lineStarts(source: Source): number[] {
  let starts = lineStartsBySource.get(source);
  if (!starts) {
    starts = [0];
    for (const match of source.text.matchAll(/\r\n?|\n/g)) starts.push(match.index + match[0].length);
    lineStartsBySource.set(source, starts);
  }
  return starts;
}

export function locate({ source, start }: Position): Location {
  const starts = lineStarts(source);
  let [low, high] = [0, starts.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (starts[middle]! <= start) low = middle;
    else high = middle - 1;
  }
  const lineStart = starts[low]!;
  const from = Math.max(lineStart, start - EXCERPT_REACH);
  const before = (from > lineStart ? '…' : '') + source.text.slice(from, start);
  const rest = source.text.slice(start, start + EXCERPT_REACH + 1).replace(/[\r\n][^]*/, '');
  const after = rest.length > EXCERPT_REACH ? rest.slice(0, EXCERPT_REACH) + '…' : rest;
  return {
    template: source.name,
    line: low + 1,
    column: start - lineStart + 1,
    excerpt: `${before}${after}\n${blank(before)}^`,
  };
}

/** White space as wide as the text in a terminal, where East Asian characters take two cells. */
function blank(text: string): string {
  return text.replace(/[^\t]/gu, (char) => (/[\u1100-\u115f\u2e80-\ud7a3\uff01-\uff60]/.test(char) ? '  ' : ' '));
}

export function errorAt(position: Position, code: ErrorCode, reason: string): TemplateError {
  return new TemplateError(code, reason, { location: locate(position) });
}
