// `#{key(arguments)}`.
import { array, call, RENDER } from '../compiler/builders.js';
import type { Expr } from '../compiler/ir.js';
import { message } from '../runtime/messages.js';
import { syntaxError, type Reader } from './reader.js';
import { splitArguments, splitTopLevel } from './scanning.js';
import { parseStandard, parseTextOrExpression } from './standard.js';

export function parseMessage(content: string, reader: Reader): Expr {
  if (content.trim() === '') return syntaxError('The key is missing', '#{}');
  const [key, list = ''] = splitArguments(content);
  const args =
    list.trim() === '' ? [] : splitTopLevel(list, ',').map((arg) => parseStandard(arg, reader.with({}, false)));
  return call(message, [RENDER, parseTextOrExpression(key, reader), array(args)], {
    type: 'string',
    at: reader.positionOf(content),
  });
}
