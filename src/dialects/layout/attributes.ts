// Merges the attributes of a page's element into those of the layout's.
import type { Attribute, CompileContext, ElementNode } from '../../dialect-api.js';
import { keyOf } from './tree.js';

/** Each of the page's items takes the place of the layout's item with its key, or else goes last. */
function overlay<T>(
  layout: readonly T[],
  page: readonly T[],
  key: (item: T) => string,
  merge: (old: T | undefined, item: T) => T,
): T[] {
  const merged = [...layout];
  const places = new Map(layout.map((item, index) => [key(item), index]));
  for (const item of page) {
    const own = key(item);
    const index = places.get(own) ?? merged.length;
    places.delete(own);
    merged[index] = merge(merged[index], item);
  }
  return merged;
}

function mergeVariables(layout: Attribute, page: Attribute, context: CompileContext): string {
  const declared = ({ value }: Attribute): string[] => context.split(context.decode(value), ',');
  const nameOf = (declaration: string): string => declaration.split('=', 1)[0]!.trim();
  const merged = overlay(declared(layout), declared(page), nameOf, (_, declaration) => declaration);
  return merged.join(',').replaceAll('&', '&amp;');
}

export function mergeAttributes(layout: ElementNode, page: ElementNode, context: CompileContext): readonly Attribute[] {
  if (page.attributes.length === 0) return layout.attributes;
  // A guard gives way only to the same guard, so that a page cannot lift its layout's.
  const key = (attribute: Attribute): string =>
    keyOf(attribute, context) + (context.directive(attribute)?.guards ? `=${attribute.value}` : '');
  return overlay(layout.attributes, page.attributes, key, (old, given) => ({
    ...given,
    space: old?.space ?? ' ',
    value: old && key(given) === 'th:with' ? mergeVariables(old, given, context) : given.value,
  }));
}

/** The page's element, with the attributes of both. */
export function mergeElements(layout: ElementNode, page: ElementNode, context: CompileContext): ElementNode {
  return { ...page, attributes: mergeAttributes(layout, page, context) };
}
