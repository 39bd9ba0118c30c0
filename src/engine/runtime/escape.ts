// Each function takes any value, and tests the text before it copies anything.
import { fail } from './errors.js';
import { toTextOrEmpty } from './values.js';

export type Escape = (value: unknown) => string;

/** Replaces the characters that `reference` has an answer for. */
function replaceCharacters(text: string, reference: (code: number) => string | undefined): string {
  let result = '';
  let copied = 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.codePointAt(index)!;
    const replacement = reference(code);
    const start = index;
    if (code > 0xffff) index++;
    if (replacement === undefined) continue;
    result += text.slice(copied, start) + replacement;
    copied = index + 1;
  }
  return result + text.slice(copied);
}

const HTML_SPECIAL = /["&'<>]/;

export function escapeHtml(value: unknown): string {
  if (typeof value === 'number') return '' + value;
  const text = typeof value === 'string' ? value : toTextOrEmpty(value);
  return HTML_SPECIAL.test(text) ? replaceHtml(text) : text;
}

// Apart from replaceCharacters, because this loop is the hottest in most pages.
function replaceHtml(text: string): string {
  let result = '';
  let copied = 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code > 62) continue;
    const replacement = code === 39 ? '&#39;' : markupReference(code);
    if (replacement === undefined) continue;
    result += text.slice(copied, index) + replacement;
    copied = index + 1;
  }
  return result + text.slice(copied);
}

function markupReference(code: number): string | undefined {
  switch (code) {
    case 34:
      return '&quot;';
    case 38:
      return '&amp;';
    case 39:
      return '&apos;';
    case 60:
      return '&lt;';
    case 62:
      return '&gt;';
    default:
      return undefined;
  }
}

function isXmlCharacter(code: number): boolean {
  if (code < 0x20) return code === 9 || code === 10 || code === 13;
  return code < 0xd800 || (code > 0xdfff && code !== 0xfffe && code !== 0xffff);
}

function numericReference(code: number): string {
  return `&#x${code.toString(16)};`;
}

/** Anything but printable ASCII that means nothing to XML. */
const XML_SPECIAL = /[^ !#-%(-;=?-~]/;

function escapeXmlWith(value: unknown, reference: (code: number) => string | undefined): string {
  if (typeof value === 'number') return '' + value;
  const text = typeof value === 'string' ? value : toTextOrEmpty(value);
  return XML_SPECIAL.test(text) ? replaceCharacters(text, reference) : text;
}

function textReference(code: number): string | undefined {
  if (!isXmlCharacter(code)) return '';
  return code > 0x7e ? numericReference(code) : markupReference(code);
}

/** A parser turns tabs and line ends in an attribute into spaces. */
function attributeReference(code: number): string | undefined {
  return code < 0x20 && isXmlCharacter(code) ? numericReference(code) : textReference(code);
}

export function escapeXml(value: unknown): string {
  return escapeXmlWith(value, textReference);
}

export function escapeXmlAttribute(value: unknown): string {
  return escapeXmlWith(value, attributeReference);
}

function checkCharacter(code: number): undefined {
  if (isXmlCharacter(code)) return undefined;
  const name = code.toString(16).toUpperCase().padStart(4, '0');
  return fail('INVALID_OUTPUT', `The value holds U+${name}, a character that XML forbids`);
}

function exactTextReference(code: number): string | undefined {
  return code === 13 ? numericReference(code) : (checkCharacter(code) ?? markupReference(code));
}

function exactAttributeReference(code: number): string | undefined {
  return checkCharacter(code) ?? (code < 0x20 ? numericReference(code) : markupReference(code));
}

export function escapeExactXml(value: unknown): string {
  return escapeXmlWith(value, exactTextReference);
}

export function escapeExactXmlAttribute(value: unknown): string {
  return escapeXmlWith(value, exactAttributeReference);
}

/** Markup that is written as it is, once it is known to hold only characters that XML allows. */
export function checkXmlCharacters(value: unknown): string {
  return escapeXmlWith(value, checkCharacter);
}

export const CDATA_BREAK = ']]><![CDATA[';

/** Breaks the section wherever the data could end it, alone or with what stands before it. */
export function escapeCdata(value: unknown): string {
  return checkXmlCharacters(value)
    .replace(/(^\]?|\]\])>/g, `$1${CDATA_BREAK}>`)
    .replaceAll('\r', ']]>&#xd;<![CDATA[');
}

/** Keeps escaped text from forming `--`, with itself or (at `edges`) with its neighbours. */
export function escapeDashes(text: string, edges: boolean): string {
  return text.replace(edges ? /^[!-]|-(?=-|$)|(?<=-)-/g : /-(?=-)|(?<=-)-/g, (char) =>
    numericReference(char.charCodeAt(0)),
  );
}
