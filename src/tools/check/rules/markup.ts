// Markup that works, but seldom as its author meant.
import type { CompiledTemplate } from '../../../engine/compiler/compiled-template.js';
import { parseSignature } from '../../../engine/expression/signature.js';
import { attributeNamed, referenceNames } from '../../../engine/markup/selector.js';
import { positionIn, type Attribute, type ElementNode, type MarkupNode } from '../../../engine/markup/tree.js';
import { TemplateError } from '../../../engine/support/errors.js';
import { splitAssignment, splitList } from '../../../engine/support/scanning.js';
import { locate } from '../../../engine/support/source.js';
import type { Problem } from '../findings.js';
import type { Use } from '../flow/trace.js';

/** An element's standard attributes, by their names without the prefix. */
type Directives = ReadonlyMap<string, Attribute>;

function among(directives: Directives, names: readonly string[]): Attribute[] {
  return names.flatMap((name) => directives.get(name) ?? []);
}

function besideReplace(directives: Directives): Problem[] {
  const replace = directives.get('replace');
  // With the no-op token, the element may stay.
  if (!replace || /[\s:?]_\s*\)?\s*(?:$|:)/.test(replace.value)) return [];
  return among(directives, ['if', 'unless', 'each', 'case']).map((at) => ({
    rule: 'replace-first',
    message: `${at.name} has no effect, because ${replace.name} runs first. Put ${at.name} on a th:block around the element`,
    at,
  }));
}

function beforeWith(directives: Directives, uses: readonly Use[]): Problem[] {
  const assignments = directives.get('with');
  if (!assignments) return [];
  const readBy = ({ source, start, name, operator, value }: Attribute): (Use & { kind: 'variable' })[] => {
    const end = start + name.length + operator.length + value.length + 1;
    return uses.filter(
      (use): use is Use & { kind: 'variable' } =>
        use.kind === 'variable' && use.at.source === source && use.at.start > start && use.at.start < end,
    );
  };
  const assigned = splitList(assignments.value).map(splitAssignment);
  // In `size=${size ?: 10}`, the name has a meaning outside too.
  const isNew = (wanted: string): boolean =>
    assigned.some(
      ([name, value = '']) =>
        name.trim() === wanted && !value.split(/[^\p{L}\d_.]+/u).some((path) => path.split('.')[0] === wanted),
    );
  return among(directives, ['if', 'unless', 'elseif', 'each', 'switch', 'case', 'object']).flatMap((earlier) =>
    readBy(earlier)
      .filter(({ name }) => isNew(name))
      .map(({ name, at }) => ({
        rule: 'with-after-if' as const,
        message: `${earlier.name} runs before ${assignments.name}, so it does not see '${name}'. Put ${assignments.name} on a th:block around the element`,
        at,
      })),
  );
}

function inPlainScript(element: ElementNode): Problem[] {
  const type = attributeNamed(element, 'type', true)?.value ?? '';
  if (element.name.toLowerCase() !== 'script' || !/^$|script|module|json|importmap/i.test(type)) return [];
  return element.children.flatMap((child) => {
    const index = child.kind === 'text' ? child.text.search(/\[\[\s*[$*#@]\{/) : -1;
    if (child.kind !== 'text' || index < 0) return [];
    const message = 'Here [[…]] is escaped as HTML, and gets no quotes. Put th:inline="javascript" on the script';
    return [{ rule: 'script-inline' as const, message, at: positionIn(child, index) }];
  });
}

function alsoTag(template: CompiledTemplate, at: Attribute | undefined, uses: readonly Use[]): Problem[] {
  const name = at && parseSignature(at.value).name;
  if (!name || !/^[a-z][\w-]*$/i.test(name)) return [];
  const { mode, settings } = template;
  const options = { mode, referenceAttributes: settings.registry.forMode(mode).referenceAttributes };
  const isPlain = (node: MarkupNode): boolean =>
    node.kind === 'element' && !referenceNames([{ ...node, children: [] }], options).includes(name);
  const plain = template.select([name])?.tree.find(isPlain);
  const isUsed = (selector: string): boolean =>
    uses.some((use) => use.kind === 'selector' && use.template === template && use.selector === selector);
  if (!plain || (isUsed(`%${name}`) && !isUsed(name))) return [];
  const message = `As a selector, '${name}' also matches the <${name}> on line ${locate(plain).line}. Rename the fragment, or select it with %${name}`;
  return [{ rule: 'fragment-tag', message, at }];
}

/** `uses` are those that read from this template. */
export function checkMarkup(template: CompiledTemplate, uses: readonly Use[]): Problem[] {
  const processors = template.settings.registry.forMode(template.mode);
  const problems: Problem[] = [];
  const waiting = template.tree.map((node) => ({ node, isInlined: false }));
  for (const { node, isInlined: inherited } of waiting) {
    if (node.kind !== 'element') continue;
    const matches = processors
      .matches(node)
      .filter(({ dialect, attribute }) => dialect.name === 'standard' && attribute);
    const directives = new Map(matches.map(({ localName, attribute }) => [processors.key(localName), attribute!]));
    const isInlined = inherited || directives.has('inline');
    const isPrototype =
      among(directives, ['text', 'utext', 'replace', 'insert']).length > 0 || directives.get('remove')?.value === 'all';
    try {
      problems.push(...besideReplace(directives), ...beforeWith(directives, uses));
      problems.push(...alsoTag(template, directives.get('fragment'), uses));
    } catch (error) {
      // An attribute that cannot be read is reported where it is compiled.
      if (!(error instanceof TemplateError)) throw error;
    }
    if (template.mode === 'HTML' && !isInlined && !isPrototype) problems.push(...inPlainScript(node));
    for (const child of node.children) waiting.push({ node: child, isInlined: isInlined || isPrototype });
  }
  return problems;
}
