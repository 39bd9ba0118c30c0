import { memo } from '../memo.js';
import type { TemplateMode } from '../modes.js';

/** The name of an encoding in a document, and where it stands. */
export interface DeclaredEncoding {
  readonly label: string;
  readonly start: number;
}

/** How far into a document its declarations are looked for. Browsers stop sooner, but templates carry more comments. */
export const DECLARATION_REACH = 64 * 1024;

/** The start of an XML declaration, up to where its encoding belongs. */
export const XML_DECLARATION = /^\s*<\?xml(?=[\s?])(?:\s+version\s*=\s*(?:"[^"]*"|'[^']*'))?/;

const XML_ENCODING = /^\s*<\?xml\s[^>]*?\bencoding\s*=\s*["']([\w.:-]+)(?=["'])/;
const UNFINISHED_XML_DECLARATION = /^\s*(?:<(?:\?(?:x(?:m(?:l(?:\s[^>]*)?)?)?)?)?)?$/;
const CSS_CHARSET = /^@charset\s+["']([\w.:-]+)(?=["'])/i;
const TAG_REST = String.raw`(?:"[^"]*"?|'[^']*'?|[^"'>]+)*`;
const SKIPPED = [
  '[^<]+',
  '<!--[^]*?(?:-->|$)',
  String.raw`<(script|style|title|textarea)(?=[\s>])[^>]*(?<!\/)>[^]*?(?:<\/\1|$)`,
  String.raw`<(?!(?:meta|body)(?![^\s/>]))(?:[a-z][^\s/>]*${TAG_REST})?`,
];
/** Reads on to the next `<meta>` or `<body>`, if there is one. */
const NEXT_TAG = new RegExp(`(?:${SKIPPED.join('|')})*(<(?:(meta)|body)${TAG_REST})?`, 'iy');
const ATTRIBUTE = /([^\s"'=/<>]+)(?:\s*=\s*("[^"]*|'[^']*|[^\s"'>]*))?/g;

/** The label that a pattern ends with. */
function labelIn(text: string, pattern: RegExp, offset = 0): DeclaredEncoding | undefined {
  const match = pattern.exec(text.slice(0, DECLARATION_REACH));
  if (!match) return undefined;
  const label = match[1]!;
  return { label, start: offset + match.index + match[0].length - label.length };
}

export function xmlEncoding(text: string): DeclaredEncoding | undefined {
  return labelIn(text, XML_ENCODING);
}

export function cssCharset(text: string): DeclaredEncoding | undefined {
  return labelIn(text, CSS_CHARSET);
}

/** What an HTML document declares before its body, and whether the text reaches that. */
interface Head {
  readonly charsets: readonly DeclaredEncoding[];
  readonly isComplete: boolean;
  /** Where the search stopped. */
  readonly end: number;
}

export function headOf(start: string): Head {
  const text = start.slice(0, DECLARATION_REACH);
  const charsets: DeclaredEncoding[] = [];
  for (NEXT_TAG.lastIndex = 0; ;) {
    const found = NEXT_TAG.exec(text)!;
    const [tag, end] = [found[2], NEXT_TAG.lastIndex];
    if (tag === undefined || found[3] === undefined)
      return { charsets, isComplete: tag !== undefined && end < text.length, end };
    const declared = /charset/i.test(tag) && knownMeta(tag);
    if (declared) charsets.push({ label: declared.label, start: end - tag.length + declared.start });
  }
}

/** Each `<meta charset>` and `<meta http-equiv="Content-Type">` before the body. The first one counts. */
export function metaCharsets(text: string): readonly DeclaredEncoding[] {
  return /charset/i.test(text.slice(0, DECLARATION_REACH)) ? headOf(text).charsets : [];
}

/** Whether nothing that follows this start of a document can still declare its encoding. */
export function holdsAllDeclarations(start: string, mode: TemplateMode): boolean {
  if (start.length >= DECLARATION_REACH) return true;
  if (UNFINISHED_XML_DECLARATION.test(start)) return false;
  if (mode === 'CSS') return !start.startsWith('@') || start.includes(';');
  return mode !== 'HTML' || headOf(start).isComplete;
}

const knownMeta = /* @__PURE__ */ memo((tag) => charsetOfMeta(tag) ?? false, 50);

function charsetOfMeta(tag: string): DeclaredEncoding | undefined {
  const attributes = [...tag.matchAll(ATTRIBUTE)];
  const find = (name: string, pattern: RegExp): DeclaredEncoding | undefined => {
    const match = attributes.find((attribute) => attribute[1]!.toLowerCase() === name);
    const value = match?.[2] ?? '';
    return match && labelIn(value, pattern, match.index + match[0].length - value.length);
  };
  return (
    find('charset', /^["']?\s*([\w.:-]+)(?=[\s/]*$)/) ??
    (find('http-equiv', /^["']?(content-type)/i) && find('content', /charset\s*=\s*["']?([\w.:-]+)/i))
  );
}
