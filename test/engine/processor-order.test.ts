import type { Dialect } from '../../src/index.js';
import { cases } from '../support/cases.js';

/** Each processor adds its name to the attribute `ran`. */
function tracing(prefix: string, precedences: Record<string, number>): Dialect {
  const processors = Object.entries(precedences).map(([attribute, precedence]) => ({
    attribute,
    precedence,
    process: (element) => element.setAttribute('ran', `${element.getAttribute('ran') ?? ''}${attribute}`),
  }));
  return { name: prefix, prefix, processors };
}

cases(
  'processors on one element',
  [
    { name: 'tied: as the attributes stand', template: '<p x:b x:c x:d/>', output: '<p ran="bcd"/>' },
    { name: 'tied: also in reverse', template: '<p x:d x:c x:b/>', output: '<p ran="dcb"/>' },
    {
      name: 'tied: after an earlier and before a later one',
      template: '<p x:e x:d x:b x:a/>',
      output: '<p ran="adbe"/>',
    },
    { name: 'tied in two dialects: as the dialects are listed', template: '<p y:f x:e/>', output: '<p ran="ef"/>' },
  ],
  { engine: { dialects: [tracing('x', { a: 1, b: 2, c: 2, d: 2, e: 3 }), tracing('y', { f: 3 })] } },
);
