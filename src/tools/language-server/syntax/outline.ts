// Finds tags and text in markup that is being typed. The engine's parser stops at the first mistake; this never does.
import { isVoid, rawTextEnd } from '../../../engine/markup/html-elements.js';
import type { Attribute, ElementNode } from '../../../engine/markup/tree.js';
import { isMarkupMode, type TemplateMode } from '../../../engine/support/modes.js';
import { matchAt } from '../../../engine/support/scanning.js';
import type { Source } from '../../../engine/support/source.js';
import type { Span } from '../documents.js';

export interface LooseAttribute extends Attribute {
  readonly valueStart: number;
  /** After the closing quote. */
  readonly end: number;
  /** False where that quote is missing. The value then ends with its line. */
  readonly isComplete: boolean;
}

/** An open tag. It has no children: each tag knows its parent. */
export interface Tag extends ElementNode {
  readonly attributes: readonly LooseAttribute[];
  readonly end: number;
  /** Whether it has its `>`. */
  readonly isComplete: boolean;
  readonly parent: Tag | undefined;
  closedBy?: Span;
}

export interface Text extends Span {
  readonly parent: Tag | undefined;
  /** What ends a comment or a CDATA section. */
  readonly closer: string;
}

export interface Outline {
  readonly tags: readonly Tag[];
  readonly texts: readonly Text[];
}

const SPECIAL_COMMENTS = /<!--\/\*\/|\/\*\/-->|<!--\/\*[^]*?\*\/-->/g;
const MARKUP = /<(?:\/?[\p{L}_:][^\s<>/]*|!--|!\[CDATA\[|[!?][^<>]*>)/gu;
const ATTRIBUTE = /(\s*)((?:[^\s<>=/]|\/(?!>))+)(\s*=\s*)?/y;
const CLOSERS: Readonly<Record<string, string>> = { '<!--': '-->', '<![CDATA[': ']]>' };

export function ancestorsOf(tag: Tag | undefined): Tag[] {
  const tags: Tag[] = [];
  for (; tag; tag = tag.parent) tags.push(tag);
  return tags;
}

/** The index of the quote that closes the one at `open`, or -1. The next quote may well open another value. */
function closingQuote(text: string, open: number): number {
  const close = text.indexOf(text[open]!, open + 1);
  if (close < 0 || text[close - 1] !== '=') return close;
  const isFollowedWell = matchAt(/\s|\/?>|$/y, text, close + 1) !== undefined;
  return isFollowedWell && !/<\/?\p{L}/u.test(text.slice(open, close)) ? close : -1;
}

function readAttribute(source: Source, text: string, from: number): LooseAttribute | undefined {
  ATTRIBUTE.lastIndex = from;
  const [head, space = '', name = '', operator = ''] = ATTRIBUTE.exec(text) ?? [];
  if (head === undefined) return undefined;
  const open = from + head.length;
  const quote = operator !== '' && (text[open] === '"' || text[open] === "'") ? text[open] : '';
  const valueStart = open + quote.length;
  const close = quote === '' ? -1 : closingQuote(text, open);
  const loose = quote === '' ? /(?:[^\s<>/]|\/(?!>))*/y : /(?:(?!<\/?\p{L})[^\r\n])*/uy;
  const value = close >= 0 ? text.slice(valueStart, close) : operator && matchAt(loose, text, valueStart)!;
  const end = close >= 0 ? close + 1 : valueStart + value.length;
  const isComplete = quote === '' || close >= 0;
  return { source, start: from + space.length, space, name, operator, quote, value, valueStart, end, isComplete };
}

function readTag(source: Source, text: string, start: number, name: string, parent: Tag | undefined): Tag {
  const attributes: LooseAttribute[] = [];
  let index = start + 1 + name.length;
  for (let attribute; attributes.at(-1)?.isComplete !== false && (attribute = readAttribute(source, text, index));) {
    attributes.push(attribute);
    index = attribute.end;
  }
  const ending = attributes.at(-1)?.isComplete === false ? '' : matchAt(/\s*(?:\/?>)?/y, text, index)!;
  const [form, isComplete] = [ending.endsWith('/>') ? 'selfClosed' : 'paired', ending.endsWith('>')] as const;
  const unused = { textual: false, trailingSpace: '', children: [], closeTag: '' };
  return {
    kind: 'element',
    source,
    start,
    name,
    attributes,
    form,
    end: index + ending.length,
    isComplete,
    parent,
    ...unused,
  };
}

export function outlineOf(source: Source, mode: TemplateMode): Outline {
  const [tags, texts]: [Tag[], Text[]] = [[], []];
  const text = source.text.replace(SPECIAL_COMMENTS, (comment) => ' '.repeat(comment.length));
  const key = (name: string): string => (mode === 'HTML' ? name.toLowerCase() : name);
  let parent: Tag | undefined;
  let index = 0;
  const textUpTo = (end: number, closer = ''): void => {
    texts.push({ start: index, end: (index = end < 0 ? text.length : end), parent, closer });
  };
  for (let match; isMarkupMode(mode) && ((MARKUP.lastIndex = index), (match = MARKUP.exec(text)));) {
    const [opener] = match;
    textUpTo(match.index);
    index += opener.length;
    if (opener in CLOSERS) textUpTo(text.indexOf(CLOSERS[opener]!, index), CLOSERS[opener]);
    else if (opener[1] === '/') {
      index += matchAt(/\s*>/y, text, index)?.length ?? 0;
      let closed = parent;
      while (closed && key(closed.name) !== key(opener.slice(2))) closed = closed.parent;
      if (closed) [closed.closedBy, parent] = [{ start: match.index, end: index }, closed.parent];
    } else if (!opener.endsWith('>')) {
      const tag = readTag(source, text, match.index, opener.slice(1), parent);
      tags.push(tag);
      index = tag.end;
      if (tag.form === 'paired' && !(mode === 'HTML' && isVoid(key(tag.name)))) parent = tag;
      const closeTag = mode === 'HTML' && tag.isComplete && rawTextEnd(tag);
      if (closeTag) textUpTo(((closeTag.lastIndex = index), closeTag.exec(text)?.index ?? -1));
    }
  }
  textUpTo(-1);
  return { tags, texts: texts.flatMap((part) => withoutComments(part, source.text)) };
}

/** Nothing is inlined in a parser-level comment. */
function withoutComments(part: Text, text: string): Text[] {
  const parts: Text[] = [];
  let { start } = part;
  for (const comment of text.slice(part.start, part.end).matchAll(SPECIAL_COMMENTS)) {
    parts.push({ ...part, start, end: part.start + comment.index });
    start = part.start + comment.index + comment[0].length;
  }
  return [...parts, { ...part, start }];
}
