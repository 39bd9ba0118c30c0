// Methods that a utility object does not have.
import { javaMethod } from '../../../engine/runtime/java/methods.js';
import { member, memberNames } from '../../../engine/runtime/values/members.js';
import { didYouMean } from '../../../engine/support/suggest.js';
import type { Problem } from '../findings.js';
import type { Term } from '../flow/terms.js';
import type { Use } from '../flow/trace.js';
import type { Library } from '../library.js';

/** The object behind `#name`, unless a function makes it for each render. */
function objectOf(target: Term, library: Library): [name: string, object: object] | undefined {
  if (target.kind === 'utility') return [target.name, target.methods];
  if (target.kind !== 'constant') return undefined;
  const objects = library.cache.settings.registry.dialects.flatMap((dialect) =>
    Object.entries(dialect.expressionObjects ?? {}),
  );
  return objects.find(([, object]) => object === target.value);
}

export function checkUtilities(uses: readonly Use[], library: Library): Problem[] {
  return uses.flatMap((use): Problem[] => {
    if (use.kind !== 'member' || use.term.kind !== 'method') return [];
    const { target, name } = use.term;
    const [label, object] = objectOf(target, library) ?? [];
    if (!object || name === undefined) return [];
    const field = name.replace(/^(?:get|is)(\p{Lu})/u, (_, initial: string) => initial.toLowerCase());
    const isOwn =
      target.kind === 'constant' ? member(object, name) !== undefined || javaMethod(object, name) : name in object;
    if (isOwn || field in object) return [];
    const message = `#${label} has no method ${name}()${didYouMean(name, memberNames(object))}`;
    return [{ rule: 'unknown-utility', message, at: use.at }];
  });
}
