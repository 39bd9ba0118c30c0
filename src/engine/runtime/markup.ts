// Values that are markup as well as text. Only a brand makes one so: data cannot pass for markup by its shape.
import { isObject, toTextOrEmpty } from './values.js';

type Printer<T> = (value: T, forHtml: boolean) => string;

const printers = /* @__PURE__ */ new WeakMap<object, Printer<never>>();

/** From now on, unescaped output writes the value as `print` does. Everywhere else it stays its text. */
export function brandAsMarkup<T extends object>(value: T, print: Printer<T>): void {
  printers.set(value, print);
}

function isMarkup(value: unknown): boolean {
  return printers.has(value as object);
}

/** What unescaped output writes: the markup of a branded value or of a list of them, and any other value's text. */
export function toMarkup(value: unknown, forHtml: boolean): string {
  if (!isObject(value)) return toTextOrEmpty(value);
  const print = printers.get(value);
  if (print) return print(value as never, forHtml);
  const isList = Array.isArray(value) && value.length > 0 && value.every(isMarkup);
  return isList ? value.map((item) => toMarkup(item, forHtml)).join('') : toTextOrEmpty(value);
}
