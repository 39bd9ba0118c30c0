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

/** An XML parser does not know `&ouml;`. */
export function knowsNamedCharacters({ node: { source } }: ElementBuilder, { mode }: CompileContext): boolean {
  return mode === 'HTML' && !hasXhtmlName(source) && !source.text.startsWith('<?xml');
}
