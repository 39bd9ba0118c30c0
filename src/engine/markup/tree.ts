// The immutable tree of a template. Printing it gives back the source, less the parser-level comments.
import type { Position } from '../support/source.js';

export type MarkupNode = ElementNode | TextNode | VerbatimNode;

/** Prints as `space + name + operator + quote + value + quote`. `start` is that of the name. */
export interface Attribute extends Position {
  readonly space: string;
  readonly name: string;
  /** The `=` with any white space around it; empty where the attribute has no value. */
  readonly operator: string;
  readonly quote: '"' | "'" | '';
  /** As written: character references are not decoded. */
  readonly value: string;
}

export interface ElementNode extends Position {
  readonly kind: 'element';
  /** As written. Empty for `[# …]`. */
  readonly name: string;
  /** Whether it is written `[#name …]`, in one of the textual modes. */
  readonly textual: boolean;
  readonly attributes: readonly Attribute[];
  /** What stands between the last attribute and the tag's `>`, `/>`, `]` or `/]`. */
  readonly trailingSpace: string;
  /** `void` is an HTML element such as `<br>`, written without a slash. Only `paired` has children. */
  readonly form: 'paired' | 'selfClosed' | 'void';
  readonly children: readonly MarkupNode[];
  /** As written. Empty where the source has none, as in an `<li>` that the next one closes. */
  readonly closeTag: string;
}

/** Characters that may hold inlined expressions. `start` is that of the delimiter, where there is one. */
export interface TextNode extends Position {
  readonly kind: 'text' | 'comment' | 'cdata';
  /** Without the delimiters `<!--` `-->` and `<![CDATA[` `]]>`. */
  readonly text: string;
  /** Where the parser cut something out: from `index` in `text` on, characters come from `start` in the source. */
  readonly gaps?: readonly Gap[];
}

export interface Gap {
  readonly index: number;
  readonly start: number;
}

/** Markup that is only ever copied. `stray` is a close tag that closes nothing. */
export interface VerbatimNode extends Position {
  readonly kind: 'doctype' | 'declaration' | 'instruction' | 'stray';
  readonly text: string;
}

export const DELIMITERS = {
  text: ['', ''],
  comment: ['<!--', '-->'],
  cdata: ['<![CDATA[', ']]>'],
} as const;

/** How many of the gaps are at `index` or before it. */
export function gapsUpTo(gaps: readonly Gap[], index: number): number {
  let low = 0;
  for (let high = gaps.length; low < high;) {
    const middle = (low + high) >> 1;
    if (gaps[middle]!.index <= index) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Where in the source a character of `node.text` stands. */
export function positionIn(node: TextNode, index: number): Position {
  const gap = node.gaps?.[gapsUpTo(node.gaps, index) - 1];
  const start = gap ? gap.start + index - gap.index : node.start + DELIMITERS[node.kind][0].length + index;
  return { source: node.source, start };
}
