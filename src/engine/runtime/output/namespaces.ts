// Under `xml: 'exact'`, the prefixes in scope travel with the render, so that fragments are checked too.
import { fail } from '../../support/errors.js';
import type { Tag } from './attributes.js';

export const NAMESPACES = '*namespaces';

export function prefixOf(name: string): string | undefined {
  const colon = name.indexOf(':');
  return colon < 0 ? undefined : name.slice(0, colon);
}

/**
 * Checks the names in one tag (null for an absent attribute) against the prefixes declared in and around it.
 * Returns the prefixes in scope for its body.
 */
export function checkPrefixes(
  outer: readonly string[] | undefined,
  names: readonly (string | null)[],
): readonly string[] | undefined {
  let declared = outer;
  for (const name of names)
    if (name?.startsWith('xmlns:')) declared = [...(declared ?? []), name.slice('xmlns:'.length)];
  for (const name of names) {
    const prefix = name === null ? undefined : prefixOf(name);
    if (prefix !== undefined && !/^[^:]+:[^:]+$/.test(name!))
      fail('INVALID_OUTPUT', `${name} is no name for XML with namespaces: a colon must stand between two parts`);
    if (prefix === undefined || prefix === 'xml' || prefix === 'xmlns' || declared?.includes(prefix)) continue;
    fail('INVALID_OUTPUT', `The prefix '${prefix}' of ${name} is not declared in the output. Add xmlns:${prefix}="…"`);
  }
  return declared;
}

export function namesIn(element: string, tag: Tag): string[] {
  return [element, ...tag.attributes.map(({ frame }) => frame.name)];
}

/** @helper */
export function hasPrefix(scope: readonly string[] | undefined, prefix: string): boolean {
  return scope?.includes(prefix) ?? false;
}
