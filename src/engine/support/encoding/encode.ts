import { fail } from '../errors.js';
import type { TemplateMode } from '../modes.js';
import { errorAt } from '../source.js';
import { findCodec, LONE_SURROGATE, UTF_8, type Codec } from './codecs.js';
import { cssCharset, metaCharsets, XML_DECLARATION, xmlEncoding, type Declared } from './declarations.js';
import { unknownEncoding } from './decode.js';
import { literalSpans, type LiteralSpan } from './literal-spans.js';

/** Turns output into bytes that agree with what it declares: in the given encoding, else its own, else UTF-8. */
export function encodeOutput(text: string, options: { mode: TemplateMode; encoding?: string }): Uint8Array {
  const { mode } = options;
  const encoding = Object.hasOwn(options, 'encoding') ? options.encoding : undefined;
  const codec =
    encoding === undefined
      ? ownCodec(text, mode)
      : (findCodec(encoding) ?? fail('ENCODING', unknownEncoding(encoding)));
  const declared = declare(text, mode, codec);

  const lone = declared.search(LONE_SURROGATE);
  if (lone >= 0) refuse(declared, lone, `${codeOf(declared[lone]!)} is half of a character, which no encoding has`);
  const writable = codec.has ? withReferences(declared, mode, codec) : declared;
  return codec.encode(codec.extendsAscii ? writable : `\ufeff${writable}`);
}

function refuse(text: string, start: number, reason: string): never {
  throw errorAt({ source: { name: '(output)', text }, start }, 'ENCODING', reason);
}

function codeOf(char: string): string {
  return `U+${char.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}`;
}

/** The declarations that a browser reads. */
function charsets(text: string, mode: TemplateMode): Declared[] {
  if (mode === 'HTML') return metaCharsets(text);
  const charset = mode === 'CSS' ? cssCharset(text) : undefined;
  return charset ? [charset] : [];
}

export function ownCodec(text: string, mode: TemplateMode): Codec {
  const xml = xmlEncoding(text);
  if (xml) return findCodec(xml.label) ?? refuse(text, xml.start, unknownEncoding(xml.label));
  const [charset] = charsets(text, mode);
  const codec = charset && findCodec(charset.label);
  return codec?.extendsAscii ? codec : UTF_8;
}

/** Makes each declaration name the codec. XML that would be misread without one gets one. */
export function declare(text: string, mode: TemplateMode, codec: Codec): string {
  const xml = xmlEncoding(text);
  let result = text;
  for (const { label, start } of [...(xml ? [xml] : []), ...charsets(text, mode)].reverse()) {
    if (isSame(findCodec(label), codec)) continue;
    result = result.slice(0, start) + codec.name + result.slice(start + label.length);
  }
  if (xml || codec === UTF_8) return result;
  const attribute = ` encoding="${codec.name}"`;
  if (XML_DECLARATION.test(result)) return result.replace(XML_DECLARATION, (start) => start + attribute);
  return mode === 'XML' && codec.extendsAscii ? `<?xml version="1.0"${attribute}?>${result}` : result;
}

function isSame(declared: Codec | undefined, codec: Codec): boolean {
  if (declared?.name.toLowerCase() !== codec.name.toLowerCase()) return false;
  // One name covers both byte orders.
  return codec.extendsAscii || String(declared.encode('<')) === String(codec.encode('<'));
}

function withReferences(text: string, mode: TemplateMode, codec: Codec): string {
  const spans: Iterator<LiteralSpan, undefined> =
    mode === 'HTML' || mode === 'XML'
      ? literalSpans(text, mode === 'HTML')
      : [{ start: 0, end: text.length, what: `${mode} output` }].values();
  let span: LiteralSpan | undefined = { start: 0, end: 0, what: '' };
  const known = new Map<string, boolean>();
  return text.replace(/[^\0-\x7f]/gu, (char, at: number) => {
    if (!known.has(char)) known.set(char, codec.has!(char));
    if (known.get(char)) return char;
    while (span && span.end <= at) span = spans.next().value;
    // HTML reads references to the C1 controls as windows-1252.
    const place = span && span.start <= at ? span.what : mode === 'HTML' && char < '\xa0' ? 'HTML' : undefined;
    if (place === undefined) return `&#x${char.codePointAt(0)!.toString(16)};`;
    const reason = `${codec.name} has no "${char}" (${codeOf(char)}), and a character reference cannot stand for it in ${place}`;
    return refuse(text, at, `${reason}. Use an encoding that has it, such as UTF-8`);
  });
}
