import { randomUUID } from 'node:crypto';
import { errorAt, type Source } from '../../engine/support/source.js';

/** `JSON.parse`, but errors have a position, and an integer too long for a number is a `bigint`. */
export function parseJson(source: Source): unknown {
  try {
    const value: unknown = JSON.parse(source.text);
    return /\d{16}/.test(source.text) ? withBigIntegers(source.text) : value;
  } catch (error) {
    throwAtMistake(source);
    throw error;
  }
}

function withBigIntegers(text: string): unknown {
  const mark = randomUUID();
  const marked = text.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.e+-]*/gi, (token) =>
    /^-?\d+$/.test(token) && !Number.isSafeInteger(Number(token)) ? `"${mark}${token}"` : token,
  );
  return JSON.parse(marked, (_, value: unknown) =>
    typeof value === 'string' && value.startsWith(mark) ? BigInt(value.slice(mark.length)) : value,
  );
}

const SPACE = /[ \t\r\n]*/y;
const SCALAR = /(?:-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null)(?![\w.])/y;
const STRING_PART = /[ !#-[\]-\uffff]+|\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;

/** Finds where JSON goes wrong, which `JSON.parse` does not always say. */
function throwAtMistake(source: Source): void {
  const { text } = source;
  let at = 0;
  const skip = (pattern: RegExp): boolean => {
    pattern.lastIndex = at;
    if (!pattern.test(text)) return false;
    at = pattern.lastIndex;
    return true;
  };
  const take = (char: string): boolean => {
    skip(SPACE);
    if (text[at] !== char) return false;
    at++;
    return true;
  };
  const expected = (what: string): never => {
    const hint = /^\/[/*]/.test(text.slice(at, at + 2)) ? '. JSON has no comments' : '';
    const reason = `Not valid JSON: expected ${what}${at < text.length ? hint : ', but the data ends'}`;
    throw errorAt({ source, start: at }, 'EXCEPTION', reason);
  };
  const string = (): boolean => {
    if (!take('"')) return false;
    while (skip(STRING_PART));
    if (text[at] !== '"') expected(text[at] === '\\' ? 'an escape such as \\\\ or \\n' : 'the closing quote');
    at++;
    return true;
  };

  const closers: string[] = [];
  do {
    if (closers.at(-1) === '}') {
      if (!string()) expected('a name in double quotes');
      if (!take(':')) expected('":"');
    }
    const closer = take('{') ? '}' : take('[') ? ']' : undefined;
    if (closer && !take(closer)) {
      closers.push(closer);
      continue;
    }
    if (!closer && !string() && !skip(SCALAR)) expected('a value');
    while (closers.length > 0 && !take(',')) {
      const next = closers.pop()!;
      if (!take(next)) expected(`"," or "${next}"`);
    }
  } while (closers.length > 0);
  skip(SPACE);
  if (at < text.length) expected('the end of the data');
}
