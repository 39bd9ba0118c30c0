import type { CompileContext, Dialect, ElementBuilder, Expr } from '../../dialect-api.js';
import { checkedName, pairName, pairValue } from './pairs.js';
import { Xs } from './runtime/xs.js';

/** A part of `zdy:attr`: `name=expression`, or an expression that gives `name=value`. */
function nameAndValue(part: string, element: ElementBuilder, context: CompileContext): [Expr | string, Expr] {
  const { ir } = context;
  const [, name, source] = /^\s*([^\s='"|{(!<>]+)\s*=(?!=)([^]*)$/.exec(part) ?? [];
  if (name !== undefined)
    return [checkedName(name), source!.trim() === '' ? ir.literal('') : context.expression(source!)];
  const pair = context.expression(part);
  const [start, rest] = ir.splitText(pair);
  // Where the template itself spells out the name, only the value is left for the render.
  if (start.includes('=')) return [pairName(start), ir.concat(pairValue(start), rest)];
  const held = element.let(pair);
  return [ir.call(pairName, [held], { type: 'string' }), ir.call(pairValue, [held], { type: 'string' })];
}

/** `zdy:attr` sets several attributes, in order, and keeps those that are empty. */
export function zdyDialect(): Dialect {
  return {
    name: 'zdy',
    prefix: 'zdy',
    module: 'natleaf/runtime',
    precedence: 1000,
    dropNamespace: true,
    compiledObjects: { xs: (ir) => ir.instance(Xs) },
    helpers: [{ value: Xs, readsMessages: false, meaning: { kind: 'object', passesNull: true } }],
    processors: [
      {
        attribute: 'attr',
        description: 'Sets attributes in order, and keeps those that are empty: a=${x}; b=2.',
        precedence: 10000,
        modes: ['XML', 'HTML'],
        compile(element, value, context) {
          for (const part of context.split(value, ';')) {
            if (part.trim() !== '')
              element.setAttribute(...nameAndValue(part, element, context), { removeIf: 'never' });
          }
        },
      },
    ],
  };
}
