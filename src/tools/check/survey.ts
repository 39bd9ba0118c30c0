// The checks that need no types.
import type { CompiledTemplate, CompiledUnit } from '../../engine/compiler/compiled-template.js';
import { TemplateError } from '../../engine/support/errors.js';
import type { Source } from '../../engine/support/source.js';
import { placeKey, problemOf, type Problem } from './findings.js';
import type { Trace, Use } from './flow/trace.js';
import { traceUnit } from './flow/walk.js';
import type { Library } from './library.js';
import { checkMarkup } from './rules/markup.js';
import { checkMessages } from './rules/messages.js';
import { checkUtilities } from './rules/utilities.js';

export interface Survey {
  readonly library: Library;
  /** The walk through each template as a whole. */
  readonly traces: ReadonlyMap<CompiledTemplate, Trace>;
  readonly problems: Problem[];
  /** The places where a variable is a local one for some caller. */
  readonly localReads: ReadonlySet<string>;
  /** The parameters of all of a template's fragments. */
  readonly parameters: ReadonlyMap<Source, readonly string[]>;
}

/** A fragment may stand in markup that its own template never renders. */
function namedFragments(template: CompiledTemplate): CompiledUnit[] {
  return template.fragmentNames().flatMap((name) => {
    try {
      return template.select([`%${name}`]) ?? [];
    } catch (error) {
      if (error instanceof TemplateError) return [];
      throw error;
    }
  });
}

/** `~{::name}` may mean a fragment of a caller, so it is no mistake if it is found for any caller. */
function withoutFound(problems: readonly Problem[], uses: readonly Use[]): Problem[] {
  const found = new Set(
    uses.flatMap((use) => (use.kind === 'selector' ? `${placeKey(use.at)} '${use.selector}'` : [])),
  );
  return problems.filter(({ rule, at, message }) => {
    if (rule !== 'missing-fragment' || !('source' in at)) return true;
    const [, owner, selector] = /^Nothing in '(.*?)' matches ('.*?')\. It/s.exec(message) ?? [];
    return owner !== at.source.name || !found.has(`${placeKey(at)} ${selector}`);
  });
}

export function survey(library: Library): Survey {
  const unreadable = library.names.flatMap((name) => {
    const loaded = library.load(name);
    return loaded instanceof TemplateError ? problemOf(loaded, { source: { name, text: '' }, start: 0 }) : [];
  });
  const traces = new Map<CompiledTemplate, Trace>();
  const all: Trace[] = [];
  const parameters = new Map<Source, string[]>();
  for (const template of library.templates()) {
    traces.set(template, traceUnit(template.select([])!, library));
    const fragments = namedFragments(template);
    parameters.set(
      template.source,
      fragments.flatMap((unit) => unit.signature?.parameters ?? []),
    );
    all.push(traces.get(template)!, ...fragments.map((unit) => traceUnit(unit, library)));
  }
  const uses = all.flatMap((trace) => trace.uses);
  const byTemplate = new Map([...traces.keys()].map(({ source }) => [source, [] as Use[]]));
  for (const use of uses) byTemplate.get(use.kind === 'selector' ? use.template.source : use.at.source)?.push(use);
  const problems = [
    ...unreadable,
    ...withoutFound(
      all.flatMap((trace) => trace.problems),
      uses,
    ),
    ...checkUtilities(uses, library),
    ...checkMessages(uses, library),
    ...[...traces.keys()].flatMap((template) => checkMarkup(template, byTemplate.get(template.source)!)),
  ];
  const localReads = new Set(all.flatMap((trace) => trace.localReads.map(placeKey)));
  return { library, traces, problems, localReads, parameters };
}
