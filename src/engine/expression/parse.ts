// The ways into the expression parsers. Each starts with preprocessing, `__…__`.
import type { Assignment } from '../compile-api.js';
import { call, concat, constant, RENDER, SCOPE } from '../compiler/builders.js';
import type { Expr } from '../compiler/ir.js';
import { evaluateLate, evaluateLateSteps, LateExpressions } from '../compiler/late.js';
import { fail } from '../runtime/errors.js';
import { toText } from '../runtime/values.js';
import { parseFragmentContent, requiring } from './fragments.js';
import { MOST_SPLICES, Reader, refuseSplice, spliceMark, syntaxError, type ParseEnv } from './reader.js';
import { splitAssignment, splitTopLevel } from './scanning.js';
import { parseStandard, tryStandard } from './standard.js';

function unescapeMarks(text: string): string {
  return text.replaceAll('\\_\\_', '__');
}

/** What the template itself splices in is pasted now. Data gets a mark. */
function preprocess(text: string, env: ParseEnv): Reader {
  const splices: Expr[] = [];
  const pieces = text.split('__');
  // An odd `__` opens nothing.
  if (pieces.length % 2 === 0) pieces.splice(-2, 2, pieces.slice(-2).join('__'));
  const marked = pieces.map(unescapeMarks).map((piece, index) => {
    if (index % 2 === 0) return piece;
    const value = parseStandard(piece, new Reader({ ...env, restricted: true, scalarsOnly: false }, piece, []));
    if (value.kind === 'literal') return toText(value.value);
    if (splices.length === MOST_SPLICES) fail('LIMIT', `An expression can have ${MOST_SPLICES} __…__ at most`);
    return spliceMark(splices.push(concat(value)) - 1);
  });
  return new Reader(env, marked.join(''), splices);
}

/** Under `preprocessing: 'unrestricted'`, text with data in it is parsed when the data is known. */
function parsePart(marked: string, reader: Reader, parse: (text: string, reader: Reader) => Expr): Expr {
  const { env } = reader;
  if (!env.settings.unrestricted || !reader.isSpliced(marked)) return parse(marked, reader);
  const late = new LateExpressions((text) => parse(text, new Reader(env, text, [])), env.start);
  return call(evaluateLate, [RENDER, SCOPE, constant(late), reader.text(marked)], {
    type: 'any',
    steps: evaluateLateSteps,
  });
}

export function parseExpression(text: string, env: ParseEnv): Expr {
  const reader = preprocess(text, env);
  return parsePart(reader.whole, reader, (part, partReader) => requiring('template', parseStandard(part, partReader)));
}

export function parseFragment(text: string, env: ParseEnv): Expr {
  const reader = preprocess(text, env);
  return parsePart(reader.whole, reader, (part, partReader) => {
    const trimmed = part.trim();
    const wrapped = trimmed.startsWith('~{')
      ? parseStandard(trimmed, partReader)
      : trimmed.includes('~{')
        ? tryStandard(trimmed, partReader)
        : undefined;
    return requiring(
      'fragment',
      wrapped ??
        (trimmed === '' ? syntaxError('A fragment is missing', part) : parseFragmentContent(trimmed, partReader)),
    );
  });
}

export function parseAssignments(text: string, env: ParseEnv): Assignment[] {
  const reader = preprocess(text, env);
  return splitTopLevel(reader.whole, ',').map((part) => {
    const [name, value] = splitAssignment(part);
    if (value === undefined)
      return reader.isSpliced(part) ? refuseSplice('a whole name=value') : syntaxError('Expected name=value', part);
    // Names such as xml:lang and @click need no quotes.
    const isBare = /^[^\s'|{(]+$/.test(name.trim()) && !reader.isSpliced(name);
    return {
      name: isBare ? reader.text(name.trim()) : parsePart(name, reader, parseStandard),
      value: parsePart(value, reader, parseStandard),
    };
  });
}

export function parseText(text: string, env: ParseEnv): Expr {
  const reader = preprocess(text, env);
  return reader.text(reader.whole);
}
