import { MODES } from '../support/modes.js';
import type { Dialect, Processor } from './api/dialect.js';

function problemWith(processor: Processor): string | undefined {
  const targets = ['attribute', 'element', 'node', 'template'].filter(
    (key) => typeof Reflect.get(processor, key) === 'string',
  );
  if (targets.length === 0) return 'needs one of attribute, element, node and template';
  if ((typeof processor.process === 'function') === (typeof processor.compile === 'function'))
    return 'needs either process or compile';
  if (processor.precedence !== undefined && !(processor.precedence >= -Infinity))
    return 'needs a number as its precedence';
  const unknown = processor.modes?.find((mode) => !MODES.includes(mode));
  return unknown && `names the mode '${unknown}'. Modes: ${MODES.join(', ')}`;
}

/** A malformed dialect would otherwise do nothing, in silence. */
export function checkDialect(dialect: Dialect): void {
  if (typeof dialect === 'function') throw new TypeError('A dialect is an object. Call the function that makes it');
  if (typeof dialect?.name !== 'string') throw new TypeError('A dialect is an object with a name');
  for (const [index, processor] of (dialect.processors ?? []).entries()) {
    const problem = problemWith(processor);
    if (problem) throw new TypeError(`Processor ${index + 1} of the dialect '${dialect.name}' ${problem}`);
  }
}
