// Forms whose output an XML parser reads.
import type { CompileContext, ElementBuilder, ElementProcessor } from '../../dialect-api.js';
import type { Source } from '../../engine/support/source.js';

const SIGN_OF_XHTML = /xmlns\s*=\s*["']http:\/\/www\.w3\.org\/1999\/xhtml["']|<html[\s>]|<form\s[^<>]*th:object/;

const known = /* @__PURE__ */ new WeakMap<Source, boolean>();

/** By the file alone, since a template may be asked for with or without its extension. */
function hasXhtmlName({ file = '' }: Source): boolean {
  return /\.xhtml$/i.test(file);
}

function isXhtml(source: Source): boolean {
  if (!known.has(source)) known.set(source, hasXhtmlName(source) || SIGN_OF_XHTML.test(source.text));
  return known.get(source)!;
}

/** In any other XML vocabulary, `th:field` sets an attribute named `field`. */
export function forXhtml(processor: ElementProcessor): ElementProcessor {
  return { ...processor, modes: ['XML'], onlyIn: isXhtml };
}

/**
 * For processors that follow `th:action` or `th:method`, which XML sets last of all, as it does any unknown name.
 * Those of one precedence would run as their attributes are written, so one runs all in the given order.
 */
export function lastInXhtml(processors: readonly ElementProcessor[]): ElementProcessor[] {
  return processors.map((processor) => ({
    ...forXhtml(processor),
    observes: true,
    precedence: Infinity,
    compile(element, value, context) {
      const names = context.directivesOf(element.node).map(({ prefix, name }) => `${prefix}:${name}`);
      const present = processors.filter(({ attribute }) => names.includes(`th:${attribute}`));
      if (present[0] === processor) for (const each of present) each.compile!(element, value, context);
    },
  }));
}

/** An XML parser does not know `&ouml;`. */
export function knowsNamedCharacters({ node: { source } }: ElementBuilder, { mode }: CompileContext): boolean {
  return mode === 'HTML' && !hasXhtmlName(source) && !source.text.startsWith('<?xml');
}
