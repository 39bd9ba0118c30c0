// Under `strict`, `th:txet` is a mistake, and not a way to set an attribute named txet.
import type { CompileContext, ElementNode } from '../../dialect-api.js';
import { closest } from '../../engine/support/suggest.js';

const COMMON_IN_HTML = 'href class value action style title placeholder checked selected disabled classappend'.split(
  ' ',
);

/** Ordinary words that are one letter from a directive. */
const REAL_WORDS =
  /^(?:test|next|ext|base|cast|cause|width|fields|error|line|online|asset|inset|removed|included|replace[sd]|attrs|fragments|objects|values|actions|styles|tile|hrefs|ref)$/;

export function refuseNearMiss(element: ElementNode, directives: readonly string[], context: CompileContext): void {
  const { localName: name, attribute } = context;
  // A prototype value shows that the name is meant.
  if (REAL_WORDS.test(name) || element.attributes.some((other) => other.name === name)) return;
  // Every short word is near `if` or `ref`.
  const candidates = name === 'fi' || name === 'iff' ? ['if'] : directives.filter((directive) => directive.length > 3);
  const meant = closest(
    name,
    context.mode === 'HTML' ? [...candidates, ...COMMON_IN_HTML] : candidates,
    name.length > 7 ? 2 : 1,
  );
  if (meant === undefined) return;
  const hint = `Did you mean ${attribute!.name.slice(0, -name.length)}${meant}? For an attribute named ${name}, use th:attr`;
  context.fail('MARKUP_SYNTAX', `${attribute!.name} is no directive. ${hint}`, { kind: 'directive', name, meant });
}

export function refuseNearBlock(context: CompileContext): void {
  const { strict, localName } = context;
  if (strict && closest(localName, ['block']))
    context.fail('MARKUP_SYNTAX', `th:${localName} is no directive. Did you mean th:block?`, {
      kind: 'directive',
      name: localName,
      meant: 'block',
    });
}
