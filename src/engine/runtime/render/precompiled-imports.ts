// How a precompiled module makes sure, as it loads, that its imports are what it was compiled for.
import { fail } from '../../support/errors.js';
import { member } from '../values/members.js';

/** The format that `natleaf compile` writes. A new helper does not raise it. Every earlier one stays readable. */
export const FORMAT = 2;

/** The first thing that a module calls. */
export function requireFormat(format: number): void {
  if (format >= 1 && format <= FORMAT) return;
  fail(
    'NOT_PRECOMPILABLE',
    `These templates were precompiled in format ${format}, and this natleaf reads up to format ${FORMAT}. Update natleaf, or compile them again`,
  );
}

/**
 * Takes the module's helpers by name. Those that this runtime lacks are undefined.
 * @helper
 */
export function requireHelpers(helpers: object): void {
  const lacking = Object.entries(helpers).flatMap(([name, helper]) => (helper === undefined ? name : []));
  if (lacking.length === 0) return;
  fail(
    'NOT_PRECOMPILABLE',
    `These templates need ${lacking.join(', ')}, which this natleaf/runtime lacks. Update natleaf, or compile them again`,
  );
}

/** A key, and properties that its value must have: `[0, ['attribute', 'attr']]`. */
type Step = readonly [key: string | number, ...expected: (readonly [name: string, value: string])[]];

/**
 * Follows the steps from an export of a dialect's module.
 * @helper
 */
export function exportedValue(start: unknown, steps: readonly Step[], module: string): unknown {
  const read = (owner: unknown, key: string | number): unknown => member(Object(owner) as object, String(key));
  return steps.reduce((owner, [key, ...expected]) => {
    const value = read(owner, key);
    if (value !== undefined && expected.every(([name, wanted]) => read(value, name) === wanted)) return value;
    return fail(
      'NOT_PRECOMPILABLE',
      `${module} has changed at ${steps.map(([step]) => step).join('.')} since these templates were precompiled. Compile them again`,
    );
  }, start);
}
