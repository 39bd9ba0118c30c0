// `#{key(arguments)}`.
import { textOf } from '../compiler/analysis.js';
import { array, call, RENDER } from '../compiler/builders.js';
import type { Expr } from '../compiler/ir.js';
import { fixedMessage, messageSite } from '../runtime/message-site.js';
import { message } from '../runtime/messages.js';
import { syntaxError, type Reader } from './reader.js';
import { splitArguments, splitList } from './scanning.js';
import { parseStandard, parseTextOrExpression } from './standard.js';

export function parseMessage(content: string, reader: Reader): Expr {
  if (content.trim() === '') return syntaxError('The key is missing', '#{}');
  const [key, list = ''] = splitArguments(content);
  const args = splitList(list).map((arg) => parseStandard(arg, reader.with({}, false)));
  const [name, options] = [
    parseTextOrExpression(key, reader),
    { type: 'string', at: reader.positionOf(content) } as const,
  ];
  if (args.length > 0 || textOf(name) === undefined) return call(message, [RENDER, name, array(args)], options);
  return call(fixedMessage, [RENDER, call(messageSite, [name], { once: true })], options);
}
