// Merges a page's `<head>` into its layout's.
import type { CompileContext, ElementNode, MarkupNode } from '../../dialect-api.js';
import { mergeAttributes } from './attributes.js';
import { mergeTitles } from './title.js';
import { attributeOf, inserting, isBlank, isElement, isNamed, spaceBefore, withChildren } from './tree.js';

export type HeadMerging = 'append' | 'group' | 'none';

function groupOf(node: MarkupNode, context: CompileContext): string {
  if (!isElement(node)) return node.kind;
  if (isNamed(node, 'link') && attributeOf(node, 'rel', context)?.value === 'stylesheet') return 'stylesheet';
  return ['meta', 'script', 'style', 'title'].find((name) => isNamed(node, name)) ?? 'other';
}

function titleOf(head: ElementNode): ElementNode | undefined {
  return head.children.filter(isElement).find((node) => isNamed(node, 'title'));
}

export function mergeHeads(
  layout: ElementNode,
  page: ElementNode,
  merging: HeadMerging,
  context: CompileContext,
): ElementNode {
  const [layoutTitle, pageTitle] = [titleOf(layout), titleOf(page)];
  const own =
    layout.children.length === 0
      ? spaceBefore(page.children, page.children.length)
      : layout.children.map((node) =>
          pageTitle && node === layoutTitle ? mergeTitles(layoutTitle, pageTitle, context) : node,
        );
  let head = withChildren({ ...layout, attributes: mergeAttributes(layout, page, context) }, own);
  const add = (node: MarkupNode): void => {
    const group = merging === 'group' && groupOf(node, context);
    const like = group
      ? head.children.findLast((other) => !isBlank(other) && groupOf(other, context) === group)
      : undefined;
    head = inserting(head, [...spaceBefore(page.children, page.children.indexOf(node)), node], like);
  };
  page.children.filter((node) => !isBlank(node) && !(layoutTitle && node === pageTitle)).forEach(add);
  return head;
}
