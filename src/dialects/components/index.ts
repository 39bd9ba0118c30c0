import type { Dialect, ElementProcessor } from '../../dialect-api.js';
import { compileCall } from './call.js';
import { helpers } from './helpers.js';
import { compileClasses, compilePassed } from './root.js';
import { compileSlot } from './slots.js';

export function componentsDialect(): Dialect {
  const processors: ElementProcessor[] = [
    // After th:with, and before the directives that set attributes.
    { element: '*', precedence: 650, compile: compileCall },
    // After the root's th:attr, and before the directives that append to attributes or read them.
    { attribute: 'passed', precedence: 750, compile: compilePassed },
    { attribute: 'passed', precedence: Infinity, compile: compileClasses },
    { element: 'slot', precedence: Infinity, compile: compileSlot },
  ];
  return {
    name: 'components',
    prefix: 'ui',
    module: 'natleaf/runtime',
    helpers,
    dropNamespace: true,
    processors: processors.map((processor) => ({ ...processor, modes: ['HTML', 'XML'] })),
  };
}
