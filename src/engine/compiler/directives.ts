// Describes the directives of an element to the processors that ask.
import type { Directive } from './api/roles.js';
import { runDialectCode } from './application-code.js';
import type { ProcessorContext } from './processor-context.js';
import { roleOf, type Match } from './registry.js';

/** One directive for each attribute, although the processors of several dialects may share it. */
export function toDirectives(matches: readonly Match[], context: ProcessorContext): Directive[] {
  if (matches.length === 0) return [];
  // A processor that only looks on makes no directive of an attribute, unless it says what it does.
  const acting = matches.filter(({ processor }) => !processor.observes || processor.role !== undefined);
  return [...new Set(acting.map(({ attribute }) => attribute))].map((attribute) => {
    const own = acting.filter((match) => match.attribute === attribute);
    const { dialect, processor, localName } = own[0]!;
    const setter = own.find((match) => match.processor.sets);
    const key = (name: string): string => context.processors.key(name);
    const sets = (): ReturnType<NonNullable<Directive['sets']>> => {
      const value = context.decode(attribute!.value);
      const site = { at: attribute!, owner: context.site.owner, attribute, localName, value };
      const { processor } = setter!;
      return runDialectCode(processor, (use) =>
        processor.sets!(value, use(context.compiler.context(context.enclosure, site))),
      );
    };
    return {
      prefix: processor.prefixed === false ? '' : key(dialect.prefix ?? ''),
      name: key(localName),
      attribute,
      role: own.map(roleOf).find(Boolean),
      guards: own.some((match) => match.processor.guards),
      names: own.find((match) => match.processor.names)?.processor.names,
      sets: attribute && setter ? sets : undefined,
    };
  });
}
