import type { ElementBuilder, ElementProcessor } from '../../dialect-api.js';
import { refuseNearBlock } from './near-misses.js';

const PRECEDENCE = 100_000;

function compile(element: ElementBuilder): void {
  element.removeTags();
}

/** `th:block`, and `[# …]` in the textual modes: an element that leaves only its body. */
export const blockProcessors: readonly ElementProcessor[] = [
  { element: 'block', precedence: PRECEDENCE, compile },
  { element: '', prefixed: false, modes: ['TEXT', 'JAVASCRIPT', 'CSS'], precedence: PRECEDENCE, compile },
  { element: '*', compile: (_element, _value, context) => refuseNearBlock(context) },
];
