import type { Dialect, ElementProcessor } from '../../engine/dialect.js';
import { compileCall } from './call.js';
import { compileClasses, compilePassed } from './root.js';
import { compileSlot } from './slots.js';

export function componentsDialect(): Dialect {
  const processors: ElementProcessor[] = [
    // After th:with, and before the directives that set attributes.
    { element: '*', precedence: 650, compile: compileCall },
    // After the root's own attributes, and before th:field reads them.
    { attribute: 'passed', precedence: 1200, compile: compilePassed },
    { attribute: 'passed', precedence: Infinity, compile: compileClasses },
    { element: 'slot', precedence: Infinity, compile: compileSlot },
  ];
  return {
    name: 'components',
    prefix: 'ui',
    dropNamespace: true,
    processors: processors.map((processor) => ({ ...processor, modes: ['HTML', 'XML'] })),
  };
}
