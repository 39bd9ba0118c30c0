// What does the word at the cursor mean? Only the directive around it knows, and that may be any dialect's. So a marker
// is written into the word, the template is compiled and walked as `check` does it, and the marker is looked for in
// what the walk has noted: `${order.na‸me}` becomes a read of the member `na<marker>me`.
import { CompiledTemplate } from '../../engine/compiler/compiled-template.js';
import { roleOf } from '../../engine/compiler/registry.js';
import { matchAt } from '../../engine/support/scanning.js';
import { textOf } from '../check/flow/terms.js';
import type { Trace, Use } from '../check/flow/trace.js';
import { traceUnit } from '../check/flow/walk.js';
import { walksFrom } from '../check/survey.js';
import { declaredModel } from '../check/typed/models.js';
import { lex } from './syntax/lexer.js';
import { ancestorsOf, type Tag } from './syntax/outline.js';
import type { Expression, Page } from './syntax/page.js';

/** Letters, so that it can be part of any name. */
export const MARKER = 'qzcursorzq';

/** A fragment without a model has the types that its callers give it. So many of them are asked. */
const MOST_CALLERS = 2;

export type Sense = 'variable' | 'member' | 'message' | 'template' | 'selector' | 'parameter';

export interface Hit {
  readonly sense: Sense;
  /** The name, with the marker in it. */
  readonly marked: string;
  readonly use: Use;
}

function namesIn(use: Use): [Sense, string | undefined][] {
  if (use.kind === 'variable') return [['variable', use.name]];
  if (use.kind === 'message') return [['message', use.key]];
  if (use.kind === 'member') return [['member', 'name' in use.term ? use.term.name : undefined]];
  if (use.kind !== 'reference') return [];
  const given = use.call.names ?? use.call.args.map(textOf);
  return [
    ['template', use.name],
    ['selector', use.selector],
    ...given.map((name): [Sense, string | undefined] => ['parameter', name]),
  ];
}

function hitsIn(traces: readonly Trace[]): Hit[] {
  return traces.flatMap(({ uses }) => {
    for (const use of uses) {
      const [sense, marked] = namesIn(use).find(([, name]) => name?.includes(MARKER)) ?? [];
      if (sense) return { sense, marked: marked!, use };
    }
    return [];
  });
}

/** Ways to end an expression that stops at the marker. */
function endingsOf(head: string): string[] {
  const { closers } = lex(head, 0);
  const inserting = (text: string, depth: number): string => closers.toSpliced(depth, 0, text).join('');
  return [
    closers.join(''),
    // Among named arguments, and in `list[i]`, where a lone word may be a key.
    ...(closers[0] === ')' ? [inserting('=0', 0)] : closers[0] === ']' ? [inserting('+0', 0)] : []),
    ...(/\?(?![.:[])/.test(head) ? closers.map((_, depth) => inserting(' : 0', depth)) : []),
  ];
}

/** The text without the directives around the expression that may keep a walk from reaching it. */
function withOpenWay(page: Page, { attribute: own, ...expression }: Expression): string {
  let { text } = page;
  for (const tag of ancestorsOf('tag' in expression ? expression.tag : expression.text.parent)) {
    for (const attribute of tag.attributes) {
      const roles = page.matchesOf(tag, attribute).map(roleOf);
      const isKept = roles.length === 0 || roles.some((role) => role === 'loop' || role === 'variables');
      if (attribute !== own && !isKept)
        text = text.slice(0, attribute.start).padEnd(attribute.end) + text.slice(attribute.end);
    }
  }
  return text;
}

/** What may follow the expression: the rest of the text, or else only what closes the markup around it. */
function restsAfter(text: string, expression: Expression): string[] {
  const closing = (tag: Tag | undefined): string =>
    ancestorsOf(tag)
      .map(({ name }) => `</${name}>`)
      .join('');
  if (!expression.attribute) {
    const { closer, isComplete, end } = expression;
    const rest = (isComplete ? '' : closer) + text.slice(end);
    return [rest, closer + expression.text.closer + closing(expression.text.parent)];
  }
  const { tag, attribute } = expression;
  const later = tag.attributes.filter((other) => other.start > attribute.start && other.isComplete);
  const tagEnd = attribute.quote + later.map(({ start, end }) => ` ${text.slice(start, end)}`).join('');
  const rest = expression.isComplete ? text.slice(expression.end) : `${tagEnd}/>${text.slice(tag.end)}`;
  return [rest, `${tagEnd}/>${closing(tag.parent)}`];
}

/** One hit for each walk that meets the marker. Those that start in the page itself come first. */
export function probe(page: Page, expression: Expression, offset: number): Hit[] {
  const { library, declared } = page.project;
  const name = library.nameOf(page.path)!;
  const real = library.load(name);
  const callers = (real instanceof CompiledTemplate && declaredModel(real, library) ? [] : library.callersOf(name))
    .filter((caller) => declaredModel(caller, library))
    .slice(0, MOST_CALLERS);
  const walk = (standIn: CompiledTemplate): Hit[] =>
    library.substituting(
      (asked, load) =>
        asked.includes(MARKER) ? [] : library.fileOf(asked) === library.fileOf(name) ? standIn : load(),
      () => {
        const own = hitsIn(walksFrom(standIn, library, declared).all);
        const isValue = own[0]?.sense === 'variable' || own[0]?.sense === 'member';
        return [
          ...own,
          ...hitsIn(isValue ? callers.map((caller) => traceUnit(caller.select([])!, library, declared)) : []),
        ];
      },
    );

  const { start, end } = expression;
  const wordEnd = offset + matchAt(/[\p{L}\p{N}\p{M}_]*/uy, page.text.slice(0, end), offset)!.length;
  const head = page.text.slice(start, offset) + MARKER + page.text.slice(offset, wordEnd);
  const endings = new Set([...(expression.isComplete ? [page.text.slice(wordEnd, end)] : []), ...endingsOf(head)]);
  for (const text of new Set([page.text, withOpenWay(page, expression)])) {
    for (const ending of endings) {
      let standIn: CompiledTemplate | undefined;
      for (const rest of restsAfter(text, expression))
        standIn ??= library.compileInstead(page.path, text.slice(0, start) + head + ending + rest);
      const hits = standIn ? walk(standIn) : [];
      if (hits.length > 0) return hits;
    }
  }
  return [];
}

/** The fragment that a tag of this name calls, as `<ui:card>` does. */
export function referenceBy(page: Page, tagName: string): (Use & { kind: 'reference' }) | undefined {
  const { library, declared } = page.project;
  if (!/^[\p{L}\p{N}_:.-]+$/u.test(tagName) || (page.mode !== 'HTML' && page.mode !== 'XML')) return undefined;
  const sample = library.cache.fromText(`<${tagName}/>`, page.mode, library.nameOf(page.path)!);
  const { uses } = traceUnit(sample.select([])!, library, declared);
  return uses.find((use) => use.kind === 'reference');
}
