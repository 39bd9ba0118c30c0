import type { ElementBuilder, ElementProcessor } from '../../dialect-api.js';

const PRECEDENCE = 100_000;

const description = 'Holds directives, and leaves only its body in the output.';

function compile(element: ElementBuilder): void {
  element.removeTags();
}

/** `th:block`, and `[# …]` in the textual modes: an element that leaves only its body. */
export const blockProcessors: readonly ElementProcessor[] = [
  { element: 'block', precedence: PRECEDENCE, description, compile },
  { element: '', prefixed: false, modes: ['TEXT', 'JAVASCRIPT', 'CSS'], precedence: PRECEDENCE, description, compile },
];
