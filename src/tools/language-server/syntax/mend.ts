// Makes markup that is being typed parse, so that one unfinished tag does not hide the rest of its file.
import type { TemplateMode } from '../../../engine/support/modes.js';
import type { Span } from '../documents.js';
import { ancestorsOf, closeTagOf, outlineOf, tagEndOf, type Tag } from './outline.js';

type Edit = Span & { readonly written?: string };

/** Line breaks stay, and what is written takes the place of what is blanked, so that little moves. */
export function blanked(text: string, { start, end, written = '' }: Edit): string {
  const blanks = text.slice(start, end).replace(/[^\r\n]/g, ' ');
  const room = Math.min(written.length, blanks.search(/[\r\n]|$/));
  return text.slice(0, start) + written + blanks.slice(room) + text.slice(end);
}

/** Ends the tag after its last finished attribute. The lines after that may be text, so they stay. */
export function endOfTag(tag: Tag, mode: TemplateMode): Edit {
  const last = tag.attributes.findLast(({ isComplete, quote }) => isComplete && quote !== '');
  const start = last?.end ?? tag.nameStart + tag.name.length;
  const end = start + tag.source.text.slice(start, tag.end).search(/[\r\n]|$/);
  return { start, end, written: tagEndOf(tag, mode !== 'HTML' && !tag.closedBy) };
}

function editFor(text: string, mode: TemplateMode, mistake: number): Edit {
  const { tags } = outlineOf({ name: '', text }, mode);
  // The parser may only notice an unfinished tag further on.
  const unfinished = tags.find(({ isComplete }) => !isComplete);
  if (unfinished) return endOfTag(unfinished, mode);
  const tag = tags.find(({ start, end }) => start <= mistake && mistake < end);
  if (tag?.start === mistake && tag.form === 'paired' && !tag.closedBy) {
    const start = ancestorsOf(tag).find(({ closedBy }) => closedBy)?.closedBy!.start ?? text.length;
    return { start, end: start, written: closeTagOf(tag) };
  }
  // Without its first character, a close tag or the start of a comment is text.
  return tag?.attributes.findLast(({ start }) => start <= mistake) ?? tag ?? { start: mistake, end: mistake + 1 };
}

/** The text without one mistake. `mistake` is where the parser stopped. */
export function mended(text: string, mode: TemplateMode, mistake: number): string {
  return blanked(text, editFor(text, mode, mistake));
}
