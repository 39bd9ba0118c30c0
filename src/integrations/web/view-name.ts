// Reads `template :: selector, selector, other :: selector`. A name may come from a request, so it is only cut up.
import { describe } from '../../engine/runtime/values/values.js';
import { fail } from '../../engine/support/errors.js';
import { confine } from '../../resolvers/root.js';

/** Each selector costs a search of the template. */
const MOST_SELECTORS = 100;

export interface ViewPart {
  readonly template: string;
  /** Undefined for the whole template. */
  readonly selector: string | undefined;
}

export function parseViewName(view: unknown): ViewPart[] {
  if (typeof view !== 'string')
    return fail('TEMPLATE_NOT_FOUND', `A view name must be a string, not ${describe(view)}`);
  const mark = view.indexOf('::');
  if (mark < 0) return [{ template: templateName(view), selector: undefined }];
  return splitParts(templateName(view.slice(0, mark)), view.slice(mark + 2));
}

function templateName(text: string): string {
  const name = text.trim();
  // An application's own resolver may join the name to a path without looking at it.
  confine(name);
  return name;
}

/** A comma or `::` in quotes, brackets or parentheses belongs to its selector. */
function splitParts(template: string, list: string): ViewPart[] {
  const parts: ViewPart[] = [];
  let [start, depth, mayName] = [0, 0, false];
  for (const { 0: token, index } of list.matchAll(/'[^']*'|"[^"]*"|[[\](),]|::/g)) {
    if (token === '[' || token === '(') depth++;
    else if (token === ']' || token === ')') depth--;
    else if (depth === 0 && (token === ',' || (token === '::' && mayName))) {
      const text = list.slice(start, index);
      if (token === ',') parts.push({ template, selector: text.trim() });
      else template = templateName(text);
      [start, mayName] = [index + token.length, token === ','];
    }
  }
  if (parts.length >= MOST_SELECTORS) fail('LIMIT', `A view name has more than ${MOST_SELECTORS} selectors`);
  return [...parts, { template, selector: list.slice(start).trim() }];
}
