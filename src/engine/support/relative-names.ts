// Template names that start with `./` or `../`.
import { fail } from './errors.js';

/** The path without `.` and `..`. Undefined where it leads out of the root. */
function withinRoot(parts: readonly string[]): string | undefined {
  const kept: string[] = [];
  for (const part of parts) {
    if (part !== '..' && part !== '.' && part !== '') kept.push(part);
    else if (part === '..' && kept.pop() === undefined) return undefined;
  }
  return kept.join('/');
}

/**
 * The names to ask the resolvers for, where the template `from` says `name`. In `shop/cart`, `./row` is `shop/row`.
 * If there is no such template, the resolvers get `./row` as it is written, which for files starts at the root.
 */
export function namesToTry(name: string, from: string): [first: string, fallback?: string] {
  if (!name.startsWith('.') || !/^\.\.?[/\\]/.test(name)) return [name];
  const parts = name.split(/[/\\]/);
  const beside = withinRoot([...from.split(/[/\\]/).slice(0, -1), ...parts]);
  const mayStand = withinRoot(parts) !== undefined;
  if (beside === undefined) {
    if (mayStand) return [name];
    return fail('FORBIDDEN', `The template name ${JSON.stringify(name)} leads outside the template folder`);
  }
  const first = from.startsWith('/') ? `/${beside}` : beside;
  return mayStand ? [first, name] : [first];
}
