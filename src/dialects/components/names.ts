// The spellings of names.
import type { Attribute, CompileContext, ElementNode, MarkupNode } from '../../dialect-api.js';

/** Only HTML ignores case. */
export function keyOf(name: string, { mode }: CompileContext): string {
  return mode === 'HTML' ? name.toLowerCase() : name;
}

/** What follows `th:` or `data-th-`, as written. */
export function localNameOf({ name }: Attribute, { mode }: CompileContext): string | undefined {
  return (mode === 'HTML' ? /^(?:th:|data-th-)(.+)/i : /^th:(.+)/).exec(name)?.[1];
}

/** Empty for an attribute that is not the standard dialect's. */
export function directiveOf(attribute: Attribute, context: CompileContext): string {
  return keyOf(localNameOf(attribute, context) ?? '', context);
}

export function hasDirective({ attributes }: ElementNode, names: readonly string[], context: CompileContext): boolean {
  return attributes.some((attribute) => names.includes(directiveOf(attribute, context)));
}

/** HTML also offers a dialect the spelling `<ui-card>`, but that is a custom element. */
export function isOurs({ name }: ElementNode): boolean {
  return /^ui:/i.test(name);
}

export function isBlock({ name }: ElementNode): boolean {
  return /^th[:-]block$/i.test(name);
}

export function isBlank(node: MarkupNode): boolean {
  return node.kind === 'comment' || (node.kind === 'text' && node.text.trim() === '');
}
