import type { Dialect, ElementProcessor } from '../../dialect-api.js';
import { compileDecorate } from './decorate.js';
import type { HeadMerging } from './head.js';
import { helpers } from './helpers.js';
import { compileInclude, compileInsert, compileReplace } from './insert.js';
import { compileSlot } from './slots.js';

export function layoutDialect(options: { readonly head?: HeadMerging } = {}): Dialect {
  const head = (Object.hasOwn(options, 'head') ? options.head : undefined) ?? 'append';
  if (!['append', 'group', 'none'].includes(head)) throw new TypeError("head must be 'append', 'group' or 'none'");
  const processors: ElementProcessor[] = [
    {
      attribute: 'decorate',
      precedence: 0,
      compile: (element, value, context) => compileDecorate(element, value, context, head),
    },
    { attribute: 'fragment', precedence: 1, names: 'fragment', compile: compileSlot },
    { attribute: 'insert', precedence: 2, compile: compileInsert },
    { attribute: 'include', precedence: 2, compile: compileInclude },
    { attribute: 'replace', precedence: 2, compile: compileReplace },
    // The pattern is applied when heads are merged.
    { attribute: 'title-pattern', precedence: 2, compile() {} },
  ];
  return {
    name: 'layout',
    prefix: 'layout',
    module: 'natleaf/runtime',
    helpers,
    // Before the standard dialect, whose attributes apply to the merged elements.
    precedence: 10,
    dropNamespace: true,
    processors: processors.map((processor) => ({ ...processor, modes: ['HTML', 'XML'] })),
  };
}
