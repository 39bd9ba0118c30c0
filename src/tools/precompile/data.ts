// Values as code.
import { literalCode } from '../../engine/compiler/print/literal.js';
import { Decimal } from '../../engine/runtime/values/decimal.js';
import { isPlainObject } from '../../engine/runtime/values/values.js';

const DEEPEST = 100;

/** Whether the value can be written down whole: primitives and decimals, in arrays and plain objects. */
export function isData(value: unknown, ancestors: readonly unknown[] = []): boolean {
  if (typeof value === 'function' || typeof value === 'symbol') return false;
  if (typeof value !== 'object' || value === null || value instanceof Decimal) return true;
  if (ancestors.includes(value) || ancestors.length > DEEPEST) return false;
  if (!Array.isArray(value) && ![null, Object.prototype].includes(Object.getPrototypeOf(value) as object)) return false;
  const path = [...ancestors, value];
  return Object.values(Object.getOwnPropertyDescriptors(value)).every(
    (property) => !property.get && isData(property.value, path),
  );
}

/** The code for a value that `isData`. */
export function dataCode(value: unknown, decimalCode: (value: Decimal) => string): string {
  const print = (inner: unknown): string => dataCode(inner, decimalCode);
  if (Array.isArray(value)) return `[${Array.from(value, print).join()}]`;
  if (value instanceof Decimal) return decimalCode(value);
  if (typeof value === 'number') return Object.is(value, -0) ? '-0' : String(value);
  if (!isPlainObject(value)) return literalCode(value as string);
  // Written plainly, this key would set the prototype.
  const key = (name: string): string => (name === '__proto__' ? `[${literalCode(name)}]` : literalCode(name));
  return `{${Object.entries(value)
    .map(([name, inner]) => `${key(name)}:${print(inner)}`)
    .join()}}`;
}
