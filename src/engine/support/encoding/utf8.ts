// Output that is in UTF-8 already.
import { memo } from '../memo.js';
import { findCodec, UTF_8 } from './codecs.js';
import { DECLARATION_REACH, headOf, holdsAllDeclarations, xmlEncoding } from './declarations.js';
import { charsets, type EncodeOptions } from './encode.js';

let decoder: InstanceType<typeof TextDecoder> | undefined;

export function utf8Text(bytes: Uint8Array): string {
  return (decoder ??= new TextDecoder('utf-8', { ignoreBOM: true })).decode(bytes);
}

/** How many bytes are searched for declarations at first. */
const USUAL_HEAD = 512;

const namesUtf8 = /* @__PURE__ */ memo((label) => findCodec(label) === UTF_8);

/** By template: the start of its first output in UTF-8, up to where nothing can declare an encoding any more. */
const harmlessStarts = /* @__PURE__ */ new WeakMap<object, Uint8Array>();

function startsWith(bytes: Uint8Array, start: Uint8Array): boolean {
  if (bytes.length < start.length) return false;
  for (let index = 0; index < start.length; index++) if (bytes[index] !== start[index]) return false;
  return true;
}

/** Whether a template's output can stay as it is: nothing asks for another encoding, or declares one. */
export function isUtf8Throughout(
  bytes: Uint8Array,
  template: Pick<EncodeOptions, 'mode'>,
  encoding: EncodeOptions['encoding'],
): boolean {
  if (encoding !== undefined && !(typeof encoding === 'string' && namesUtf8(encoding))) return false;
  const known = harmlessStarts.get(template);
  if (known && startsWith(bytes, known)) return true;
  const { mode } = template;
  for (let length = USUAL_HEAD; ; length *= 8) {
    const text = utf8Text(length < bytes.length ? new Uint8Array(bytes.buffer, 0, length) : bytes);
    const head = mode === 'HTML' ? headOf(text) : undefined;
    const isDecided = head?.isComplete ?? holdsAllDeclarations(text, mode);
    if (length < bytes.length && text.length < DECLARATION_REACH && !isDecided) continue;
    const xml = xmlEncoding(text);
    if (xml && !namesUtf8(xml.label)) return false;
    if (!(head?.charsets ?? charsets(text, mode)).every(({ label }) => namesUtf8(label))) return false;
    // An XML declaration ends at the first `>`.
    const end = !known && isDecided && (head || mode === 'XML') ? text.indexOf('>', head?.end) + 1 : 0;
    if (end > 0) harmlessStarts.set(template, new TextEncoder().encode(text.slice(0, end)));
    return true;
  }
}
