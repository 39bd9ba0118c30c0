/** What may stand before a directive's own name: `th:`, and in HTML also `data-th-`, or `th-` for an element. */
export function spellingsOf(prefix: string, of: 'attribute' | 'element', isHtml: boolean): string[] {
  if (prefix === '') return [''];
  return isHtml ? [`${prefix}:`, of === 'element' ? `${prefix}-` : `data-${prefix}-`] : [`${prefix}:`];
}
