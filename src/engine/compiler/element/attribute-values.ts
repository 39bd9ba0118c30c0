// What becomes of a value on its way into an attribute.
import { textOf, typeOf } from '../../ir/analysis.js';
import { call, concat, escapeParts, mapOutcomes, not, same, string, when } from '../../ir/builders.js';
import type { Expr } from '../../ir/ir.js';
import { attributeText } from '../../runtime/output/attributes.js';
import { disarmUrl, settlesScheme } from '../../runtime/output/urls.js';
import { addition } from '../../runtime/render/fragment.js';
import type { ElementBuilder } from '../api/compile.js';

/** Whether the template, and not the data, decides the scheme of this URL. */
function hasOwnScheme(url: Expr): boolean {
  if (url.kind === 'literal') return true;
  if (url.kind === 'local') return url.value !== undefined && hasOwnScheme(url.value);
  if (url.kind === 'call') return url.safeUrl === true;
  if (url.kind === 'when') return hasOwnScheme(url.then) && hasOwnScheme(url.otherwise);
  if (url.kind !== 'concat') return false;
  const first = url.parts[0]!;
  const start = textOf(first);
  // A safe URL that is empty, or a mere word, would leave the scheme to what follows it.
  return start === undefined
    ? hasOwnScheme(first) && textOf(url.parts[1]!)?.startsWith('/') === true
    : settlesScheme(start);
}

/** Text, null (unless `nullIsEmpty`) or the no-op token. */
export function attributeValue(value: Expr, holdsUrl: boolean, nullIsEmpty: boolean): Expr {
  return mapOutcomes(value, (outcome) => {
    const type = typeOf(outcome);
    if (outcome.kind === 'constant' && type === 'any') return outcome;
    const text =
      type === 'string' || (nullIsEmpty && type !== 'any')
        ? string(outcome)
        : call(attributeText, [outcome], { type: type === 'any' ? 'any' : 'value', pure: true });
    return holdsUrl && !hasOwnScheme(outcome) ? call(disarmUrl, [text], { type: typeOf(text) }) : text;
  });
}

/** What the attribute has stays as it is written. */
export function extendAttribute(
  element: ElementBuilder,
  name: string | Expr,
  value: Expr,
  { separator = '', atStart = false }: { separator?: string; atStart?: boolean },
  escape: (value: unknown) => string,
): void {
  const added = element.let(call(addition, [value], { type: 'string', pure: true }));
  const old = element.let(string(element.attribute(name)));
  const oldEscaped = element.let(string(element.escapedAttribute(name)));
  const joined = (before: Expr, between: string, more: Expr): Expr => {
    const gap = when(same(old, ''), '', between);
    return atStart ? concat(more, gap, before) : concat(before, gap, more);
  };
  element.setAttribute(name, joined(old, separator, added), {
    when: not(same(added, '')),
    escaped: joined(oldEscaped, escape(separator), escapeParts(escape, added)),
  });
}
